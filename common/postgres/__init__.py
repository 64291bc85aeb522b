"""Django's PostgreSQL backend, but a server that goes silent is an error and not an endless wait."""
