"""What a proof says to its reader."""

from decimal import Decimal

from ..core.text import Text, formula
from ..core.working import Item

TITLE = Text("Proof of calculation", "Rechennachweis")
SHEET, TABLE = Text("Proof", "Nachweis"), Text("Table", "Tabelle")
AGREEING = Text("They agree", "Stimmen überein")
EXACT = Text("Exact figure", "Exakter Wert")
HEAD = (Item.RESULT.value, EXACT, AGREEING, Text("Changed inputs", "Geänderte Eingaben"))
HEADINGS = (
    Text("Step", "Schritt"),
    Text("Date", "Datum"),
    Text("Contract", "Kontrakt"),
    Text("Figure", "Zahl"),
    Text("Unit", "Einheit"),
    Text("Formula", "Formel"),
    Text("Source or remark", "Quelle oder Erläuterung"),
)
INPUTS, STEPS = Text("Inputs", "Eingaben"), Text("Steps", "Rechenschritte")
NO_INPUTS = Text(
    "No inputs: all the numbers stand in the formulas",
    "Keine Eingaben: Alle Zahlen stehen in den Formeln",
)
IS_CHANGED = Text("changed", "geändert")
MET, NOT_MET = Text("met", "erfüllt"), Text("not met", "nicht erfüllt")
NUMBERS_ONLY = Text("Please type a number.", "Bitte eine Zahl eingeben.")

AGREE = Text(
    "The formulas of this sheet give our exact figure.",
    "Die Formeln dieses Blatts ergeben unseren exakten Wert.",
)
DISAGREE = Text(
    "The formulas do not give our exact figure, although no input is changed. A formula has been "
    "altered, or a warning below says why.",
    "Die Formeln ergeben nicht unseren exakten Wert, obwohl keine Eingabe geändert ist. Eine "
    "Formel wurde verändert, oder eine Warnung unten nennt den Grund.",
)
UNMOVED = Text(
    "Inputs have been changed, and the result is still the same as for the original ones.",
    "Eingaben wurden geändert; das Ergebnis ist dasselbe wie mit den ursprünglichen.",
)
MOVED = Text(
    "Inputs have been changed, so this is a model calculation. The exact figure and the remarks "
    "that are struck out belong to the original inputs.",
    "Eingaben wurden geändert, dies ist also eine Musterrechnung. Der exakte Wert und die "
    "durchgestrichenen Angaben gehören zu den ursprünglichen Eingaben.",
)
NO_RESULT = Text(
    "No result: an input is no number, a formula divides by 0, or the changed inputs lead to a "
    "case for which this sheet has no steps. Have a new proof written.",
    "Kein Ergebnis: Eine Eingabe ist keine Zahl, eine Formel teilt durch 0, oder die Änderung "
    "führt zu einem Fall, für den hier die Schritte fehlen. Lassen Sie den Nachweis neu erstellen.",
)
HOW_TO_READ = Text("How to read it", "Zum Lesen")
READING = Text(
    "Each input stands once, in a yellow cell. Change one, and the result follows. Every other "
    "figure is a formula over the rows above it; D20 is the figure in row 20. An inner ROUND to "
    "many decimals only clears the error of binary arithmetic, so that a tie counts as a tie.",
    "Jede Eingabe steht einmal, in einer gelben Zelle. Ändern Sie eine, so folgt das Ergebnis. "
    "Jede andere Zahl ist eine Formel über die Zeilen darüber; D20 ist die Zahl in Zeile 20. Ein "
    "inneres RUNDEN auf viele Stellen entfernt nur den Fehler der binären Rechnung, damit ein "
    "Grenzfall als Grenzfall zählt.",
)


def table_note(sheet: str) -> Text:
    return Text(
        "Each figure comes from the sheet {sheet}, and follows its inputs.",
        "Jede Zahl kommt aus dem Blatt {sheet} und folgt dessen Eingaben.",
        sheet=sheet,
    )


EXACT_TABLE = Text(
    "Exact figures for the original inputs", "Exakte Werte für die ursprünglichen Eingaben"
)

_SHOWN_DECIMALS = 8


def result_of(sheet: str) -> Text:
    return Text("the result of sheet {sheet}", "Ergebnis des Blatts {sheet}", sheet=sheet)


def ours(exact: Decimal) -> Text:
    how = Text(
        "computed by xl-gasindex in exact fractions", "von xl-gasindex in exakten Brüchen berechnet"
    )
    if -int(exact.as_tuple().exponent) <= _SHOWN_DECIMALS:
        return how
    return formula("{}: {}", how, exact)
