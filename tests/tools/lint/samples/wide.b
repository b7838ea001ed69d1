// target: 2024 64 cintsys
GET "libhdr"

LET start() BE
{ LET v = VEC 1
  writen(10_000_000_000); writen(#xFFFF_FFFF_FFFF_FFFF); writen(1 << 40); writeflt(1e39, 9, 1)
  writen(100_000_000_000_000_000_000)   //! large-constant: a 64-bit word
  v%15 := 0
  v%16 := 0                             //! subscript-range: bytes 0 to 15
}
