from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from xl_gasindex.core.exact import total

printed = st.builds(
    lambda n, places: n / 10**places, st.integers(-(10**15), 10**15), st.integers(0, 9)
)


@given(st.lists(printed | st.floats(1e-9, 1e12), min_size=1, max_size=30))
def test_floats_add_up_as_excel_shows_them(values):
    assert total(values) == sum(Fraction(f"{value:.15g}") for value in values)
