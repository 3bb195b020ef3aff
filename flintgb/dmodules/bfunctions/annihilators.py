"""The annihilators of powers of a polynomial, of rational functions and of exponentials."""

from __future__ import annotations

import time
from functools import partial
from typing import Any, Unpack

from ...core.errors import DivisionError, InputError
from ...core.fields import factoring
from ...core.fields.fractions import RationalFunction, polynomial_gcd
from ...core.fields.rational_functions import RationalFunctionField
from ...core.fields.rationals import QQ
from ...core.monomials import Coefficient, Polynomial, TermList
from ...core.orders import TermOrder
from ...core.runtime.control import Control
from ...engines.result import Result
from ...operations.extensions import untagged
from ...operations.weyl.images import Input, solved
from ...operations.weyl.minimal_polynomials import as_rational
from ...operations.weyl.runs import Runs
from ...operations.weyl.spaces import padded
from ...pbw.coercion import common_ring
from ...pbw.element import Element
from ...pbw.families import PolynomialRing
from ...pbw.ideals.ideal import Ideal
from ...pbw.ideals.operations import reorder
from ...pbw.options import Options, controlled
from ...pbw.provenance import Origin, are_places, repeatable
from ...pbw.ring import PBWAlgebra
from ..functions import are_polynomials, as_polynomial, as_polynomials, operators_on, ring_of_texts
from ..systems.parameters import read_parameters
from ..weyl import names_of
from .powers import (
    SECOND,
    Layout,
    all_terms,
    gradient,
    graph_basis,
    joint_annihilator,
    layouts,
    substituted,
    symbolic_annihilator,
    variable_count,
    winning_layout,
)
from .roots import bernstein_roots

__all__ = ["annihilator", "annihilator_exp", "annihilator_fs", "annihilator_power"]


def annihilator_fs(f: Any, **options: Unpack[Options]) -> Ideal:
    r"""
    Return the left ideal of the operators in `D[s]` that annihilate `f^s`, or `f_1^{s_1} \cdots f_p^{s_p}`.

    INPUT:

    - ``f`` -- a nonzero element of a polynomial ring of characteristic zero, or a list of them
    - ``options`` -- ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as in ``groebner_basis``

    OUTPUT: an ideal of the ring on the variables of ``f``, their derivatives and a central ``s``, under degrevlex.
    Several polynomials get ``s1``, ``s2``, ... If one of the new names is taken, it gets an underscore.

    EXAMPLES::

        >>> I = dmodules.annihilator_fs(PolynomialRing(QQ, "x, y")("x^2 + y^3"))
        >>> I.ring().gens()
        (x, y, dx, dy, s)
        >>> I.gens()
        (-1/2*x*dx - 1/3*y*dy + s, y^2*dx - 2/3*x*dy)
        >>> "y*dy - s1 + x*dx - s2" in dmodules.annihilator_fs(["x", "x + y"])
        True

    ALGORITHM:

    Eliminate `\partial_t` from the ideal of `s + f \partial_t` and all `\partial_i + f_i \partial_t` (Briançon and
    Maisonobe). That is done modulo primes, and only the part without `\partial_t` is lifted.
    """
    functions = as_polynomials(f, "annihilator_fs")
    with controlled(options) as control:
        return reorder(_of_symbolic_powers(functions, None, control), TermOrder("degrevlex"), control)


def annihilator(numerator: Any, denominator: Any = 1, **options: Unpack[Options]) -> Ideal:
    r"""
    Return the left ideal of all operators that annihilate a polynomial, or a quotient of two.

    INPUT:

    - ``numerator``, ``denominator`` -- nonzero elements of one polynomial ring of characteristic zero. One of the
      two may be a number or text. An element of a ``RationalFunctionField`` can stand for either, or for both.
    - ``options`` -- ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as in ``groebner_basis``

    OUTPUT: an ideal of the ``WeylAlgebra`` on the ring's variables

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "x, y, z, w")
        >>> f = R("x^2 + y^2 + z^2 + w^2")
        >>> "dx^3" in dmodules.annihilator(f), "dx^2 + dy^2 + dz^2 + dw^2" in dmodules.annihilator(1, f)
        (True, True)
        >>> dmodules.annihilator(RationalFunctionField(QQ, "x")("x/(x + 1)")).gens()
        (x*dx^2 + dx^2 + 2*dx, x^2*dx + x*dx - 1)

    ALGORITHM:

    Write the function as `g f^k`, with `k` no greater than any integer root of the Bernstein-Sato polynomial of `f`.
    Then `\operatorname{Ann} f^k` comes from `\operatorname{Ann} f^s`, and syzygies give the `P` with `P g` in it.
    """
    top, bottom = _as_fraction(numerator, denominator)
    with controlled(options) as control:
        cofactor, base, exponent = _as_multiple_of_power(top, bottom)
        ideal = _of_product(cofactor, base, base.parent()(exponent), None, control)
        return reorder(ideal, TermOrder("degrevlex"), control)


def annihilator_power(f: Any, exponent: Any, **options: Unpack[Options]) -> Ideal:
    r"""
    Return the left ideal of all operators that annihilate `f^k`.

    INPUT:

    - ``f`` -- a nonzero element of a polynomial ring of characteristic zero
    - ``exponent`` -- `k`: an integer, a rational, or any other element of the ring's field. New symbols in it
      become parameters of the field.
    - ``options`` -- ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as in ``groebner_basis``

    OUTPUT: an ideal of the ``WeylAlgebra`` on the ring's variables

    EXAMPLES::

        >>> x = PolynomialRing(QQ, "x").gen()
        >>> dmodules.annihilator_power(x, "1/2").gens()
        (x*dx - 1/2,)
        >>> dmodules.annihilator_power(x**2, "1/2").gens()
        (dx^2, x*dx - 1)
        >>> dmodules.annihilator_power(x**2, "a").gens()
        (x*dx - 2*a,)

    ALGORITHM:

    Put `s = k` in `\operatorname{Ann} f^s`. That gives everything unless `k - r` is a positive integer for a root `r`
    of the Bernstein-Sato polynomial. Then put `s = r` for the least such root, and take syzygies with `f^{k-r}`.
    """
    f = as_polynomial(f, "annihilator_power")
    ring = _with_symbols(f.parent(), exponent)
    f, power = ring(f), ring._element(exponent)
    if not power.is_constant():
        raise InputError(f"the exponent must be a constant, not {power}; annihilator_fs takes a symbolic one")
    with controlled(options) as control:
        return reorder(_of_product(ring.one(), f, power, None, control), TermOrder("degrevlex"), control)


def annihilator_exp(f: Any, **options: Unpack[Options]) -> Ideal:
    r"""
    Return the left ideal of all operators that annihilate `e^f`.

    INPUT:

    - ``f`` -- an element of a polynomial ring of characteristic zero
    - ``options`` -- those of the other annihilators; this one is exact and takes no time

    OUTPUT: the ideal of all `\partial_i - f_i` in the ``WeylAlgebra`` on the ring's variables. It is a maximal one.

    EXAMPLES::

        >>> dmodules.annihilator_exp(PolynomialRing(QQ, "x, y")("x^2*y")).gens()
        (-2*x*y + dx, -x^2 + dy)
    """
    f = as_polynomial(f, "annihilator_exp", nonzero=False)
    ring, count = operators_on(f.parent()), f.parent().ngens()
    with controlled(options):
        parts = (Element(ring, padded(part, (0,) * count)) for part in gradient((f or f.parent().one())._dict))
        return Ideal(ring, [derivative - part for derivative, part in zip(ring.gens()[count:], parts)])


def _with_symbols(ring: PBWAlgebra, exponent: Any) -> PBWAlgebra:
    """Return the ring, with the new symbols of an exponent as further parameters."""
    field = ring.base_ring()
    if field._minimal_polynomial() is not None or isinstance(exponent, Element):
        return ring
    own, _ = read_parameters([exponent], None)
    new = [name for name in own.variable_names() if name not in names_of(ring)]
    if not new or not own._has_flint_fractions:
        return ring
    return PolynomialRing(RationalFunctionField(QQ, [*field.variable_names(), *new]), ring.variable_names())


def _as_fraction(numerator: Any, denominator: Any) -> tuple[Element, Element]:
    known, texts = (
        common_ring([numerator, denominator]),
        [part for part in (numerator, denominator) if isinstance(part, str)],
    )
    if known is None and texts and not any(isinstance(part, RationalFunction) for part in (numerator, denominator)):
        known = ring_of_texts(texts)
    is_foreign = known is not None and not any(isinstance(part, Element) for part in (numerator, denominator))
    if known is not None and is_foreign and known.is_commutative() and known.ngens() and known.base_ring() == QQ:
        # Text, SymPy and Sage can give the whole fraction as one object.
        numerator, known = RationalFunctionField(QQ, known.variable_names())(numerator), None
    if (field := _field_of_fraction(numerator, denominator, known)) is not None:
        ring: PBWAlgebra = PolynomialRing(field._base, field.variable_names())
        as_polynomial(ring.one(), "annihilator")
        top, divisor = (field(repr(part) if isinstance(part, Element) else part) for part in (numerator, denominator))
        if not divisor:
            raise DivisionError("the denominator is zero")
        value = top / divisor
        return _as_fraction(*(ring(dict(part.to_dict())) for part in (value._numerator, value._denominator)))
    ring = as_polynomial(numerator if known is None else known.one(), "annihilator", nonzero=False).parent()
    if not (bottom := ring._element(denominator)):
        raise DivisionError("the denominator is zero")
    return as_polynomial(ring._element(numerator), "annihilator"), bottom


def _field_of_fraction(numerator: Any, denominator: Any, ring: PBWAlgebra | None) -> RationalFunctionField | None:
    """Return the field of a part that is a rational function of the variables, and not just of parameters."""
    for field in (part.parent() for part in (numerator, denominator) if isinstance(part, RationalFunction)):
        if ring is None or (ring.is_commutative() and ring.base_ring() == field.base_ring()):
            return field
    return None


def _as_multiple_of_power(top: Element, bottom: Element) -> tuple[Element, Element, int]:
    """Return g, f and k with top/bottom = g*f^k up to a constant. Over QQ, f is squarefree, which is much easier."""
    ring = top.parent()
    if bottom.is_constant():
        return top, ring.one(), 0
    if ring.base_ring() != QQ:
        return top, bottom, -1
    common = polynomial_gcd(top._flint, bottom._flint)
    factors = factoring.factor(bottom._flint / common, squarefree=True)[1]
    cofactor, base, most = Element(ring, top._flint / common), ring.one(), max((int(e) for _, e in factors), default=0)
    for factor, multiplicity in factors:
        base *= Element(ring, factor)
        cofactor *= Element(ring, factor) ** (most - int(multiplicity))
    return cofactor, base, -most


def _is_layout(f: Element, layout: tuple[Any, ...]) -> bool:
    count = f.parent().ngens()
    has_shape = tuple(map(type, layout)) == (tuple, bool, int)
    return has_shape and len(layout[0]) == count and are_places(layout[0], count) and layout[2] > 0


def _make_product(cofactor: Element, f: Element, exponent: Element, layout: tuple[Any, ...]) -> bool:
    return cofactor.parent() == f.parent() == exponent.parent() and bool(cofactor and f) and _is_layout(f, layout)


@repeatable("annihilator_fs", Element, tuple, suit=_is_layout)
def _of_symbolic_power(f: Element, chosen: tuple[Any, ...] | None, control: Control) -> Ideal:
    """Old pickles name this operation."""
    return _of_symbolic_powers((f,), chosen, control)


def _is_joint_layout(functions: tuple[Any, ...], chosen: tuple[Any, ...]) -> bool:
    return are_polynomials(functions) and _is_layout(functions[0], chosen)


@repeatable("annihilator_of_powers", tuple, tuple, suit=_is_joint_layout)
def _of_symbolic_powers(functions: tuple[Element, ...], chosen: tuple[Any, ...] | None, control: Control) -> Ideal:
    """Return the annihilator of the product of the f^s under the order of a layout, by default the quickest."""
    start, runs, ring, powers = time.perf_counter(), Runs(control), functions[0].parent(), len(functions)
    layout = Layout(*chosen) if chosen else None
    if not ring.ngens():
        return Ideal(operators_on(ring, powers), [])
    given = Input(ring.base_ring(), [f._dict for f in functions])
    basis, proved = solved(partial(_symbolic_basis, layout), given, runs)
    layout = layout or winning_layout(all_terms(given.polynomials), runs)
    operators = operators_on(ring, powers, layout.algebra(QQ, 1, powers).order)
    return _from_basis(operators, basis, proved, start, (_of_symbolic_powers, (functions, tuple(layout))))


def _symbolic_basis(layout: Layout | None, given: Input, runs: Runs) -> list[TermList]:
    return joint_annihilator(given.field, given.polynomials, runs, layout)[1]


@repeatable("annihilator", Element, Element, Element, tuple, suit=_make_product)
def _of_product(
    cofactor: Element, f: Element, exponent: Element, chosen: tuple[Any, ...] | None, control: Control
) -> Ideal:
    """Return Ann(cofactor*f^exponent) under the order of a layout."""
    start, runs, ring = time.perf_counter(), Runs(control), f.parent()
    layout = Layout(*chosen) if chosen else None
    if not ring.ngens():
        return Ideal(operators_on(ring), [])
    steps, is_certain = _steps_down(f, exponent.constant_coefficient(), control)
    multiplier, power = cofactor * f**steps, exponent - steps
    base = f if power else ring.one()
    if base.is_constant():
        layout = layout or layouts(multiplier._dict)[0]
    given = Input(ring.base_ring(), [multiplier._dict, base._dict, power._dict])
    basis, proved = solved(partial(_product_basis, layout), given, runs)
    layout = layout or winning_layout(base._dict, runs)
    operators, origin = (
        operators_on(ring, order=layout.algebra(QQ).order),
        (_of_product, (cofactor, f, exponent, tuple(layout))),
    )
    return _from_basis(operators, basis, proved and is_certain, start, origin)


def _steps_down(f: Element, exponent: Coefficient, control: Control) -> tuple[int, bool]:
    """Return an m >= 0 for which s = exponent - m gives the whole annihilator, and whether that is certain."""
    if (power := as_rational(exponent)) is None:
        return 0, True
    # In n variables the roots lie above -n (Saito), but for the root -1 when n is 1.
    if f.is_constant() or power <= min(-1, 1 - len(f.variables())):
        return 0, True
    if power.q == 1 and power >= 0:
        return int(power), True
    roots = bernstein_roots(Input(f.parent().base_ring(), [f._dict]), "auto", control)
    return max([0, *(int(power - root) for root in roots if (power - root).q == 1)]), control.proof


def _product_basis(layout: Layout | None, given: Input, runs: Runs) -> list[TermList]:
    """Return the basis of the P with P*g in Ann f^s at s = k, given g, f and the constant k."""
    field, (multiplier, f, power) = given
    layout, symbolic = symbolic_annihilator(field, f, runs, layout)
    algebra, exponent = layout.algebra(field), next(iter(power.values()), field.zero())
    generators = [substituted(element, exponent) for element in reversed(symbolic)]
    basis = runs.basis("power", algebra, generators, "f4")
    if not any(map(any, multiplier)):
        return basis
    pairs: list[tuple[Polynomial, Polynomial]] = [(element.as_dict(), {}) for element in reversed(basis)]
    pairs.append((padded(multiplier, (0,) * variable_count(f)), {algebra.unit: field.one()}))
    graph = graph_basis(algebra, pairs, runs)[1]
    return [untagged(vector, algebra.count) for vector in graph if vector.head[-1:] == SECOND]


def _from_basis(ring: PBWAlgebra, basis: list[TermList], proved: bool, start: float, origin: Origin) -> Ideal:
    return Ideal(ring, [])._derived_from_basis(Result(basis, proved, {"engine": "elimination"}), start, origin)
