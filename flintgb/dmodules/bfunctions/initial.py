"""Initial ideals for the weights (-w, w), and the b-functions of ideals."""

from __future__ import annotations

import math
from functools import partial
from typing import Any, Unpack

from flint import fmpq, fmpq_poly

from ...core.arguments import shown
from ...core.errors import InputError, InputTypeError
from ...core.fields.rationals import QQ
from ...core.monomials import TermList
from ...core.runtime.control import Control
from ...operations.extensions import Row
from ...operations.weyl.images import Input, solved
from ...operations.weyl.initial import indicial_polynomial, quickest_weighted_basis, weighted_basis, winning_ties
from ...operations.weyl.minimal_polynomials import univariate
from ...operations.weyl.runs import Runs
from ...operations.weyl.spaces import Space
from ...pbw.element import Element
from ...pbw.families import PolynomialRing
from ...pbw.ideals.ideal import Ideal
from ...pbw.options import Options, controlled
from ...pbw.provenance import repeatable
from ..systems.parameters import as_parameters
from ..weyl import Weyl, fresh_names, weyl_ideal, weyl_system

__all__ = ["b_function", "initial_ideal"]


def initial_ideal(ideal: Ideal, weights: Any, **options: Unpack[Options]) -> Ideal:
    r"""
    Return the ideal of the initial forms for the weight `-w_i` of `x_i` and `w_i` of its derivative.

    INPUT:

    - ``ideal`` -- a left ideal of a Weyl algebra of characteristic zero; central variables have the weight 0
    - ``weights`` -- `w`: an integer or rational of any sign for each variable, as a list or as text with commas.
      The whole of `(-w, w)` is taken too.
    - ``options`` -- ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as in ``groebner_basis``

    OUTPUT: an ideal of the same ring. An initial form is the sum of the terms of the greatest weight.

    EXAMPLES::

        >>> I = WeylAlgebra(QQ, "x").ideal("x*(1 - x)*dx^2 + (1/2 - 3*x)*dx - 1")
        >>> dmodules.initial_ideal(I, [1]).gens()
        (x*dx^2 + 1/2*dx,)
        >>> dmodules.initial_ideal(I, [-1]).gens()
        (x^2*dx^2 + 3*x*dx + 1,)

    ALGORITHM:

    Take the initial forms of a Gröbner basis in the homogenised Weyl algebra, where `\partial x = x \partial + h^2`.
    """
    ideal, weyl = weyl_ideal(ideal, "initial_ideal", central=True)
    integers, _ = _as_weights(weights, weyl)
    with controlled(options) as control:
        return _initial_ideal(ideal, integers, None, control)


def b_function(ideal: Any, weights: Any, **options: Unpack[Options]) -> fmpq_poly | Element:
    r"""
    Return the monic `b` of least degree for which the initial ideal holds `b(w_1 x_1 \partial_1 + \dots)`.

    INPUT:

    - ``ideal`` -- a left ideal of a Weyl algebra of characteristic zero; or a submodule, where `b` must serve
      each unit vector, and all of those have the weight 0
    - ``weights`` -- `w`, as in :func:`initial_ideal`, and not all zero
    - ``options`` -- ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as in ``groebner_basis``

    OUTPUT: a ``flint.fmpq_poly`` over ``QQ``, and over other fields an element of the polynomial ring in ``s``.
    Every holonomic ideal has a b-function. For an ideal without one, ``InputError`` is raised.

    EXAMPLES:

    The roots are the exponents of Gauss's equation at 0::

        >>> D = WeylAlgebra(RationalFunctionField(QQ, "a, b, c"), "x")
        >>> dmodules.b_function(D.ideal("x*(1 - x)*dx^2 + (c - (a + b + 1)*x)*dx - a*b"), [1])
        s^2 + (c - 1)*s

    ALGORITHM:

    Find the first linear relation among the normal forms of the powers, over ``QQ`` modulo primes. If the initial
    ideal is not holonomic there may be none, and an elimination decides.
    """
    system, weyl = weyl_system(ideal, "b_function")
    integers, scale = _as_weights(weights, weyl)
    if not any(integers):
        raise InputError("b_function needs weights that are not all zero")
    with controlled(options) as control:
        system._certify(control)
        found, _ = solved(partial(_indicial_terms, weyl.space(system), integers), weyl.as_input(system), Runs(control))
    if not found:
        raise InputError(
            f"this {system._noun} is not holonomic, and has no b-function for the weights {shown(weights)}"
        )
    field, (degree,) = weyl.ring.base_ring(), found[0].head
    terms = {(power,): value * field(scale ** (degree - power)) for (power,), value in zip(*found[0])}
    if field == QQ:
        return fmpq_poly([terms.get((power,), 0) for power in range(degree + 1)])
    return Element(PolynomialRing(field, fresh_names(["s"], field.variable_names())), terms)


def _as_weights(weights: Any, weyl: Weyl) -> tuple[Row, fmpq]:
    """Return coprime integers, and the positive factor that makes them the given weights."""
    items = as_parameters(weights, "the weights")
    try:
        values = [QQ(item) for item in items]
    except (InputError, InputTypeError):
        raise InputTypeError(f"the weights must be integers or rationals, not {shown(weights)}") from None
    if len(values) == 2 * weyl.count and values[: weyl.count] == [-value for value in values[weyl.count :]]:
        values = values[weyl.count :]
    if len(values) != weyl.count:
        raise InputError(
            f"the weights must be one number w for each of the variables {', '.join(weyl.names(weyl.variables))}, "
            f"or a vector of the form (-w, w), not {shown(weights)}"
        )
    scale = fmpq(math.gcd(*(int(value.p) for value in values)) or 1, math.lcm(*(int(value.q) for value in values)))
    return tuple(int(value / scale) for value in values), scale


def _are_rows(ideal: Ideal, weights: Row, ties: list[Row] | None) -> bool:
    rows = [(weights, len(ideal._algebra.relations)), *((row, ideal.ring().ngens()) for row in ties or ())]
    return all(type(row) is tuple and len(row) >= size and {*map(type, row)} <= {int} for row, size in rows)


@repeatable("initial_ideal", Ideal, tuple, list | None, suit=_are_rows)
def _initial_ideal(ideal: Ideal, weights: Row, ties: list[Row] | None, control: Control) -> Ideal:
    """With the same `ties`, a proof gives the same generators."""
    weyl, size, runs = Weyl(ideal.ring(), "initial_ideal"), ideal.ring().ngens(), Runs(control)
    ideal._certify(control)
    basis, proved = solved(partial(_initial_terms, weights, size, ties), weyl.as_input(ideal), runs)
    generators = (weyl.from_standard(Element(weyl.standard, f.as_dict())) for f in basis)
    origin = (_initial_ideal, (ideal, weights, winning_ties(weights, size, runs) if ties is None else ties))
    return ideal._derived(generators, proved and ideal._origin is None, origin)


def _initial_terms(weights: Row, size: int, ties: list[Row] | None, given: Input, runs: Runs) -> list[TermList]:
    return weighted_basis(Space(len(weights), size), weights, given, runs, ties).initial_forms(runs.control)


def _indicial_terms(space: Space, weights: Row, given: Input, runs: Runs) -> list[TermList]:
    coefficients = indicial_polynomial(quickest_weighted_basis(space, weights, given, runs), runs)
    return [univariate(coefficients)] if coefficients else []
