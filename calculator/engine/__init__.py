"""Mechanics in NumPy. docs/method-rail.md and docs/method-screw.md give the method; § numbers are the NBS catalogue's."""
