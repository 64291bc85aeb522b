"""Mechanics in NumPy. docs/ gives the methods; § numbers are those of the NBS catalogue."""
