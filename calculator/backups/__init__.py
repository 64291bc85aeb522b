"""One zip archive of the database and its files, the same for SQLite and PostgreSQL."""
