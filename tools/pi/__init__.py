"""pi, the Pascal translator: `checking` makes the typed tree, and `generating` the object."""
