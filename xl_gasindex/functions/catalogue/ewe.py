"""EWE's prices for energy, and the means that go into them."""

from collections.abc import Callable
from fractions import Fraction

from ...arguments import values
from ...core.text import Text
from ...methods import ewe
from ..declaration import Parameter, Takes
from ..method import Method
from .parameters import OPTIONS, column, period

_PREV = column("prev", Text("Previous price E(n-1).", "Bisheriger Preis E(n-1)."), values.price)
_ADJUSTMENT = period(
    "adjustment",
    Text(
        "1 January or 1 July, or a half-year such as H1/23.",
        "1. Januar, 1. Juli oder ein Halbjahr wie H1/23.",
    ),
    values.half_year,
)
_BACK = Parameter(
    "back",
    Text("1 for n-1 (default), 2 for n-2.", "1 für n-1 (Vorgabe), 2 für n-2."),
    Takes.CELL,
    values.half_years_back,
    optional=True,
)
_QUARTER_FUTURES = Text(
    "Table of quarter futures: EWE's blocks, or date, contract, price.",
    "Tabelle der Quartalskontrakte: EWEs Blöcke oder Datum, Kontrakt, Preis.",
)


def _half_years(index: str, count: int) -> tuple[Parameter, ...]:
    return tuple(
        Parameter(
            f"{index.lower()}{back}",
            Text(
                "{index} of the {age} half-year (n-{back}): one number, or the range of its "
                "{count} values.",
                "{index} des {age} Halbjahres (n-{back}): eine Zahl oder der Bereich mit seinen "
                "{count} Werten.",
                index=index,
                age=age,
                back=back,
                count=count,
            ),
            Takes.RANGE,
            values.one_or_exactly(count, f"{index} n-{back}"),
        )
        for back, age in ((1, Text("newer", "jüngeren")), (2, Text("older", "älteren")))
    )


def _share(name: str, default: Text | int) -> Parameter:
    help_text = Text(
        "Factor {name} from the price sheet. Left out: {default}.",
        "Faktor {name} aus dem Preisblatt. Ohne Angabe: {default}.",
        name=name,
        default=default,
    )
    return column(name.lower(), help_text, values.share, optional=True)


_B2 = _share("B2", Text("1 minus B3", "1 abzüglich B3"))
_B3 = _share("B3", Text("1 minus B2", "1 abzüglich B2"))


def _price(
    name: str, customers: Text, *parameters: Parameter, compute: Callable[..., Fraction], rule: Text
) -> Method:
    help_text = Text(
        "EWE's new price for energy E(n) for {customers}. Unrounded.",
        "EWEs neuer Preis für den Energiebezug E(n) für {customers}. Ungerundet.",
        customers=customers,
    )
    return Method(
        name, help_text, (_PREV, *parameters, OPTIONS), compute, rule, ewe.SOURCE, scales_price=True
    )


def _mean(
    name: str, what: Text, table: Text, compute: Callable[..., Fraction], rule: Text
) -> Method:
    help_text = Text(
        "EWE's half-year mean of {what}. Unrounded, in the table's unit.",
        "EWEs Halbjahresmittel aus {what}. Ungerundet, in der Einheit der Tabelle.",
        what=what,
    )
    parameters = (Parameter("table", table, Takes.TABLE), _ADJUSTMENT, _BACK, OPTIONS)
    return Method(name, help_text, parameters, compute, rule, ewe.SOURCE)


DECLARED = (
    _price(
        "EWE_EN",
        Text(
            "district heating: 0.6 (B2 × THE ratio + B3) + 0.4 × WPI ratio",
            "Fernwärme: 0,6 (B2 × THE-Verhältnis + B3) + 0,4 × WPI-Verhältnis",
        ),
        *_half_years("THE", 12),
        *_half_years("WPI", 6),
        _B2,
        _B3,
        compute=ewe.district_heating,
        rule=ewe.DISTRICT_HEATING_RULE,
    ),
    _price(
        "EWE_EN_EGIX",
        Text(
            "single customers: 0.5 (B2 × THE ratio + B3) + 0.5 × EGIX ratio",
            "Einzelkunden: 0,5 (B2 × THE-Verhältnis + B3) + 0,5 × EGIX-Verhältnis",
        ),
        *_half_years("THE", 12),
        *_half_years("EGIX", 6),
        _B2,
        _B3,
        compute=ewe.single_customer,
        rule=ewe.SINGLE_CUSTOMER_RULE,
    ),
    _price(
        "EWE_EN_EEX",
        Text(
            "heat pumps: 0.5 × B2 × EEX ratio + 0.5 × WPI ratio",
            "Wärmepumpen: 0,5 × B2 × EEX-Verhältnis + 0,5 × WPI-Verhältnis",
        ),
        *_half_years("EEX", 12),
        *_half_years("WPI", 6),
        _share("B2", 1),
        compute=ewe.heat_pump,
        rule=ewe.HEAT_PUMP_RULE,
    ),
    _mean(
        "EWE_THE",
        Text(
            "twelve month-end prices of THE gas quarters",
            "zwölf Monatsendpreisen der THE-Gasquartale",
        ),
        _QUARTER_FUTURES,
        ewe.the_mean,
        ewe.FUTURES_RULE,
    ),
    _mean(
        "EWE_EEX",
        Text(
            "twelve month-end prices of EEX power quarters",
            "zwölf Monatsendpreisen der EEX-Stromquartale",
        ),
        _QUARTER_FUTURES,
        ewe.eex_mean,
        ewe.FUTURES_RULE,
    ),
    _mean(
        "EWE_WPI",
        Text("six values of the Wärmepreisindex", "sechs Werten des Wärmepreisindex"),
        Text(
            "Month and value, or GENESIS table 61111-0006 as downloaded: CC13-77 is picked from "
            "it.",
            "Monat und Wert oder die GENESIS-Tabelle 61111-0006, wie heruntergeladen: CC13-77 "
            "wird daraus gewählt.",
        ),
        ewe.wpi_mean,
        ewe.MONTHLY_RULE,
    ),
    _mean(
        "EWE_EGIX",
        Text("six values of the EGIX", "sechs Werten des EGIX"),
        Text("Table of month and value.", "Tabelle aus Monat und Wert."),
        ewe.egix_mean,
        ewe.MONTHLY_RULE,
    ),
)
