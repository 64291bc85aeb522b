"""The figures and tables of a ball screw."""
