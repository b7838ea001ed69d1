"""The monitor's procedures. Each takes the system and the registers, and gives w0 or else None."""
