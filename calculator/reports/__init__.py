"""Figures, page sections and the PDF, made from a result alone."""
