// The sys calls that std/ and the optional libraries make. They are compiled into users' objects,
// so none may ever change.

MANIFEST
{ Sys_fill = 103      // (v, n, x): sets n words to x
  Sys_argcount = 140  // (): the number of the command's arguments
  Sys_argument        // (i): word i of the command, or 0
  Sys_getenv          // (name): a variable's value, or 0
  Sys_errorstream     // (): the stream of standard error
  Sys_refuse          // (format, a, b, c): writes the message, and is a fault
  Sys_nostore         // (upb): the fault for a vector that getvec could not give
  Sys_writepng        // (name, picture): whether it has written the file; if not, it says why

  // A picture. Its bottom left pixel is at byte `corner` of the vector `bytes`, and the next ones
  // lie `across` and `up` bytes away. A pixel is an index of the palette or, if that is 0, three
  // bytes: blue, green and red.
  Picture_bytes = 0; Picture_corner; Picture_across; Picture_up
  Picture_width; Picture_height; Picture_palette

  // A word or a value is a string with its true length before it, which may be more than 255.
  // It lasts until the command ends.
  Std.wordlength = -1
}
