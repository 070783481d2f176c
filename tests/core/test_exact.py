from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from xl_gasindex.core.exact import shown_ratio, total

printed = st.builds(
    lambda n, places: n / 10**places, st.integers(-(10**15), 10**15), st.integers(0, 9)
)


@given(st.lists(printed | st.floats(1e-9, 1e12), min_size=1, max_size=30))
def test_floats_add_up_as_excel_shows_them(values):
    assert total(values) == sum(Fraction(f"{value:.15g}") for value in values)


@pytest.mark.parametrize("number", [12.3456, 0.1 + 0.2, 1 / 3, 99_999.999999, 123_456.789, 1e-9])
def test_a_float_is_the_ratio_that_excel_shows(number):
    assert Fraction(*shown_ratio(number)) == Fraction(f"{number:.15g}")
