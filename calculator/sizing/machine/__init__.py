"""Stacked axes, entered once in the machine's own frame."""
