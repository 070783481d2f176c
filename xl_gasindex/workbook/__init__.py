"""Workbooks at the level of their zip parts: recalculating, embedding, storing results."""
