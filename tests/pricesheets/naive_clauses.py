"""The clause range: one price with one weighted sum."""

from pricesheets.naive_arithmetic import mean, months_of, to_decimals
from pricesheets.naive_model import first_of, month_of


def schedule(clause):
    """The price by the day from which it holds."""
    first = month_of(clause.first) if clause.first else month_of(clause.start) + clause.interval
    opening = first_of(first - clause.interval)
    ratios = [term for term in clause.terms if not term.additive]

    def step(what, value):
        return to_decimals(value, clause.decimals.get(what))

    def mean_of(term, day, window=None):
        months = months_of(window or term.window, day)
        return step("means", mean(clause.series[term.series], months, term.weights))

    def base_of(term):
        if term.base or term.base_window:
            return term.base or mean_of(term, opening, term.base_window)
        return 0 if term.additive else mean_of(term, opening)

    def added(day):
        terms = [term for term in clause.terms if term.additive]
        return sum(step("terms", t.weight * (mean_of(t, day) - base_of(t))) for t in terms)

    bases = last_means = [base_of(term) for term in ratios]
    bare, last_factor = clause.price, 1
    price = clause.price
    prices = {clause.start: price}
    for day in map(first_of, range(first, month_of(clause.end) + 1, clause.interval)):
        old_bare, means = bare, [mean_of(term, day) for term in ratios]
        terms = [
            step("terms", term.weight * step("ratios", new / base))
            for term, new, base in zip(ratios, means, bases, strict=True)
        ]
        factor = step("factor", clause.fixed + sum(terms))
        factor = 1 + step("rate", (factor - 1) * 100) / 100
        moves = _passes(clause.limits, (factor / last_factor - 1) * 100, means[0] - last_means[0])
        if moves:
            last_means = means
            if clause.chained:
                bare, bases = bare * factor, means
            else:
                bare, last_factor = clause.price * factor, factor
        unlimited = bare + added(day)
        limited = _limited(clause.limits, unlimited, price)
        price = prices[day] = step("price", limited) if moves or limited != price else price
        if clause.chained and (limited != unlimited or ratios == clause.terms):
            bare = price - added(day)
        elif clause.chained and bare != old_bare:
            bare = step("price", bare)
    return prices


def _passes(limits, percent, points):
    return abs(percent) > limits.get("percent", -1) and abs(points) > limits.get("points", -1)


def _limited(limits, price, old):
    if "rise" in limits:
        price = min(price, old * (1 + limits["rise"] / 100))
    if "fall" in limits:
        price = max(price, old * (1 - limits["fall"] / 100))
    price = min(price, limits.get("cap", price))
    return max(price, limits.get("floor", price))
