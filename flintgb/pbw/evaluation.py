"""The value of an element at numbers, balls, matrices, or elements of another algebra."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import combinations
from typing import TYPE_CHECKING, Any, NamedTuple

import flint
from flint import acb, arb, fmpq

from ..core.arguments import normalize_name, shown
from ..core.balls import ball_power, exact_ball, is_float, nearest_root
from ..core.errors import DivisionError, FlintGBError, InputError, InputTypeError
from ..core.evaluation import value_of
from ..core.fields.elements import FieldElement
from ..core.fields.field import Field
from ..core.fields.rationals import QQ
from ..core.fields.substitution import by_names, field_of, fraction_terms
from ..core.foreign import FLINT_MATRICES, FLINT_MULTIVARIATE, FLINT_UNIVARIATE, adopted_ball, interop, is_of, system_of
from ..core.monomials import Coefficient, Polynomial

if TYPE_CHECKING:
    from .element import Element
    from .ring import PBWAlgebra

# FLINT aborts where it cannot hold a power, so higher ones go through the field, which checks.
_LARGEST_DEGREE_IN_FLINT = 10_000
_GUARD_BITS = 20


class Point(NamedTuple):
    """A value for each generator, all of one kind, with what turns a coefficient into that kind."""

    values: Sequence[Any]
    convert: Callable[[Coefficient], Any]
    power: Callable[[Any, int], Any] = pow
    commutes: bool = True

    def value(self, terms: Polynomial) -> Any:
        converted = {monomial: self.convert(value) for monomial, value in terms.items()}
        return value_of(converted, self.values, None, self.power) if terms else self.convert(0)


def named_values(given: Any, named: Mapping[str, Any]) -> dict[str, Any]:
    """Return the values of a dict and of keywords by their names."""
    if not isinstance(given, Mapping | None):
        raise InputTypeError(f"the values must be a dict such as {{'a': 1}}, not {shown(given)}")
    pairs = [*(given or {}).items(), *named.items()]
    values = {normalize_name(str(name).strip()): value for name, value in pairs}
    if len(values) < len(pairs):
        raise InputError("a name is given more than one value")
    return values


def evaluate(element: Element, arguments: Sequence[Any], named: Mapping[str, Any]) -> Any:
    """Return the value at a point that is given as for ``f(...)``."""
    ring, given = element.parent(), _as_dict(element.parent(), arguments, named)
    given = {name: adopted_ball(value) for name, value in given.items()}
    parameters = {name: given.pop(name) for name in ring.base_ring().variable_names() if name in given}
    for name in given.keys() - {*ring.variable_names()}:
        ring._index(name)
    if any(map(_is_inexact, [*given.values(), *parameters.values()])):
        return _approximately(element, given | parameters)
    if parameters:
        element = element.specialize(parameters)
        ring = element.parent()
    point = point_of(ring, [given[name] if name in given else ring._symbols[name] for name in ring.variable_names()])
    require_relations(ring, point)
    field = ring.base_ring()
    is_plain = ring._flint_context is not None and point.power == field._power
    if is_plain and not field.characteristic() and max(element.degrees()) <= _LARGEST_DEGREE_IN_FLINT:
        return field._handed_out(element._flint(*point.values))
    value = point.value(element._dict)
    return field._handed_out(value) if is_plain else value


def _as_dict(ring: PBWAlgebra, arguments: Sequence[Any], named: Mapping[str, Any]) -> dict[str, Any]:
    if len(arguments) == 1 and isinstance(arguments[0], Mapping) and not system_of(arguments[0]):
        return named_values(arguments[0], named)
    if len(arguments) == 1 and isinstance(arguments[0], list | tuple):
        arguments = arguments[0]
    if (arguments or not named) and len(arguments) != ring.ngens():
        names = ", ".join(ring.variable_names())
        raise InputError(f"{len(arguments)} values were given for the {ring.ngens()} variables {names}")
    return named_values(dict(zip(ring.variable_names(), arguments)), named)


def _is_inexact(value: Any) -> bool:
    return isinstance(value, arb | acb) or is_float(value)


def _has_algebra(value: Any) -> bool:
    """Tell whether this is an element of one of our algebras or of a quotient."""
    return hasattr(value, "parent") and not isinstance(value, FieldElement) and not system_of(value)


def point_of(ring: PBWAlgebra, values: Sequence[Any]) -> Point:
    """Bring exact values to one kind: that of the matrices, the algebra or the largest field among them."""
    field = ring.base_ring()
    if any(isinstance(value, FLINT_MATRICES) or is_of(value, "sympy", "MatrixBase") for value in values):
        return _matrix_point(field, values)
    if (algebra := next((value.parent() for value in values if _has_algebra(value)), None)) is not None:
        return algebra_point(field, algebra, values)
    if polynomials := [value for value in values if isinstance(value, FLINT_UNIVARIATE + FLINT_MULTIVARIATE)]:
        return algebra_point(field, interop.reading.own_ring(polynomials), values)
    try:
        read = [ring(value) if isinstance(value, str) or system_of(value) else value for value in values]
    except FlintGBError:
        if not any(system_of(value) == "sympy" for value in values):
            raise
        return _sympy_point(field, values)
    if any(_has_algebra(value) and not value.is_constant() for value in read):
        return algebra_point(field, ring, read)
    return _field_point(field, [value.lc() if _has_algebra(value) else value for value in read])


def _into(source: Field, target: Field) -> Callable[[Any], Coefficient]:
    inclusion = None if source == target else by_names(source, target)
    return target._convert if inclusion is None else lambda value: inclusion(source._convert(value))


def algebra_point(field: Field, algebra: Any, values: Sequence[Any]) -> Point:
    """Return the point with these values in an algebra, or in a quotient of one."""
    inclusion = _into(field, algebra.base_ring())
    commutes = not hasattr(algebra, "is_commutative") or algebra.is_commutative()
    read = getattr(algebra, "_element", algebra)
    return Point(list(map(read, values)), lambda value: algebra(inclusion(value)), pow, commutes)


def _field_point(field: Field, values: Sequence[Any]) -> Point:
    fields = [field, *filter(None, map(field_of, values))]
    target = max(fields, key=lambda own: (len(own.variable_names()), own.characteristic()))
    return Point(list(map(target._read, values)), _into(field, target), target._power)


def _sympy_point(field: Field, values: Sequence[Any]) -> Point:
    def convert(value: Any) -> Any:
        return interop.sympy_output.to_sympy(field._read(value))

    return Point([value if system_of(value) == "sympy" else convert(value) for value in values], convert)


def _matrix_point(field: Field, values: Sequence[Any]) -> Point:
    matrices = [value for value in values if isinstance(value, FLINT_MATRICES) or is_of(value, "sympy", "MatrixBase")]
    shapes = {(m.nrows(), m.ncols()) if isinstance(m, FLINT_MATRICES) else m.shape for m in matrices}
    if len({size for shape in shapes for size in shape}) != 1:
        raise InputError("the matrices must be square, and of one size")
    is_flint, one = isinstance(matrices[0], FLINT_MATRICES), matrices[0] ** 0
    if is_flint and not field.is_prime_field():
        raise InputTypeError(f"FLINT has no matrices over {field}; use SymPy's")
    if is_flint and (prime := field.characteristic()):
        for matrix in matrices:
            if not hasattr(matrix[0, 0], "modulus") or matrix[0, 0].modulus() != prime:
                raise InputTypeError(f"over {field}, FLINT's matrices must have the modulus {prime}")

    def convert(value: Any) -> Any:
        return one * (field._read(value) if is_flint else interop.sympy_output.to_sympy(field._read(value)))

    values = [value if any(value is matrix for matrix in matrices) else convert(value) for value in values]
    return Point(values, convert, pow, commutes=False)


def require_relations(ring: PBWAlgebra, point: Point, noun: str = "values") -> None:
    """Raise unless the values multiply as the generators do."""
    algebra, names, values = ring._algebra, ring.variable_names(), point.values
    pairs = algebra.relations if point.commutes else (pair[::-1] for pair in combinations(range(len(names)), 2))
    for later, earlier in pairs:
        product = ring.gen(later) * ring.gen(earlier)
        if _differ(values[later] * values[earlier], point.value(product._dict)):
            hint = "; numbers need a commutative ring, and subs replaces in the standard form" * point.commutes
            raise InputError(
                f"the {noun} break the relation {names[later]}*{names[earlier]} = {product}{hint * (noun == 'values')}"
            )


def _differ(left: Any, right: Any) -> bool:
    if is_of(left, "sympy", "MatrixBase"):
        return any(entry.cancel() != 0 for entry in left - right)
    return bool((left - right).cancel() != 0) if system_of(left) == "sympy" else bool(left != right)


def _approximately(element: Element, given: Mapping[str, Any]) -> Any:
    """Compute in balls, at least as precisely as they are given. Floats give the midpoint."""
    ring, field = element.parent(), element.parent().base_ring()
    if field.characteristic():
        raise InputTypeError(f"floats and balls have no meaning over {field}")
    if not ring.is_commutative():
        raise InputError(f"evaluating at floats or balls needs a commutative ring, and this one is not: {ring}")
    balls = [value for value in given.values() if isinstance(value, arb | acb)]
    with flint.ctx.workprec(max([flint.ctx.prec, *(ball.bits() for ball in balls)]) + _GUARD_BITS):
        known = {name: _as_ball(value) for name, value in given.items()}
        known |= _embedding(field, known)

        def at(terms: Polynomial, names: Sequence[str], convert: Callable[[Any], Any]) -> Any:
            for name, column in zip(names, zip(*terms)):
                if name not in known and any(column):
                    raise InputError(f"beside floats or balls, {name} needs a value too")
            return Point([known.get(name) for name in names], convert, ball_power).value(terms)

        def coefficient(value: Coefficient) -> Any:
            parts = fraction_terms(field, field._convert(value))
            numerator, denominator = (at(part, field.variable_names(), arb) for part in parts)
            if denominator.contains(0):
                raise DivisionError(f"the denominator of {shown(value)} may vanish at these values")
            return numerator / denominator

        value = at(element._dict, ring.variable_names(), coefficient)
    is_complex = any(isinstance(ball, acb) for ball in known.values())
    if balls:
        return acb(value) if is_complex else value
    return complex(value) if is_complex else float(value)


def _as_ball(value: Any) -> Any:
    if isinstance(value, arb | acb):
        return value
    return exact_ball(value) if is_float(value) else arb(fmpq(QQ._read(value)))


def _embedding(field: Field, known: Mapping[str, Any]) -> dict[str, Any]:
    """The value for the generator of a number field only chooses a root, so return that in its place."""
    if (modulus := field._minimal_polynomial()) is not None and (name := field.variable_names()[-1]) in known:
        root = acb(known[name])
        size = flint.arb_poly([abs(number) for number in modulus.coeffs()])(abs(root))
        if abs(flint.acb_poly(modulus)(root)) > size * 2.0**-30:
            raise InputError(f"{known[name]} is no root of the polynomial of {field.constant_field()}")
        found = nearest_root(modulus, root)
        return {name: acb(found) if isinstance(known[name], acb) else found}
    return {}
