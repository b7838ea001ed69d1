"""The cases for every host. No file's name starts with `test_`, so `make test` passes them by."""
