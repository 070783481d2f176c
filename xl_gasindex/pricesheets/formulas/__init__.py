"""Formulas as price sheets print them. They are parsed and computed, never executed."""
