"""Export to CSV, and import from CSV or xlsx."""
