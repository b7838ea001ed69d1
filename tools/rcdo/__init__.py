"""rcdo: the RC 4000's `do` language, on a model of that machine or over a BCPL dump."""
