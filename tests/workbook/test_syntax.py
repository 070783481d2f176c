from hypothesis import given
from hypothesis import strategies as st

from xl_gasindex.workbook.formula.syntax import Call, Constant, Reference, Trees, parse

PATTERNS = [
    "$B${}+SUM(C{}:$D{})",
    "'A1 x'!A{}&\"B{}\"&Q1!C${}",
    "SUM({}:{})+a{}",
    "LOG10(AP{})+THE_n{}+T[A{}]",
    "INDEX(A:A,{}-1,{}.5,{}E+1)",
    "SUM({{1,{}}},{}:4,{}%)",
]


def meaning(node, row):
    if isinstance(node, Reference):
        return node.sheet, node.area(row, 2)
    if isinstance(node, Constant):
        return getattr(node.value, "cells", node.value)
    if not isinstance(node, Call):
        return node
    match node.name, [meaning(argument, row) for argument in node.arguments]:
        case "(", [("+", [("ROW", []), offset])]:
            return row + (offset if isinstance(offset, float) else -offset[1][0])
        case call:
            return call


@given(st.sampled_from(PATTERNS), st.lists(st.tuples(*[st.integers(1, 4)] * 3), max_size=12))
def test_a_shared_tree_means_what_the_formula_says(pattern, numbers):
    trees = Trees()
    for row, three in enumerate(numbers, 1):
        formula = pattern.format(*three)
        assert meaning(trees.of(formula, row, 2), row) == meaning(parse(formula, row, 2), row)


def test_a_column_of_formulas_shares_one_tree():
    trees = Trees()
    found = [
        trees.of(f"$A$1*$B${row}+INDEX(C{row + 1},{row + 2},1)", row, 4) for row in range(1, 9)
    ]
    assert all(tree is found[1] for tree in found[1:])
