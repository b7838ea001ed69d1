// A surface, as sys(Sys_sdl, ...) makes it and sdl.b draws on it. Its handle is its address.
// The fields are compiled into users' objects, so none may ever change.
//
// A pixel is a word, #x00rrggbb, and the top row comes first. One spare row follows the last,
// since that is where sdl.b puts y = 0.

MANIFEST
{ Gfx.seal = 0  // Until it is freed, its address times Gfx.issurface
  Gfx.width; Gfx.height
  Gfx.key       // The colour that is skipped when it is blitted, or -1
  Gfx.pixels

  Gfx.issurface = #x700
}
