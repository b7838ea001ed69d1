"""dumpsys: print a memory dump."""
