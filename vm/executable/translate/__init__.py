"""From OCODE to LLVM's text. `modules.translate` is the way in."""
