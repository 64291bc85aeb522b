"""Tables out to CSV, and in from CSV or xlsx as people really save them."""
