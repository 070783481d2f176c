"""Customers' bills under a price sheet."""
