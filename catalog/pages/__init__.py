"""The catalogue's pages, for customers and for the office."""
