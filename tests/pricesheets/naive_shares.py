"""Why a price moved: one input at a time."""

from fractions import Fraction

from pricesheets.naive_arithmetic import evaluate, names_in


def shares(prices, price, day):
    """Role, old value, new value and contribution by input, and the whole change."""
    before, last = prices.adjustments(price, day)[-2:]
    formula, previous = prices.row(price, last.day).formula, prices.previous(price, last.day)
    inputs = {}

    def computed(name):
        return name not in prices.taken and names_in(prices.row(name, last.day).formula)

    def old_value(name):
        row, then = prices.row(name, last.day), prices.row(name, before.day)
        if computed(name):
            return prices.round(row, evaluate(row.formula, old_value, previous))
        rebased = then.unit != row.unit and not (row.window and then.window)
        return prices.value(name, last.day, price) if rebased else previous(name)

    def with_new(chosen):
        def now(name):
            row = prices.row(name, last.day)
            if computed(name) and not row.role:
                return prices.round(row, evaluate(row.formula, now, previous))
            _, old, new = inputs[name] = (
                row.role,
                old_value(name),
                prices.value(name, last.day, price),
            )
            return new if name == chosen else old

        return evaluate(formula, now, previous)

    unmoved = with_new(None)
    moved = {
        name: (role, old, new, with_new(name) - unmoved)
        for name, (role, old, new) in list(inputs.items())
        if old != new
    }
    chained = price in names_in(formula)
    return moved, last.unrounded - (before.price if chained else before.unrounded)


def fuel(moved):
    return sum((effect for role, _, _, effect in moved.values() if role == "fuel"), Fraction(0))
