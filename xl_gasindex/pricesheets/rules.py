"""What the functions on price sheets say of themselves. It loads without the rest."""

from ..core.text import Text

SOURCE = Text("the price sheet, as typed", "Preisblatt, wie eingegeben")
PRICES = Text(
    "A price is computed by its formula on each of its days, and holds until the next.",
    "Ein Preis wird an jedem seiner Tage nach seiner Formel berechnet und gilt bis zum nächsten.",
)
SHARES = Text(
    "An input's contribution is the effect of its change alone, with the other inputs held at "
    "their values of the adjustment before. Shares are of the change before the price's rounding.",
    "Der Beitrag einer Größe ist die Wirkung ihrer Änderung allein; die anderen behalten ihre "
    "Werte der vorigen Anpassung. Anteile gelten für die Änderung vor der Rundung des Preises.",
)
BILLS = Text(
    "Each price is billed in stretches in which neither it nor VAT changes. Each stretch is "
    "rounded to cents, and VAT once for each rate.",
    "Jeder Preis wird in Abschnitten abgerechnet, in denen weder er noch die Umsatzsteuer sich "
    "ändert. Jeder Abschnitt wird auf Cent gerundet, die Umsatzsteuer einmal je Satz.",
)
SCHEDULE = Text(
    "At each adjustment: price × (fixed share + Σ weight × mean / base) + additive terms. A "
    "chained clause starts from the last price and its means, one with a fixed base from the "
    "first.",
    "Je Anpassung: Preis × (Festanteil + Σ Gewicht × Mittel / Basis) + Zuschläge. Verkettet wird "
    "vom letzten Preis und seinen Mitteln aus gerechnet, bei fester Basis vom Ausgangspreis.",
)
