"""interp: run INTCODE or OCODE."""
