"""The operators of a basis, whose coefficients may be rational functions."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from ...core.arguments import as_sequence
from ...core.errors import FlintGBError, InputError
from ...core.fields.fractions import RationalFunction
from ...core.fields.rational_functions import RationalFunctionField
from ...core.monomials import Monomial
from ...core.text.lists import split_argument
from ...core.text.parser import parse
from ...core.text.source import Source
from ...ore.algebra import OreAlgebra
from ...ore.element import OreOperator
from ...pbw.element import Element
from ...pbw.modules.free_module import FreeModule
from ...pbw.modules.vector import Vector
from ..holonomic.operators import coefficient_field
from ..weyl import Weyl

#: An operator by its coefficients on the left of the monomials in the derivatives, which in a module end in a position.
Terms = dict[Monomial, RationalFunction]


class Operators:
    """
    Reads the members of a basis, for one function or for the `rank` functions of a submodule.

    A member stays in the Weyl algebra if it can. Otherwise it lies in an Ore algebra, whose parameters include the
    variables of a curve.
    """

    def __init__(self, weyl: Weyl, rank: int | None, others: Sequence[str] = ()) -> None:
        self._weyl, self._rank, self._others = weyl, rank, others
        self.field = coefficient_field(weyl)

    @cached_property
    def _ore(self) -> OreAlgebra:
        weyl, constants = self._weyl, self._weyl.ring.base_ring()
        variables = weyl.names(weyl.variables)
        names = [name for name in (*self._others, *weyl.names(weyl.central)) if name not in variables]
        if names:
            constants = RationalFunctionField(constants.constant_field(), [*names, *constants.parameters()])
        return OreAlgebra(constants, diff=variables)

    @cached_property
    def _symbols(self) -> dict[str, OreOperator]:
        """The generator that the ring pairs with a variable may have any name, and is a multiple of the derivative."""
        ore, names = self._ore, self._weyl.ring.variable_names()
        symbols = {name: ore(name) for name in ore.coefficient_field().variable_names()}
        for pair, derivative in zip(self._weyl.pairs, ore.gens()):
            symbols[names[pair.derivative]] = ore(str(pair.scale)) * derivative
        return symbols

    def _rational(self, value: Any) -> OreOperator:
        text = repr(value) if isinstance(value, Element) else value
        return parse(text, self._symbols, self._ore) if isinstance(text, str) else self._ore(value)

    def _operator(self, value: Any) -> Element | OreOperator:
        if isinstance(value, Element):
            return self._weyl.ring._element(value)
        try:
            return self._rational(value) if isinstance(value, OreOperator) else self._weyl.ring(value)
        except FlintGBError:
            return self._rational(value)

    def _member(self, value: Any) -> Any:
        if self._rank is None:
            return self._operator(value)
        if len(entries := [*map(self._operator, as_sequence(value, "a member of the basis"))]) != self._rank:
            raise InputError(f"a member of the basis needs {self._rank} entries, and has {len(entries)}")
        if not all(isinstance(entry, Element) for entry in entries):
            return tuple(map(self._rational, entries))
        return value if isinstance(value, Vector) else FreeModule(self._weyl.ring, self._rank)(entries)

    def read(self, basis: Any) -> list[Any]:
        if isinstance(basis, str):
            basis = [basis[start:end] for start, end in split_argument(Source(basis), {})[0]]
        items = [basis] if isinstance(basis, Element | OreOperator) else as_sequence(basis, "the basis")
        return list(map(self._member, items))

    def terms(self, member: Any) -> Terms:
        entries = [((), member)] if self._rank is None else [((place,), f) for place, f in enumerate(member, 1)]
        return {
            monomial + position: self.field._read(str(value))
            for position, entry in entries
            for monomial, value in self._rational(entry).dict().items()
        }

    def combination(self, row: Sequence[RationalFunction], members: Sequence[Any]) -> Any:
        """Return the sum of the members with these coefficients."""
        columns = [members] if self._rank is None else zip(*members)
        sums = [sum(self._ore(str(c)) * self._rational(f) for c, f in zip(row, column)) for column in columns]
        return sums[0] if self._rank is None else tuple(sums)
