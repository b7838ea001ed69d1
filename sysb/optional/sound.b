// Sound has no routines, only the sys calls of sound.h. The manual has programs GET this too.
