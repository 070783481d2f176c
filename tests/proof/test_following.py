"""With other inputs, a proof's graph gives what we compute for them, or says that it cannot."""

from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from pricesheets.random_sheets import random_billing, random_clause, random_sheet
from proof import clauses
from proof.changing import (
    UNKNOWN,
    choices_turned,
    computed,
    evaluated,
    inputs_of,
    proof_of,
    table_figures,
    with_input,
)

from xl_gasindex.core.errors import GasIndexError
from xl_gasindex.core.text import say

TRIED, CHECKED = 8, 2


def changes(random, proof, ends):
    """Some at random, and those that turn the most choices. Values often come to be equal."""
    nodes, before, tried = list(inputs_of(proof).values()), evaluated(ends, {}), []
    for node in random.sample(nodes, min(len(nodes), TRIED)):
        alike = [n.value for n in nodes if n.detail.name == node.detail.name]
        alike = [value for value in alike if value != node.value]
        steps = [node.value + step for step in (1, -1, 2, -2, 5) if node.value + step > 0]
        value = random.choice(alike if alike and random.random() < 0.5 else steps or [1])
        after = evaluated(ends, {node: value})
        tried.append((choices_turned(before, after), node, value, after))
    yield 0, None, None, before
    yield from tried[:1]
    yield from sorted(tried[1:], key=lambda each: -each[0])[:CHECKED]


def our_table(result):
    table = result.table
    return {
        (say(row[0], "en"), say(heading, "en")): Fraction(value)
        for row in (table.rows if table else ())
        for heading, value in zip(table.headings, row, strict=True)
        if hasattr(value, "as_integer_ratio")
    }


def followed(random, name, arguments):
    """How each change turned out."""
    if (original := computed(name, arguments)) is None:
        return
    proof = proof_of(name, *arguments)
    figures = table_figures(proof)
    ends = [proof.result.node, *(figure.node for *_, figure in figures)]
    for turned, node, value, values in changes(random, proof, ends):
        other = node and with_input(name, arguments, node, value)
        ours = other and computed(name, other) if node else original
        if not ours or (node and (ours.calc.stopped or original.calc.stopped)):
            continue
        result, change = values[proof.result.node], (node and node.detail, value)
        assert result == ours.value or (node and result == UNKNOWN), change
        live = {(say(a, "en"), say(b, "en")): values[figure.node] for a, b, figure in figures}
        for cell, expected in our_table(ours).items() if result != UNKNOWN else ():
            assert live[cell] == expected or (node and live[cell] == UNKNOWN), (cell, change)
        if node and result == UNKNOWN:
            yield UNKNOWN
        elif node:
            yield "turned" if turned else "followed"


def typed_sheet(random):
    sheet = random_sheet(random.getrandbits(30))
    arguments = sheet.cells, sheet.table
    if random.random() < 0.3:
        return "GASINDEX_PRICES", (*arguments, sheet.end)
    name = random.choice(["GASINDEX_PRICE", "GASINDEX_SHARES"])
    return name, (*arguments, random.choice(list(sheet.prices)), sheet.end)


def typed_bill(random):
    bill = random_billing(random.getrandbits(30))
    sheet, split = bill.sheet, f"split={bill.split}"
    return "GASINDEX_BILL", (sheet.cells, sheet.table, bill.cells, bill.first, bill.last, split)


def typed_clause(random):
    clause = random_clause(random.getrandbits(30))
    return "GASINDEX_SCHEDULE", (clause.cells, clause.table, clause.end)


def outcomes_of(call, seeds):
    outcomes = Counter()
    for seed in seeds:
        random = Random(seed)
        name, arguments = call(random)
        try:
            outcomes.update(followed(random, name, arguments))
        except (AssertionError, KeyError, GasIndexError) as error:
            error.add_note(f"seed {seed}, {name}")
            raise
    return outcomes


@pytest.mark.parametrize(
    ("call", "seeds"),
    [
        (clauses.sheet_call, 70),
        (clauses.clause_call, 20),
        (typed_sheet, 25),
        (typed_bill, 10),
        (typed_clause, 15),
    ],
)
def test_random_calls_follow_their_inputs(call, seeds):
    outcomes = outcomes_of(call, range(seeds))
    assert outcomes["followed"] + outcomes["turned"] > seeds / 2
    assert outcomes["turned"] > outcomes[UNKNOWN]


def test_a_price_really_charged_is_an_input():
    sheet = [["Name", "Formel", "Einheit", "Anpassung", "ab", "Menge"]]
    sheet += [["AP", "10", "ct/kWh", "laufend", "2024", "Verbrauch"], ["USt", "19", "", "", "", ""]]
    customers = [["Kunde", "Verbrauch"], ["A", 1000.0]]
    proof = proof_of("GASINDEX_BILL", sheet, None, customers, 2024, 2024, "charged=AP 1.1.2024 12")
    (charged,) = (node for node in inputs_of(proof).values() if node.value == 12)
    result = proof.result.node
    assert evaluated([result], {charged: Fraction(20)})[result] == 238
