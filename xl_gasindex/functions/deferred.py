"""Code that loads at its first call, so that a workbook without a price sheet starts sooner."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

_PACKAGE = __name__.rpartition(".functions.")[0]  # the extension gives it a name of its own


def deferred(module: str, name: str) -> Callable[..., Any]:
    def call(*arguments: Any, **named: Any) -> Any:
        return getattr(import_module(f"{_PACKAGE}.{module}"), name)(*arguments, **named)

    return call
