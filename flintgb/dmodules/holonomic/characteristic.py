"""The characteristic ideal, and what is read from it: the singular locus, and whether a system is holonomic."""

from __future__ import annotations

import time
from functools import partial
from typing import Any, Unpack

from ...core.monomials import TermList
from ...core.runtime.control import Control
from ...engines.result import Result
from ...operations.commutative.hypersurfaces import as_hypersurface
from ...operations.commutative.primes import radical_of_union
from ...operations.weyl.images import (
    Input,
    decided,
    solved_generically,
)
from ...operations.weyl.runs import Runs
from ...operations.weyl.spaces import Space, polynomial_algebra
from ...operations.weyl.symbols import charts, has_least_dimension, is_plainly_smooth, symbol_basis
from ...pbw.element import Element
from ...pbw.families import PolynomialRing
from ...pbw.ideals.generated import Generated
from ...pbw.ideals.ideal import Ideal
from ...pbw.options import Options, controlled
from ...pbw.provenance import repeatable
from ..weyl import System, Weyl, weyl_ideal, weyl_system

__all__ = ["characteristic_ideal", "is_holonomic", "singular_locus"]


def characteristic_ideal(ideal: Any, **options: Unpack[Options]) -> Ideal:
    r"""
    Return the ideal of the principal symbols: the terms of highest order in the derivatives.

    INPUT:

    - ``ideal`` -- a left ideal of a Weyl algebra of characteristic zero, which may have central variables
    - ``options`` -- ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as in ``groebner_basis``

    OUTPUT: an ideal of the polynomial ring on the same names under degrevlex, where ``dx`` stands for its symbol

    EXAMPLES::

        >>> I = WeylAlgebra(QQ, "x, y").ideal("dx^2 - dy", "x*dx + 2*y*dy")
        >>> dmodules.characteristic_ideal(I).gens()
        (y^2*dy^2, y*dx*dy, x*dx + 2*y*dy, dx^2)

    ALGORITHM:

    Take the symbols of a Gröbner basis under an order that compares the orders of operators first (Oaku).
    """
    ideal, _ = weyl_ideal(ideal, "characteristic_ideal", central=True)
    with controlled(options) as control:
        return _characteristic_ideal(ideal, control)


def singular_locus(ideal: Any, **options: Unpack[Options]) -> Ideal:
    r"""
    Return the ideal of the points over which the characteristic variety has more than the zero section.

    INPUT:

    - ``ideal`` -- a left ideal or submodule over a Weyl algebra of characteristic zero, with any central variables
    - ``options`` -- ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as in ``groebner_basis``

    OUTPUT: the radical of `(\operatorname{ch}(I) : \langle\xi\rangle^\infty) \cap K[x]`, in the polynomial ring
    on the variables and any central ones. It is zero just if the rank is infinite.

    EXAMPLES::

        >>> I = WeylAlgebra(QQ, "x").ideal("x*(1 - x)*dx^2 + (1/2 - 3*x)*dx - 1")
        >>> dmodules.singular_locus(I).gens()
        (x^2 - x,)

    ALGORITHM:

    Eliminate the symbols where `\xi_i = 1` and all later ones are zero, and take the radical of the intersection.
    """
    ideal, _ = weyl_system(ideal, "singular_locus", central=True)
    with controlled(options) as control:
        return _singular_locus(ideal, control)


def is_holonomic(ideal: Any, **options: Unpack[Options]) -> bool:
    r"""
    Tell whether the characteristic variety has no greater dimension than the number of variables.

    INPUT:

    - ``ideal`` -- a left ideal or submodule over a Weyl algebra of characteristic zero
    - ``options`` -- ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as in ``groebner_basis``

    OUTPUT: a boolean. The whole ring is holonomic. Without ``proof``, two random primes agree on the answer.

    EXAMPLES:

    A finite rank is necessary, and not enough::

        >>> D = WeylAlgebra(QQ, "x, y")
        >>> dmodules.is_holonomic(D.ideal("x*dx - 1", "dy"))
        True
        >>> I = D.ideal("x^2*dx", "x*dy")
        >>> dmodules.is_holonomic(I), dmodules.holonomic_rank(I)
        (False, 1)
    """
    ideal, weyl = weyl_system(ideal, "is_holonomic")
    with controlled(options) as control:
        ideal._certify(control)
        return decided(partial(has_least_dimension, weyl.space(ideal)), weyl.as_input(ideal), Runs(control))


@repeatable("characteristic_ideal", Ideal)
def _characteristic_ideal(ideal: Ideal, control: Control) -> Ideal:
    start, weyl = time.perf_counter(), Weyl(ideal.ring(), "characteristic_ideal")
    ideal._certify(control)
    basis, proved = solved_generically(partial(symbol_basis, weyl.space(ideal)), weyl.as_input(ideal), Runs(control))
    zero = PolynomialRing(weyl.ring.base_ring(), weyl.ring.variable_names()).ideal([])
    proved, origin = proved and ideal._origin is None, (_characteristic_ideal, (ideal,))
    if weyl.is_standard:
        return zero._derived_from_basis(Result(basis, proved, {"engine": "symbols"}), start, origin)
    symbols = [Element(zero.ring(), weyl.renamed(f.as_dict())).monic() for f in basis]
    return zero._derived(symbols, proved, origin)


@repeatable("singular_locus", Generated)
def _singular_locus(ideal: System, control: Control) -> Ideal:
    start, weyl = time.perf_counter(), weyl_system(ideal, "singular_locus", central=True)[1]
    ideal._certify(control)
    space, given = weyl.space(ideal), weyl.as_input(ideal)
    ring = PolynomialRing(given.field, weyl.names(weyl.variables + weyl.central))
    if is_plainly_smooth(space, given):
        basis, proved = [ring.one()._terms], True
    else:
        basis, proved = solved_generically(partial(_projection, space), given, Runs(control))
    zero = ring.ideal([])
    result = Result(basis, proved and ideal._origin is None, {"engine": "charts"})
    return zero._derived_from_basis(result, start, (_singular_locus, (ideal,)))


def _projection(space: Space, given: Input, runs: Runs) -> list[TermList]:
    """Return the reduced degrevlex basis of the singular locus, on the variables and the central ones."""
    field, control, parts = given.field, runs.control, charts(space, given, runs)
    if not all(parts):
        return []
    algebra = polynomial_algebra(field, space.size - space.count)
    if (equation := as_hypersurface(algebra, parts, control)) is not None:
        return [equation]
    result = radical_of_union(algebra, parts, control)
    runs.proved &= result.proved
    return result.basis
