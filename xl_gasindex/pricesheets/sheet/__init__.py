"""The range in which a price sheet is typed, and what it says."""
