"""Every worksheet function. Each host, the command line, the API and the docs read this list.

Names and the order of parameters are the public contract.
"""

from ...core.text import Text
from ..check import Check
from ..declaration import Function, Parameter, Takes
from ..explain import Explain
from ..method import Method
from . import clauses, ewe, indices, inspection, pricesheets

_DECLARED: tuple[Function, ...] = (
    *indices.DECLARED,
    *ewe.DECLARED,
    *indices.OEGPI_FAMILY,
    *clauses.DECLARED,
    *pricesheets.DECLARED,
    *inspection.DECLARED,
)

FUNCTIONS = {function.name: function for function in _DECLARED}
METHODS = {function.name: function for function in _DECLARED if isinstance(function, Method)}

_FUNCTION_NAME = Parameter(
    "function_name",
    Text(
        'The function\'s name as text, such as "OEGPI".',
        'Der Name der Funktion als Text, etwa "OEGPI".',
    ),
    Takes.CELL,
)
_ITS_ARGUMENTS = Parameter(
    "arguments",
    Text(
        "That function's arguments, in its order.",
        "Die Argumente dieser Funktion, in ihrer Reihenfolge.",
    ),
    Takes.ARGUMENTS,
)
FUNCTIONS["GASINDEX_EXPLAIN"] = Explain(
    "GASINDEX_EXPLAIN",
    Text(
        "Spills the working of a function: windows, every value used or left out, intermediate "
        "figures and rounding. Where the function refuses, it spills the reason.",
        "Gibt den Nachweis einer Funktion aus: Zeiträume, jeden verwendeten oder ausgelassenen "
        "Wert, Zwischenergebnisse und Rundung. Lehnt die Funktion ab, steht dort der Grund.",
    ),
    (_FUNCTION_NAME, _ITS_ARGUMENTS),
    FUNCTIONS,
)
FUNCTIONS["GASINDEX_CHECK"] = Check(
    "GASINDEX_CHECK",
    Text(
        "Holds a supplier's figure against ours. Spills the verdict, our figure, the difference, "
        "and a cause if one usual slip reproduces the claim.",
        "Prüft die Zahl eines Versorgers. Gibt den Befund, die berechnete Zahl und die Differenz "
        "aus, dazu eine Ursache, wenn ein üblicher Fehler die angegebene Zahl erklärt.",
    ),
    (
        Parameter(
            "claimed",
            Text(
                "The supplier's figure. As text it keeps its trailing zeros, and may have a unit. "
                "One in % is held against the change of the price.",
                "Die Zahl des Versorgers. Als Text behält sie ihre Nullen am Ende und darf eine "
                "Einheit haben. Eine Angabe in % wird mit der Preisänderung verglichen.",
            ),
            Takes.CELL,
        ),
        _FUNCTION_NAME,
        _ITS_ARGUMENTS,
    ),
    METHODS,
)
