"""From object files to a static executable. `linker.link` is the way in."""
