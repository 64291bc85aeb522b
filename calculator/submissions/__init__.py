"""Sheets that were sent to the technical office: their states, revisions, files and mail."""
