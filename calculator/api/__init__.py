"""The JSON API at /api/v1/. It stores nothing."""
