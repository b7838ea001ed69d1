// Logical names: a list, from rtn_envlist, of copies of each name and its value.

MANIFEST { Logname_link = 0; Logname_name; Logname_value; Logname_text }

// The address of the link to this name's entry, or of the 0 that ends the list.
LET lognamelink(name) = VALOF
{ LET link = @rootnode!rtn_envlist
  WHILE !link & compstring((!link)!Logname_name, name) DO link := !link
  RESULTIS link
}

LET getlogname(name) = VALOF
{ LET entry = !lognamelink(name)
  RESULTIS entry -> entry!Logname_value, 0
}

LET newlogname(name, value) = VALOF
{ LET valueat = Logname_text + name%0 / bytesperword + 1
  LET entry = getvec(valueat + value%0 / bytesperword)
  UNLESS entry RESULTIS 0
  entry!Logname_name, entry!Logname_value := entry + Logname_text, entry + valueat
  copystring(name, entry!Logname_name)
  copystring(value, entry!Logname_value)
  RESULTIS entry
}

// A value of 0 removes the name. The result is the new entry, if there is one.
LET replacelogname(name, value) = VALOF
{ LET link = lognamelink(name)
  LET old, new = !link, value -> newlogname(name, value), 0
  IF old DO { !link := old!Logname_link; freevec(old) }
  IF new DO new!Logname_link, rootnode!rtn_envlist := rootnode!rtn_envlist, new
  RESULTIS new
}

LET setlogname(name, value) = replacelogname(name, value)
