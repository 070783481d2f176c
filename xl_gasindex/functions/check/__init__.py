"""GASINDEX_CHECK: a supplier's figure held against ours."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..declaration import Function, Outcome
from ..method import Method


@dataclass(frozen=True)
class Check(Function):
    methods: Mapping[str, Method]

    def call(self, arguments: Sequence[Any]) -> Outcome:
        from .findings import checked  # it loads the price sheets, which many workbooks never need

        return checked(self.methods, arguments)
