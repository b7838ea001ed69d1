GET "libhdr"

MANIFEST
{ Billions = 5_000_000_000        //! large-constant: becomes 705032704
  Million = 1_000_000
  Trillion = Million * Million    //! large-constant
  Wide = ON64 -> #x1_0000_0000, 0
  Prime = 2654435761; Basis = 2166136261
}

LET mistakes(n) BE
{ writen(4294967296)              //! large-constant: becomes 0
  writen(#x1_0000_0000)           //! large-constant
  writen(#o40000000000)           //! large-constant
  n := #b1_00000000_00000000_00000000_00000000  //! large-constant
  n := 3_000_000_000              //! large-constant
  n := 2147483648                 //! large-constant
  n := -2147483649                //! large-constant
  IF n < 4294967295 DO n := 0     //! large-constant
  n := 2_000_000_000 + 2_000_000_000  //! large-constant
  n := 1 << 40                    //! large-constant
  n := TABLE 1, 99999999999       //! large-constant
  n := 1e39                       //! large-constant: infinity
}

LET idioms(n) BE
{ LET FLT x = 1000000 * 1000000
  n := #xFFFFFFFF; n := #x0000_0000_FFFF; n := 2147483647; n := -2147483648
  n := n * 2654435761 & 4294967295
  n := 1 << 31; n := (1 << 32) - 1; n := maxint + 1; n := '*##7FFFFFFF'
  IF bitsperword = 64 DO n := #xFFFF_FFFF_FFFF
  TEST ON64 THEN n := 1 << 40 ELSE n := 1e38
}
