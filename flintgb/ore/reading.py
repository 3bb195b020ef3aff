"""Operators from text, from algebras with polynomial coefficients, and from other systems."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING, Any

from ..core.arguments import as_integer, as_list, shown
from ..core.errors import InputError, InputTypeError
from ..core.foreign import system_of
from ..core.text.lists import split_argument
from ..core.text.parser import parse
from ..core.text.source import Source
from ..linear.parametric.vectors import Vector
from ..pbw.element import Element
from ..pbw.families import PolynomialRing, WeylAlgebra
from ..pbw.ideals.ideal import Ideal
from ..pbw.ring import PBWAlgebra
from .arithmetic import Arithmetic
from .calculus import Kind
from .expressions import equations

if TYPE_CHECKING:
    from .algebra import OreAlgebra


def read_operator(ring: OreAlgebra, value: Any) -> Vector:
    calculus, field = ring._calculus, ring._calculus.field
    if isinstance(value, str):
        return _read_text(ring, value)
    if isinstance(value, Arithmetic):
        return value._vector if value._ring == ring else _from_other_algebra(ring, value)
    if isinstance(value, Element):
        _require_relations(ring, value.parent(), [str(variable) for variable in value.variables()])
        return _read_text(ring, repr(value))
    if isinstance(value, dict):
        return calculus.of({_read_monomial(ring, key): field(coefficient) for key, coefficient in value.items()})
    if equations.is_equation(value):
        return equations.read_equation(calculus, value)
    if system_of(value):
        # The symbols of other systems commute, so each coefficient is read as standing on the left.
        return calculus.of(PolynomialRing(field, ring._names)(value)._dict)
    return calculus.scalar(field(value))


def _read_monomial(ring: OreAlgebra, key: Any) -> tuple[int, ...]:
    exponents = key if isinstance(key, tuple) else (key,)
    if len(exponents) != len(ring._names):
        raise InputError(f"{shown(key)} must hold one exponent for each of {', '.join(ring._names)}")
    return tuple(as_integer(exponent, "an exponent", minimum=0) for exponent in exponents)


def _named(ring: OreAlgebra) -> dict[str, Any]:
    field = ring._calculus.field
    names = ring.coefficient_field().variable_names()
    scalars = {name: ring(value) for name, value in zip(field.variable_names(), field.gens()) if name in names}
    return scalars | dict(zip(ring._names, ring.gens()))


def _read_text(ring: OreAlgebra, text: str) -> Vector:
    field = ring._calculus.field

    def shortcut(stretch: str) -> Any:
        return None if (value := field._read_expanded(stretch)) is None else ring(value)

    return parse(text, _named(ring), ring, shortcut if ring._variables else None)._vector


def _from_other_algebra(ring: OreAlgebra, operator: Arithmetic) -> Vector:
    source = operator._ring
    _require_same_constants(ring, source.base_ring())
    if source._groups[2] and ring._groups[2] and source._arguments()[-1] != ring._arguments()[-1]:
        raise InputTypeError(f"the {source} has another q than the {ring}")
    return _read_text(ring, repr(operator))


def _require_same_constants(ring: OreAlgebra, field: Any) -> None:
    if field.constant_field() not in (ring.base_ring().constant_field(), ring.base_ring().prime_subfield()):
        raise InputTypeError(f"the {ring} does not hold the constants of {field}")


def _require_relations(ring: OreAlgebra, source: PBWAlgebra, names: list[str]) -> None:
    """Names are matched as text, so they have to obey the same rules on both sides."""
    _require_same_constants(ring, source.base_ring())
    known = _named(ring)
    for name in names:
        if name not in known:
            raise InputError(f"the {ring} has nothing of the name {name}")
    for first, second in combinations([name for name in source.variable_names() if name in known], 2):
        if (first in names or second in names) and known[second] * known[first] != repr(source(second) * source(first)):
            raise InputTypeError(f"{second}*{first} is another operator in the {source} than in the {ring}")


def read_generators(ring: OreAlgebra, given: tuple[Any, ...]) -> list[Vector]:
    """Take operators, or one collection, ideal or text of them."""
    if len(given) == 1:
        (only,) = given
        if isinstance(only, Ideal) and only.side() == "right":
            raise InputError("the ideals of an Ore algebra are left ideals, and this is a right ideal")
        if isinstance(only, Ideal) and only.side() != "left":
            given = tuple(only.groebner_basis(proof=True))
        elif isinstance(only, str):
            source = Source(only)
            given = tuple(
                source.text[start:end] for start, end in split_argument(source, dict.fromkeys(_named(ring)))[0]
            )
        elif hasattr(only, "gens") and hasattr(only, "ring") and not system_of(only):
            given = tuple(only.gens())
        elif hasattr(only, "__iter__") and not (isinstance(only, dict | Element) or system_of(only)):
            given = tuple(as_list(only, "the generators"))
    return [ring(value)._vector for value in given]


def polynomial_algebra(ring: OreAlgebra, given: PBWAlgebra | None) -> PBWAlgebra:
    """Return the algebra of the operators with polynomial coefficients: the given one, once checked, or a new one."""
    if given is not None:
        if not isinstance(given, PBWAlgebra):
            raise InputTypeError(f"the ring must be a Weyl or PBW algebra, not {shown(given)}")
        _require_relations(ring, given, [name for name in given.variable_names() if name in _named(ring)])
        return given
    kinds = ring._calculus.kinds
    if all(kind is Kind.DERIVATION for kind in kinds):
        return WeylAlgebra(ring.base_ring(), ring._variables)
    rules = {Kind.DERIVATION: "{0}*{1} + 1", Kind.SHIFT: "{0}*{1} + {1}", Kind.Q_SHIFT: "({2})*{0}*{1}"}
    relations = {
        f"{name}*{variable}": rules[kind].format(variable, name, ring._arguments()[-1])
        for kind, variable, name in zip(kinds, ring._variables, ring._names)
    }
    return PBWAlgebra(ring.base_ring(), ring._variables + ring._names, relations)
