"""A model of the RC 4000: its processor, its monitor, and the file processor's procedures."""
