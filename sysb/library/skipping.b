// Passing over arguments without taking a semicolon in a quoted one for the end of the command.

// Reads through the closing quote, or to the end of the line. The result is what was read last.
LET skipquoted() = VALOF
{ LET ch = rdch()
  IF ch = '"' RESULTIS ch
  IF ch = '**' DO ch := rdch()
  IF ch = '*n' | ch < 0 RESULTIS ch
} REPEAT

// As rditem, but a quoted item that is too long is read to its end.
LET wholeitem(v, upb) = VALOF
{ LET kind = rditem(v, upb)
  IF kind = Item_error & result2 = Item_quoted DO skipquoted()
  RESULTIS kind
}

// Reads through the newline or semicolon that ends a command. The first character opens no quote,
// so the caller can give back the last one that it read, in case that was the end.
LET skipcommand() BE
{ LET ch = rdch()
  UNTIL ch = '*n' | ch = ';' | ch < 0 DO
  { LET before = ch
    ch := rdch()
    IF ch = '"' & (before = ' ' | before = '*t' | before = '=' | before = '"') DO ch := skipquoted()
  }
}
