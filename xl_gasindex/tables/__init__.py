"""Cells become series in three parts: `cell`, `layout` and `series`. `reader.py` joins them."""
