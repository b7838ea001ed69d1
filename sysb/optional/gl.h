// The names that programs for OpenGL use, so that they compile. cintkit does not draw with it:
// glInit gives FALSE, and sys(Sys_gl, ...) gives 0. A program may declare g_glbase again first.

GLOBAL
{ glInit: g_glbase; glMkScreen; glSetPerspective; glRadius2; glRadius3; loadmodel
  screenxsize; screenysize; ch
  getevent; eventtype; eventa1; eventa2; eventa3; eventa4; eventa5
$<EDITION2024
  glAPIno; FLT screenaspect; pxlxsize; pxlysize; pxlv
$>EDITION2024
$<EDITION2015
  glClose; glMkProg; glLinkProg; glGetAttribLocation; glGetUniformLocation; glUseProgram
  glSwapBuffers; glClearColour; glClearBuffer; glF2N; glMat4mul; glMat4mulV; glSetvec
  glUniformMatrix4fv; glVertexData; glDrawTriangles
$>EDITION2015
}

MANIFEST
{
$<EDITION2024
  gl_Quit = 3; gl_SwapBuffers = 6; gl_MkProg; gl_CompileVshader; gl_CompileFshader
  gl_GetAttribLocation; gl_GetUniformLocation; gl_UseProgram = 13; gl_LinkProgram
  gl_UniformMatrix4fv = 21; gl_ClearColour; gl_ClearBuffer; gl_M4mulM4; gl_Enable = 26
  gl_DepthFunc = 28; gl_VertexData; gl_DrawElements; gl_EnableVertexAttribArray
  gl_DisableVertexAttribArray; gl_GenVertexBuffer; gl_GenIndexBuffer; gl_M4mulV = 36
  gl_test = 39; gl_Clear; gl_DeleteBuffer = 60
$>EDITION2024
$<EDITION2015
  GL_Quit = 3; GL_SwapBuffers = 6; GL_MkProg; GL_CompileVshader; GL_CompileFshader
  GL_GetAttribLocation; GL_GetUniformLocation; GL_UseProgram = 13; GL_LinkProgram
  GL_UniformMatrix4fv = 21; GL_ClearColour; GL_ClearBuffer; GL_M4mulM4; GL_Enable = 26
  GL_DepthFunc = 28; GL_VertexData; GL_DrawElements; GL_EnableVertexAttribArray
  GL_DisableVertexAttribArray; GL_GenVertexBuffer; GL_GenIndexBuffer; GL_M4mulV = 36
$>EDITION2015
}

GET "glmanifests.h"
GET "gfx/events.h"
