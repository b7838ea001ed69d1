// The script that the CLI is obeying: a RAM stream in cli_currentinput.

LET inscript() = cli_currentinput ~= cli_standardinput

// Reads on through the next newline or, if `orsemicolon`, semicolon, unless one was just read.
LET skipthrough(orsemicolon) BE IF unrdch() DO
{ LET ch = 0
  ch := rdch() REPEATUNTIL ch = '*n' | ch < 0 | ch = ';' & orsemicolon
}
