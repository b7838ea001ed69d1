"""Programs with their recorded results; see README.md."""
