"""OCODE, the code that the compiler's front end hands to a code generator."""
