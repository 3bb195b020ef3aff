"""Write fields, rings, elements and ideals as Sage's."""

from __future__ import annotations

import functools
import importlib
import importlib.util
import math
import operator
import sys
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from flint import acb, arb, fmpq, fmpz, fmpz_mod, nmod

from ..core.arguments import as_names, shown
from ..core.errors import FlintGBError, InputError, InputTypeError
from ..core.fields import finite_fields
from ..core.fields.algebraic_numbers import AlgebraicNumber
from ..core.fields.field import Field
from ..core.fields.fractions import RationalFunction
from ..core.fields.rationals import QQ, _as_residue
from ..core.foreign import FLINT_MULTIVARIATE, FLINT_UNIVARIATE, is_of, system_of
from ..core.monomials import Coefficient
from ..core.orders import TermOrder
from ..pbw.coercion import is_collection, is_residue
from ..pbw.element import Element
from ..pbw.ring import PBWAlgebra
from .flint_polynomials import own_ring
from .names import underscored_names
from .orders import blocks_of, require_small_weights

_MODULES = {
    "QQ": "rings.rational_field",
    "GF": "rings.finite_rings.finite_field_constructor",
    "NumberField": "rings.number_field.number_field",
    "PolynomialRing": "rings.polynomial.polynomial_ring_constructor",
    "TermOrder": "rings.polynomial.term_order",
    "FreeAlgebra": "algebras.free_algebra",
    "RealBallField": "rings.real_arb",
    "ComplexBallField": "rings.complex_arb",
    "matrix": "matrix.constructor",
}
# Sage's modules depend on each other, and only these entries import them in an order that works.
_ENTRIES = ("sage.all", "sage.all__sagemath_singular")


class MissingSageError(FlintGBError, ImportError):
    """Sage, or the part of it that a conversion needs, is not installed."""


def _sage(name: str) -> Any:
    """Return one of Sage's global names."""
    try:
        if "sage.rings.integer" not in sys.modules:
            importlib.import_module(next(filter(importlib.util.find_spec, _ENTRIES), _ENTRIES[0]))
        return getattr(importlib.import_module(f"sage.{_MODULES[name]}"), name)
    except ImportError as error:
        raise MissingSageError(
            f"this needs Sage's {name}: run it in Sage, or install passagemath-singular and passagemath-combinat"
        ) from error


def to_sage(value: Any, variable: str = "x") -> Any:
    """
    Return the counterpart in Sage of an object of flintgb or of FLINT, which has no ``to_sage`` method.

    INPUT:

    - ``value`` -- a field, a ring, an element, a coefficient, an ideal or a basis; a number, a ball or a polynomial of
      FLINT; or a list or a dict of such things, as the points of a variety are
    - ``variable`` -- the name for the variable of a univariate FLINT polynomial, which has none

    OUTPUT: what the object's own ``to_sage`` returns, a number, a ball or a polynomial of Sage, a list or a dict

    EXAMPLES::

        >>> from flintgb.interop import to_sage
        >>> to_sage(dmodules.bernstein_sato(PolynomialRing(QQ, "x")("x^2")), "s").factor()  # doctest: +SKIP
        (s + 1/2) * (s + 1)
    """
    if isinstance(value, RationalFunction | AlgebraicNumber):
        constants = PBWAlgebra(value.parent(), ())
        return write_elements(constants, [constants(value)])[0].constant_coefficient()
    if isinstance(value, int | Fraction | fmpz | fmpq | nmod | fmpz_mod):
        field: Field = finite_fields.prime_field(residue[1]) if (residue := _as_residue(value)) else QQ
        return _number(_prime_field(field), field(value))
    if isinstance(value, arb | acb):
        return _ball(value, max(53, value.bits()))
    if isinstance(value, dict) and not system_of(value):
        return {key: to_sage(item, variable) for key, item in value.items()}
    if isinstance(value, FLINT_UNIVARIATE):
        field = own_ring(value).base_ring()
        return _univariate(_prime_field(field), value, _checked_names(as_names([variable]))[0])
    if isinstance(value, FLINT_MULTIVARIATE):
        return own_ring(value)(value).to_sage()
    if hasattr(value, "to_sage"):
        return value.to_sage()
    if is_residue(value):
        return value.lift().to_sage()
    if is_collection(value):
        return [to_sage(item, variable) for item in value]
    raise InputTypeError(f"cannot convert {shown(value)}, of type {type(value).__name__}, to Sage")


def _ball(value: Any, bits: int) -> Any:
    """Return a ball of Sage that holds this one. Midpoints and radii are binary fractions, and pass exactly."""
    if isinstance(value, acb):
        return _sage("ComplexBallField")(bits)(_ball(value.real, bits), _ball(value.imag, bits))
    if not value.is_finite():
        raise InputError(f"cannot convert the infinite ball {value} to Sage")
    balls, two = _sage("RealBallField")(bits), _sage("QQ")(2)
    middle, radius = (int(digits) * two ** int(power) for digits, power in map(arb.man_exp, (value.mid(), value.rad())))
    return balls(middle).add_error(balls(radius))


def _checked_names(names: Sequence[str]) -> list[str]:
    for name in (names := underscored_names(names)):
        if not (name[0].isalpha() and name.replace("_", "").isalnum()):
            raise InputError(f"Sage refuses the name {name!r}: it must have letters and digits, and a letter first")
    return list(names)


def _prime_field(field: Field) -> Any:
    return _sage("GF")(field.characteristic()) if field.characteristic() else _sage("QQ")


def _number(prime_field: Any, value: Any) -> Any:
    return prime_field((int(value.p), int(value.q)) if hasattr(value, "q") else int(value))


def _univariate(prime_field: Any, polynomial: Any, variable: str = "x") -> Any:
    return prime_field[variable]([_number(prime_field, value) for value in polynomial.coeffs()])


def write_field(field: Field) -> Any:
    """Return Sage's field."""
    prime_field, names = _prime_field(field), _checked_names(field.variable_names())
    if count := len(field.parameters()):
        return _sage("PolynomialRing")(write_field(field.constant_field()), names[:count]).fraction_field()
    if not field.is_prime_field():
        modulus = _univariate(prime_field, field._minimal_polynomial())
        if not field.characteristic():
            return _sage("NumberField")(modulus, names[0])
        return _sage("GF")(field.order(), names[0], modulus=modulus)
    return prime_field


def _write_order(order: TermOrder) -> Any:
    require_small_weights(order, "Sage")
    make = _sage("TermOrder")
    if (blocks := blocks_of(order)) is None:
        return make(_sage("matrix")(order.matrix()))
    parts = [
        make("w" + block.name, block.weights) if block.is_weighted else make(block.name, len(block.weights))
        for block in blocks
    ]
    return functools.reduce(operator.add, parts) if parts else "degrevlex"


def write_ring(ring: PBWAlgebra) -> Any:
    """Return Sage's multivariate polynomial ring, or its G-algebra."""
    base, names = write_field(ring.base_ring()), _checked_names(ring.variable_names())
    order = _write_order(ring.term_order())
    if ring.is_commutative():
        return _sage("PolynomialRing")(base, len(names), names, order=order)
    if ring.characteristic() >= 2**29:
        raise InputError(f"Sage has no G-algebras over {ring.base_ring()}: the prime must be below 2^29")
    free = _sage("FreeAlgebra")(base, len(names), names)
    sides = write_elements(ring, list(ring.relations().values()), free)
    words = [free.gen(later) * free.gen(earlier) for later, earlier in ring._algebra.relations]
    return free.g_algebra(dict(zip(words, sides)), order=order, check=False)


def write_elements(ring: PBWAlgebra, elements: Sequence[Element], target: Any = None) -> list[Any]:
    """Return the elements in a ring of Sage, by default `write_ring`. Variables and parameters go by name."""
    if target is None:
        target = write_ring(ring)
    elif not is_of(target, "sage", "Parent"):
        raise InputTypeError(f"expected a ring of Sage, not {shown(target)}")
    writer = _Writer(ring, target)
    try:
        return [writer.write(element) for element in elements]
    except FlintGBError:
        raise
    except (ArithmeticError, TypeError, ValueError) as error:
        raise InputError(f"Sage's {target} cannot hold this element: {error}") from error


def write_ideal(ring: PBWAlgebra, generators: Sequence[Element], side: str, target: Any = None) -> Any:
    """Return Sage's ideal."""
    target = write_ring(ring) if target is None else target
    elements = write_elements(ring, generators or [ring.zero()], target)
    if ring.is_commutative():
        return target.ideal(elements)
    if side == "right":
        raise InputError("Sage's G-algebras have no right ideals; convert the generators")
    return target.ideal(elements, side=side)


class _Writer:
    def __init__(self, ring: PBWAlgebra, target: Any) -> None:
        self._ring, self._field, self._target = ring, ring.base_ring(), target
        if self._field.characteristic() not in (0, target.characteristic()):
            raise InputTypeError(f"cannot convert an element over {self._field} to Sage's {target}")
        self._prime_field = _prime_field(self._field)
        self._generators = dict(target.gens_dict_recursive())
        for names in (ring.variable_names(), self._field.variable_names()):
            renamed = zip(names, underscored_names(names))
            self._generators |= {
                ours: self._generators[theirs] for ours, theirs in renamed if theirs in self._generators
            }
        self._takes_terms = (
            is_of(target, "sage", "MPolynomialRing_base")
            and list(target.variable_names()) == underscored_names(ring.variable_names())
            and target.base_ring().is_field()
        )

    def write(self, element: Element) -> Any:
        target, terms = self._target, {key: self._coefficient(value) for key, value in element._dict.items()}
        if self._takes_terms:
            base = target.base_ring()
            return target({monomial: base(value) for monomial, value in terms.items()})
        return self._evaluate(terms, self._ring.variable_names(), self._constant)

    def _constant(self, value: Any) -> Any:
        base = self._target.base_ring()
        return self._target(value if value.parent() is self._target else base(value))

    def _evaluate(self, terms: dict[Any, Any], names: Sequence[str], convert: Callable[[Any], Any]) -> Any:
        """Multiply out in standard order, and add in pairs, since each of Sage's additions copies its operands."""
        sums = [
            math.prod(
                (self._named(name) ** int(power) for name, power in zip(names, key) if power), start=convert(value)
            )
            for key, value in terms.items()
        ] or [convert(self._prime_field.zero())]
        while len(sums) > 1:
            sums = [left + right for left, right in zip(sums[::2], sums[1::2])] + sums[len(sums) & ~1 :]
        return sums[0]

    def _named(self, name: str) -> Any:
        if name not in self._generators:
            raise InputError(f"Sage's {self._target} has no generator named {name!r}")
        return self._generators[name]

    def _coefficient(self, value: Coefficient) -> Any:
        if isinstance(value, AlgebraicNumber):
            residue = _univariate(self._prime_field, value._residue)
            return residue[0] if residue.degree() < 1 else residue(self._root)
        if isinstance(value, RationalFunction):
            numerator, denominator = map(self._in_parameters, (value._numerator, value._denominator))
            return numerator if denominator == 1 else numerator / denominator
        return _number(self._prime_field, value)

    def _in_parameters(self, polynomial: Any) -> Any:
        # Parameters multiply only with numbers of the target's characteristic. Over QQ the parts are integral.
        numbers = _sage("GF")(prime) if (prime := self._target.characteristic()) else self._prime_field
        terms = {powers: numbers(int(value)) for powers, value in polynomial.terms()}
        return self._evaluate(terms, self._field.variable_names(), numbers)

    @functools.cached_property
    def _root(self) -> Any:
        """The generator of the target's coefficients, which must satisfy the same equation as ours."""
        field: Any = self._field
        root = self._target.base_ring().gen()
        if _univariate(self._prime_field, field.polynomial())(root) != 0:
            raise InputTypeError(f"cannot convert an element over {field} to Sage's {self._target}")
        return root
