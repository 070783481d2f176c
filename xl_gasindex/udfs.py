"""The worksheet functions as xlwings functions, for xlwings Lite and classic xlwings alike.

Each takes what Excel passes (scalars, lists of rows) and returns floats, text or lists of rows.
"""

import inspect
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import xlwings as xw

from .functions.catalogue import FUNCTIONS
from .functions.declaration import Parameter, Takes
from .functions.short_cells import in_short_cells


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
        # Only for classic xlwings' own calls: a program on Windows gets whole texts and exceptions.
        if sys._getframe(1).f_globals.get("__name__") == "xlwings.udfs":
            return in_short_cells(function, arguments)
        return function.call(arguments).cells

    udf.__name__ = udf.__qualname__ = name.lower()
    udf.__doc__ = function.help.render("en")
    udf.__annotations__ = {}
    udf.__signature__ = signature  # type: ignore[attr-defined]
    for parameter in function.parameters:
        # Without err_to_str, an error cell would arrive as a blank and be skipped.
        xw.arg(parameter.name, doc=parameter.help.render("en"), ndim=2, err_to_str=True)(udf)
    xw.func(category="xl-gasindex")(udf)
    return udf


globals().update({name.lower(): _udf(name) for name in FUNCTIONS})

if TYPE_CHECKING:

    def __getattr__(name: str) -> Callable[..., Any]: ...
