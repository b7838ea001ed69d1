// The operations of sys(Sys_sound, ...), which docs/graphics.md describes.

MANIFEST
{ snd_test = 0
  snd_waveInOpen; snd_waveInPause; snd_waveInRestart; snd_waveInRead; snd_waveInClose
  snd_waveOutOpen; snd_waveOutWrite; snd_waveOutClose
  snd_midiInOpen; snd_midiInRead; snd_midiInClose
  snd_midiOutOpen; snd_midiOutWrite1; snd_midiOutWrite2; snd_midiOutWrite3; snd_midiOutWrite
  snd_midiOutClose
}
