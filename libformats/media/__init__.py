"""Pictures, sound and scripts of events: BMP, PNG, WAV, MIDI, and what `--events` plays."""

__all__: list[str] = []
