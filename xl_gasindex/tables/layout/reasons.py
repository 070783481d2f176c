"""Why cells are not read, or are read only when they are asked for by name."""

from ...core.text import Text

RATE = Text("rates of change", "Veränderungsraten")
EXTRA = Text(
    "by its heading neither a settlement nor an index",
    "laut Überschrift weder Abrechnungspreis noch Index",
)
MEANS = Text(
    "values for longer periods among those for shorter ones, such as yearly means",
    "Werte für längere Zeiträume zwischen denen für kürzere, etwa Jahresmittel",
)
OTHER_QUOTE = Text(
    "another quote beside the settlement", "eine weitere Notierung neben dem Abrechnungspreis"
)
NO_PRICE = Text(
    "nothing marks it as a price, and another column is one",
    "nichts weist sie als Preis aus, eine andere Spalte aber schon",
)
NO_HEADING = Text("it has no heading", "sie hat keine Überschrift")
PERCENTAGES = Text("percentages beside other values", "Prozentwerte neben anderen Werten")
ONLY_ZEROS = Text("it holds only zeros", "sie enthält nur Nullen")
NO_PERIOD = Text(
    "no day, month, quarter or year belongs to these numbers",
    "zu diesen Zahlen gehört kein Tag, Monat, Quartal oder Jahr",
)
NO_SERIES = Text(
    "numbers beside the values that have no period, or stand in a column of text",
    "Zahlen neben den Werten, die keinen Zeitraum haben oder in einer Textspalte stehen",
)
