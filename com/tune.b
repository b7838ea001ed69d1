// tune: play the opening of Beethoven's Ode to Joy, or other notes. A note is a letter, a capital
// for the octave above, and each - after it holds it for another quaver. Anything else is a rest.

GET "libhdr"
GET "sound.h"

MANIFEST
{ Rate = 22050; Quaver = Rate / 5  // In samples
  Loudest = 12000; Cycle = 1 << 16
  Argv_upb = 100
}

// In hundredths of a cycle a second; 0 for a rest.
LET frequency(letter) = VALOF
{ LET scale = TABLE 44000, 49388, 26163, 29366, 32963, 34923, 39200
  RESULTIS 'a' <= letter <= 'g' -> scale!(letter - 'a'),
           'A' <= letter <= 'G' -> 2 * scale!(letter - 'A'), 0
}

// Sample n of a note of so many: a triangular wave that dies away.
LET sample(pitch, n, count) = VALOF
{ LET phase = muldiv(n, muldiv(pitch, Cycle, 100), Rate) + Cycle / 4 & Cycle - 1
  LET height = Cycle / 4 - ABS (phase - Cycle / 2)
  RESULTIS muldiv(height, muldiv(Loudest, count - n, count), Cycle / 4)
}

LET play(speaker, pitch, quavers) BE FOR quaver = 0 TO quavers - 1 DO
{ LET buffer = VEC 2 * Quaver / bytesperword
  FOR i = 0 TO Quaver - 1 DO
  { LET value = sample(pitch, quaver * Quaver + i, quavers * Quaver)
    buffer%(2 * i), buffer%(2 * i + 1) := value, value >> 8
  }
  sys(Sys_sound, snd_waveOutWrite, speaker, buffer, 2 * Quaver)
}

LET start() = VALOF
{ LET argv = VEC Argv_upb
  LET notes, at, speaker = "e-e-f-g-g-f-e-d-c-c-d-e-e--dd---", 1, 0
  UNLESS rdargs("NOTES", argv, Argv_upb) DO
  { errwritef("Bad arguments for NOTES*n")
    RESULTIS return_severe
  }
  IF argv!0 DO notes := argv!0
  speaker := sys(Sys_sound, snd_waveOutOpen, "/dev/dsp", 16, 1, Rate)
  IF speaker < 0 RESULTIS return_hard
  WHILE at <= notes%0 DO
  { LET quavers = 1
    WHILE at + quavers <= notes%0 & notes%(at + quavers) = '-' DO quavers := quavers + 1
    play(speaker, frequency(notes%at), quavers)
    at := at + quavers
  }
  sys(Sys_sound, snd_waveOutClose, speaker)
  RESULTIS 0
}
