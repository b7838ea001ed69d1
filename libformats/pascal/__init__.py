"""Berkeley Pascal's files: the object that `pi` writes for `px`, and the counts for `pxp`."""

__all__: list[str] = []
