"""Compiles sysb/ and com/, for the Makefile and for the wheel."""
