"""Projects: several sheets under one company header, with one parts list."""
