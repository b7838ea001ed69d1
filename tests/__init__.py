"""The test suite. `tests.support` runs the real executables for every area."""
