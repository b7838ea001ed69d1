"""The executables. They meet only through files and pipes."""
