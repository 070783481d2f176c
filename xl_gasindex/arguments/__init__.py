"""Readers for what a clerk types: numbers, periods, windows and options."""
