"""The host's half of Cintpos: its devices and interrupts. The kernel is BCPL, in sysb/cintpos/."""
