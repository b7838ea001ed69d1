// ALSA has no routines, only the sys calls of alsa.h. Programs may GET this all the same.
