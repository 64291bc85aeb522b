"""What the catalogue and the calculator both need. Knows neither."""
