"""What every kind of sheet sizes with: formulas, rules and the ranking."""
