// target: 2015 32 cintsys
GET "libhdr"

MANIFEST { Pi = 3.14159; Two = 2 }

LET setvec(v) = v

LET start() BE
{ LET x, v = 1.5, getvec(3)
  x := x #* 2                 //! integer-for-float: write 2.0
  x := x #+ Two               //! integer-for-float
  x #+:= 1                    //! integer-for-float
  x := x #* Pi #+ 0 #- FLOAT 2
  writef("%5.2e", x)          //! format: '%5.2e' is not an item
  writef("%8.2d", 100)
  get_index_record(v)         //! unset-global
}
