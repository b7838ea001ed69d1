"""`make test-hosts`: the same cases on other systems, processors and versions of Python.

Each module in this folder is a host, and has a function `prepare(folder)`. That installs a Python
with cintkit in a folder which is kept from run to run, and yields a `support.Host`. Whatever
follows the `yield` is done after the host's last case. The cases are in `cases/`.
"""
