"""The worksheet functions as xlwings functions, for xlwings Lite and classic xlwings alike.

Each takes what Excel passes (scalars, lists of rows) and returns floats, text or lists of rows.
"""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings as xw

from .functions.catalogue import FUNCTIONS
from .functions.declaration import Parameter, Takes


def _in_signature(parameter: Parameter) -> inspect.Parameter:
    """No type hints: xlwings would take them for converters."""
    if parameter.takes is Takes.ARGUMENTS:
        return inspect.Parameter(parameter.name, inspect.Parameter.VAR_POSITIONAL)
    default = None if parameter.optional else inspect.Parameter.empty
    return inspect.Parameter(
        parameter.name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=default
    )


def _udf(name: str) -> Callable[..., Any]:
    function = FUNCTIONS[name]
    signature = inspect.Signature([_in_signature(parameter) for parameter in function.parameters])

    def udf(*arguments: Any, **named: Any) -> Any:
        if named:
            bound = signature.bind(*arguments, **named)
            bound.apply_defaults()
            arguments = bound.args
        return function.call(arguments).cells

    udf.__name__ = udf.__qualname__ = name.lower()
    udf.__doc__ = function.help
    udf.__annotations__ = {}
    udf.__signature__ = signature  # type: ignore[attr-defined]
    for parameter in function.parameters:
        # Without err_to_str, an error cell would arrive as a blank and be skipped.
        xw.arg(parameter.name, doc=parameter.help, ndim=2, err_to_str=True)(udf)
    xw.func(category="xl-gasindex")(udf)
    return udf


cegh_fm22 = _udf("CEGH_FM22")
oegp = _udf("OEGP")
oegpi = _udf("OEGPI")
tigas_price = _udf("TIGAS_PRICE")
tigas_gpi = _udf("TIGAS_GPI")
ttf_year = _udf("TTF_YEAR")
ewe_en = _udf("EWE_EN")
ewe_en_egix = _udf("EWE_EN_EGIX")
ewe_en_eex = _udf("EWE_EN_EEX")
ewe_the = _udf("EWE_THE")
ewe_eex = _udf("EWE_EEX")
ewe_wpi = _udf("EWE_WPI")
ewe_egix = _udf("EWE_EGIX")
oegpi_monat = _udf("OEGPI_MONAT")
oegpi_quartal = _udf("OEGPI_QUARTAL")
oegpi_saison = _udf("OEGPI_SAISON")
oegpi_jahr = _udf("OEGPI_JAHR")
gasindex_mean = _udf("GASINDEX_MEAN")
gasindex_adjust = _udf("GASINDEX_ADJUST")
gasindex_schedule = _udf("GASINDEX_SCHEDULE")
gasindex_explain = _udf("GASINDEX_EXPLAIN")
gasindex_check = _udf("GASINDEX_CHECK")
