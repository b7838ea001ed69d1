// The pattern for a user's own calls to the host, which docs/extending.md describes.
// GET "ext.b" defines the routines. A program may declare g_extbase again before this.

GLOBAL { extInit: g_extbase; extTestfn }

MANIFEST { EXT_Avail = 0; EXT_Init; EXT_Testfn }
