"""The mean over a window in the trade's notation, such as 6-3-6."""

from fractions import Fraction

from ..core.calculation import Calculation
from ..core.errors import refusal
from ..core.periods import Period
from ..core.series import Series
from ..core.table import Table
from ..core.text import Text
from ..core.windows import Notation, Window
from ..core.working import WindowMean

SOURCE = Text("the price clause of the contract", "Preisgleitklausel des Vertrags")
RULE = Text(
    "Mean over the window a-b-c: a months, ending b months before validity, valid for c months.",
    "Mittel über den Zeitraum a-b-c: a Monate, die b Monate vor der Gültigkeit enden, gültig für "
    "c Monate.",
)


def window_mean(calc: Calculation, table: Table, valid_from: Period, window: Notation) -> Fraction:
    if calc.options.contract == "delivery" and not window.valid and valid_from.months == 1:
        raise refusal(
            "contract=delivery needs the months of validity. Write the window in full, as 6-3-6.",
            "contract=delivery braucht die Monate der Gültigkeit. Schreiben Sie den Zeitraum "
            "vollständig, wie 6-3-6.",
        )
    validity = Period(valid_from.start, window.valid or valid_from.months)
    series = table.series(calc.options.series)
    return mean_of_any(calc, series, window.window(validity.start), validity).value


def mean_of_any(
    calc: Calculation,
    series: Series,
    window: Window,
    validity: Period,
    *,
    name: str = "",
    is_base: bool = False,
) -> WindowMean:
    """The table decides between daily prices and values for a month, quarter or year."""
    sample = calc.options.sample
    if calc.options.zeros == "keep":
        series = series.with_zeros
    if calc.options.cutoff:
        window = window._replace(cutoff=calc.options.cutoff)
    by_period = series.by_month or sample in (None, "all")
    if series.period_months and by_period and sample != "daily":
        early = series.period_months if sample == "previous_last" else 0
        window = window.sampled_early(early).sampled("monthly")
    elif series.contracts and not calc.options.contract:
        window = window.of(_only_contract(series, window))
    return calc.mean(series, window, validity, name=name, is_base=is_base)


def _only_contract(series: Series, window: Window) -> Period:
    traded = sorted(c for c in series.contracts if series.days_of(c).within(*window.span))
    if len(traded) > 1:
        raise refusal(
            "From {window} the table has several contracts: {traded}. Set contract to one of "
            "them, to M+1, Q+1, S+1 or Y+1, to Cal+0, or to delivery.",
            "Von {window} enthält die Tabelle mehrere Kontrakte: {traded}. Wählen Sie als "
            "Kontrakt (contract) einen davon, M+1, Q+1, S+1, Y+1, Cal+0 oder delivery.",
            window=window.describe(),
            traded=traded,
        )
    return traded[0] if traded else max(series.contracts)
