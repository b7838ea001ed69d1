"""pxp, the formatter and profiler of Pascal programs."""
