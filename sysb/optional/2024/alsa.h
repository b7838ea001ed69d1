// The operations of sys(Sys_alsa, ...) that programs use. Here alsa_avail gives FALSE.

MANIFEST
{ alsa_avail = 0; alsa_open_wav_input = 1; alsa_wav_read = 4; alsa_close_wav_input = 5
  alsa_longname = 19
}
