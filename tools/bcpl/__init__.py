"""The compiler. `pipeline` lists its passes."""
