"""Which cells are headings, periods, names, units and values: `find_layout` in `find.py`."""
