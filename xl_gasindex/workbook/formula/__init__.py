"""A strict evaluator of Excel formulas. What it does not foresee, it does not compute."""
