"""The host's side of SDL and of sound: the window, events, the speaker, and their files."""
