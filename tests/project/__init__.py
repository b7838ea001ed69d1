"""The shape of the project: what may import what, its docs and its benchmarks."""
