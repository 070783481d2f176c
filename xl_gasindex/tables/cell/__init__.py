"""What one cell says: a number, a day, a period or a name."""
