"""With other inputs, a proof's graph gives what we compute for them, or says that it cannot."""

from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from proof import clauses
from proof.changing import (
    UNKNOWN,
    computed,
    evaluated,
    inputs_of,
    proof_of,
    table_figures,
    with_input,
)

from xl_gasindex.core.errors import GasIndexError
from xl_gasindex.core.text import say

CHANGES_EACH = 5


def changed_values(random, proof):
    """Small steps, and the values of other inputs, so that figures come to be equal."""
    nodes = list(inputs_of(proof).values())
    for node in random.sample(nodes, min(len(nodes), CHANGES_EACH)):
        alike = [
            n.value for n in nodes if n.detail.name == node.detail.name and n.value != node.value
        ]
        steps = [node.value + step for step in (1, -1, 2, -2, 5) if node.value + step > 0]
        yield node, random.choice(alike if alike and random.random() < 0.5 else steps)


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
    if computed(name, arguments) is None:
        return
    proof = proof_of(name, *arguments)
    figures = table_figures(proof)
    for node, value in [(None, None), *changed_values(random, proof)]:
        other = with_input(name, arguments, node, value) if node else arguments
        ours = other and computed(name, other)
        if not ours or ours.calc.stopped:
            continue
        values = evaluated([proof.result.node, *(f.node for *_, f in figures)], {node: value})
        result, change = values[proof.result.node], (node and node.detail, value)
        assert result == ours.value or (node and result == UNKNOWN), change
        expected = our_table(ours)
        live = {(say(a, "en"), say(b, "en")): values[f.node] for a, b, f in figures}
        for cell in expected:
            assert live[cell] == expected[cell] or (node and live[cell] == UNKNOWN), (cell, change)
        yield (
            UNKNOWN
            if result == UNKNOWN
            else "moved"
            if result != proof.result.node.value
            else "same"
        )


@pytest.mark.parametrize(("call", "seeds"), [(clauses.sheet_call, 250), (clauses.clause_call, 40)])
def test_random_calls_follow_their_inputs(call, seeds):
    outcomes = Counter()
    for seed in range(seeds):
        random = Random(seed)
        name, arguments = call(random)
        try:
            outcomes.update(
                (name == "GASINDEX_SHARES", o) for o in followed(random, name, arguments)
            )
        except (AssertionError, GasIndexError) as error:
            error.add_note(f"seed {seed}, {name}")
            raise
    print(outcomes)
    assert outcomes[False, "moved"] > seeds / 2
    assert outcomes[False, UNKNOWN] < outcomes[False, "moved"] / 10
