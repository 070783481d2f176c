"""The clause range of GASINDEX_SCHEDULE: one weighted sum with its settings."""
