"""Curves, and other maps into the space of a system's variables."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ...core.arguments import shown
from ...core.errors import InputError, InputTypeError
from ...core.fields.fractions import RationalFunction
from ...core.fields.rational_functions import RationalFunctionField
from ...core.fields.rationals import QQ
from ...core.fields.substitution import FieldMap
from ...core.text.parser import names_in
from ...core.text.words import ROUND_WORD
from ...pbw.calculus import by_parameter
from ...pbw.element import Element
from ...pbw.evaluation import named_values


class Curve:
    """
    Rational functions for some of the variables, in the others and in new ones.

    The variables are the first names of `source`. `target` has those that stay, the new ones, and the other names.
    """

    def __init__(self, source: RationalFunctionField, variables: Sequence[str], along: Any) -> None:
        if not isinstance(along, Mapping):
            raise InputTypeError(f"a curve must be a dict such as {{'x': '1 + t'}}, not {shown(along)}")
        given = {name: repr(v) if isinstance(v, Element) else v for name, v in named_values(along, {}).items()}
        for name in given.keys() - {*variables}:
            raise InputError(f"unknown variable {name!r}; the variables are {', '.join(variables)}")
        given = {name: value for name, value in given.items() if str(value).strip() != name}
        used = [name for value in given.values() for name in names_in(str(value), ROUND_WORD)]
        for name in given.keys() & {*used}:
            raise InputError(f"{name} gets a value, so it cannot stand in one; give the curve's variable a new name")
        constants = source.variable_names()[len(variables) :]
        #: The variables of the system on the curve.
        self.variables = tuple(name for name in dict.fromkeys([*variables, *used]) if name not in (*given, *constants))
        if not self.variables:
            raise InputError("these values are a point and no curve; a system's evaluate takes a point")
        self.target = RationalFunctionField(QQ, self.variables + constants)
        self.values = {name: self.target._read(given.get(name, name)) for name in source.variable_names()}
        self.pulled = FieldMap(source, self.target, list(self.values.values()))
        self._old = variables

    def slopes(self, variable: str) -> list[tuple[int, RationalFunction]]:
        """Return the places of the old variables that depend on a new one, with their derivatives by it."""
        found = ((place, by_parameter(self.values[name], variable)) for place, name in enumerate(self._old))
        return [(place, slope) for place, slope in found if slope]

    def after(self, earlier: Mapping[str, RationalFunction]) -> dict[str, RationalFunction]:
        """Return the values of the variables that this curve replaces, or an earlier one on which it lies."""
        own = {name: self.values[name] for name in self._old if name not in self.variables}
        return {name: self.pulled(value) for name, value in earlier.items()} | own
