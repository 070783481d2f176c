"""Small made-up sheets whose proofs must follow each input to each value that turns a choice."""

from fractions import Fraction

import pytest
from pricesheets.typed import cells
from proof.changing import (
    UNKNOWN,
    computed,
    evaluated,
    inputs_of,
    proof_of,
    table_figures,
    with_input,
)
from proof.test_following import our_table
from support import refused

from xl_gasindex.core.text import say

HEAD = "Name|Formel|Anpassung|ab|Bedingung|Einheit|Rolle|Rundung|Menge|Zeitraum\n"
STEPS = "\nA|2\nA|2||2024-02\nA|3||2024-03\nA|3||2024-04\nB|1\nB|2||2024-02\nB|3||2024-03"
CHAIN = "P|1|laufend|2024\nP|ALT(P) + A||2.1.2024"


def price(text, options=None):
    return "GASINDEX_PRICE", (cells(HEAD + text), None, "P", "2024-04", options)


def shares(text):
    return "GASINDEX_SHARES", (cells(HEAD + text), None, "P", "2024-04")


def bill(text, options=None, customers=None):
    customers = customers or [["Kunde", "Verbrauch"], ["K", 1000.0]]
    return "GASINDEX_BILL", (cells(HEAD + text), None, customers, 2024, 2024, options)


FUEL = "\nA|1|||||fuel\nA|2||2024-02\nA|4||2024-03\nA|5||2024-04"
# Each call, and whether its proof may say that it cannot follow.
CALLS = {
    "ongoing chain": (price(CHAIN + STEPS), False),
    "table of prices": (
        ("GASINDEX_PRICES", (cells(HEAD + "P|A / 3|monatlich|2024||||1" + STEPS), None, "2024-04")),
        False,
    ),
    "ongoing chain with a condition": (price(CHAIN + "|A > 1" + STEPS), False),
    "ongoing price with a condition": (price("P|A|laufend|2024|B > 1" + STEPS), False),
    "ongoing price, then a chain": (
        price(
            "P|A|laufend|2024\nP|ALT(P) + ALT(B)||15.3.2024"
            + STEPS.replace("3||2024-03", "2||2024-03", 1)
        ),
        False,
    ),
    "condition before the rounding": (
        price("P|A / 3|monatlich|2024|B > 2|||1" + STEPS, "decimals=3"),
        False,
    ),
    "new unit": (price("P|A|monatlich|2024||ct/kWh\nP|10 A||2024-04|B > 2|EUR/MWh" + STEPS), True),
    "decimals as an input": (price("P|RUNDEN(A / 7; B)|monatlich|2024" + STEPS), True),
    "percentage or not": (
        price("P|USt + WENN(B > 2; 5 %; A)|monatlich|2024\nUSt|19" + STEPS),
        True,
    ),
    "percentage or zero": (price("P|1 + WENN(B > 2; 5 %; 0)|monatlich|2024" + STEPS), False),
    "two percentages": (price("P|1 + WENN(B > 2; 5 %; 7 %)|monatlich|2024" + STEPS), False),
    "percentage or number": (
        price("P|USt + WENN(B > 2; 5 %; 4)|monatlich|2024\nUSt|19" + STEPS),
        True,
    ),
    "ongoing price with a condition, then a chain": (
        price("P|A|laufend|2024|A > 1\nP|ALT(B)|1.1.|15.2.2024" + STEPS),
        False,
    ),
    "shares with an input that has not moved": (
        shares("P|A + B|monatlich|2024\nB|1\nB|1||2024-04" + FUEL),
        False,
    ),
    "shares while one condition fails": (
        shares("P|A + B|monatlich|2024\nP|A + B||2024-04|B > 2\nB|1\nB|2||2024-03" + FUEL),
        True,
    ),
    "own values": (
        bill(
            "P|Q|laufend|2024||ct/kWh|||Verbrauch\nQ|5\nUSt|19",
            customers=[["Kunde", "Verbrauch", "Q"], ["K", 1000.0, 2.0], ["L", 500.0, 2.0]],
        ),
        False,
    ),
    "shares": (shares("P|A + B|monatlich|2024\nB|1\nB|2||2024-04" + FUEL), False),
    "shares under a condition": (
        shares("P|A + B|monatlich|2024|A > 3\nB|1\nB|2||2024-04" + FUEL),
        True,
    ),
    "charged": (
        bill("P|2|laufend|2024||ct/kWh|||Verbrauch\nP|3||2024-07\nUSt|19", "charged=P 1.1.2024 7"),
        False,
    ),
    "equal rates": (bill("P|2|laufend|2024||ct/kWh|||Verbrauch\nUSt|3\nUSt|3||2024-07"), False),
}


@pytest.mark.parametrize("case", CALLS)
def test_each_input_at_each_small_value(case):
    (name, arguments), may_give_up = CALLS[case]
    proof = proof_of(name, *arguments)
    figures = {(say(a, "en"), say(b, "en")): cell.node for a, b, cell in table_figures(proof)}
    ends, followed = figures | {"result": proof.result.node}, 0
    for node in inputs_of(proof).values():
        for value in {node.value, *map(Fraction, (1, 2, 3, 4))}:
            other = with_input(name, arguments, node, value)
            if ours := other and computed(name, other):
                live = evaluated(ends.values(), {node: value})
                expected = our_table(ours) | {"result": ours.value}
                for cell in expected if value == node.value else expected.keys() & ends.keys():
                    gives_up = may_give_up and value != node.value and live[ends[cell]] == UNKNOWN
                    assert gives_up or live[ends[cell]] == expected[cell], (
                        node.detail,
                        value,
                        cell,
                    )
                followed += live[ends["result"]] == ours.value
    assert followed >= 4


def test_there_is_no_proof_of_a_total_while_a_customer_is_refused():
    customers = [["Kunde", "Verbrauch"], ["K", 1000.0], ["L", "viel"]]
    name, arguments = bill("P|2|laufend|2024||ct/kWh|||Verbrauch\nUSt|19", customers=customers)
    assert "viel" in refused(proof_of, name, *arguments)
