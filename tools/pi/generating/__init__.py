"""From the typed tree to an object. `blocks.generate` is the way in."""
