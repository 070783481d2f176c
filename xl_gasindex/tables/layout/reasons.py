"""Why cells are not read, or are read only when they are asked for by name."""

from ...core.text import Text

RATE = Text("Rates of change.", "Veränderungsraten.")
EXTRA = Text(
    "By its heading neither a settlement nor an index.",
    "Laut Überschrift weder Abrechnungspreis noch Index.",
)
MEANS = Text(
    "Values for longer periods among those for shorter ones, such as yearly means.",
    "Werte für längere Zeiträume zwischen denen für kürzere, etwa Jahresmittel.",
)
OTHER_QUOTE = Text(
    "Another quote beside the settlement.", "Eine weitere Notierung neben dem Abrechnungspreis."
)
NO_PRICE = Text(
    "Nothing marks it as a price, and another column is one.",
    "Nichts weist sie als Preis aus, eine andere Spalte aber schon.",
)
FORECAST = Text("A forecast or a target.", "Eine Prognose oder Vorgabe.")
SOME_MEANS = Text("Means in a few of the rows.", "Mittel in einigen der Zeilen.")
NO_HEADING = Text("It has no heading.", "Sie hat keine Überschrift.")
PERCENTAGES = Text("Percentages beside other values.", "Prozentwerte neben anderen Werten.")
ONLY_ZEROS = Text("It holds only zeros.", "Sie enthält nur Nullen.")
NO_PERIOD = Text(
    "No day, month, quarter or year belongs to these numbers.",
    "Zu diesen Zahlen gehört kein Tag, Monat, Quartal oder Jahr.",
)
HALF_YEARS = Text(
    "Series by half-year or season are not read.",
    "Reihen nach Halbjahr oder Saison werden nicht gelesen.",
)
NO_SERIES = Text(
    "Numbers beside the values that are no series of their own.",
    "Zahlen neben den Werten, die keine eigene Reihe bilden.",
)
