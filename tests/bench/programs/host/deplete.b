// deplete: writes out each character as soon as it is made, as a progress display does.

GET "libhdr"

MANIFEST { Characters = 500_000; Width = 50 }

LET start() = VALOF
{ FOR n = 1 TO Characters DO
  { wrch(n MOD Width = 0 -> '*n', '.')
    deplete(cos)
  }
  RESULTIS 0
}
