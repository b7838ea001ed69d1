// The directives that lay out the data, which lies within the instance.

// The address of the next so many bytes, which are taken; or 0 if there is no room.
LET takedata(bytes) = VALOF
{ LET at = mc!Mc_datap
  IF bytes > mc!Mc_dataend - at RESULTIS mistake("the data is full; give mcInit a larger dsize")
  mc!Mc_datap := at + bytes
  RESULTIS at
}

LET datavalue(bytes, value) BE
{ LET at = takedata(bytes)
  IF at FOR i = 0 TO bytes - 1 DO 0%(at + i) := value >> 8 * i
}

LET dataaddress(number) BE
{ LET at = takedata(bytesperword)
  IF at DO refer(number, at, FALSE)
}

LET datalabel(number) BE TEST labelled(number)!Label_address | labelled(number)!Label_entry
THEN mistake("L%n is set twice, or is a label of code", number)
ELSE setlabel(number, mc!Mc_datap)

LET isalignment(bytes) = bytes > 0 & (bytes & bytes - 1) = 0 -> TRUE,
                         mistake("%n is no alignment, as it is not a power of 2", bytes)

LET aligndata(bytes) BE IF isalignment(bytes) DO takedata(-mc!Mc_datap & bytes - 1)
