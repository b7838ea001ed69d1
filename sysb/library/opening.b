// Opening a stream by its name. The host's part is openconsole(id) and opennamed(name, id, path).

LET findstream(name, id, path) = VALOF
{ LET scb = name%0 = 1 & name%1 = '**' -> openconsole(id),
            ondevice(name, "NIL:") -> opennil(name, id),
            ondevice(name, "RAM:") -> openram(name),
            opennamed(name, id, path)
  UNLESS scb DO result2 := Error_notfound
  RESULTIS scb
}

LET findinput(name) = findstream(name, id_inscb, 0)

LET pathfindinput(name, variable) = findstream(name, id_inscb, variable)

LET findoutput(name) = findstream(name, id_outscb, 0)

LET findappend(name) = findstream(name, id_appendscb, 0)

LET findinoutput(name) = findstream(name, id_inoutscb, 0)

LET findupdate(name) = findstream(name, id_inoutscb, 0)

// A directory object is just its name.
LET copydir(directory) = VALOF
{ LET copy = directory -> getvec(directory%0 / bytesperword), 0
  IF copy DO copystring(directory, copy)
  RESULTIS copy
}

LET freeobj(directory) BE freevec(directory)
