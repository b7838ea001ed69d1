"""The file formats of the BCPL system, each with its reader and writer."""
