"""
The Weyl closure: the operators with polynomial coefficients in what an ideal generates over the rational functions.

Off its singular locus a module of finite rank has no torsion. So if f vanishes there, the closure is the kernel of the
map from D to the localisation at f (Tsai). That is an integral over a new v = 1/f (Oaku, Takayama, Walther).
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from ...core.errors import InputError
from ...core.monomials import Polynomial, TermList, unit_vector
from ...core.runtime.control import Control
from .images import Input, decided, solved_generically
from .restriction import Restricted, restrict
from .runs import Runs
from .spaces import Space, derivative, substituted
from .symbols import charts, has_least_dimension


class InfiniteRankError(InputError):
    """A computation needs an ideal or submodule of finite holonomic rank."""


def weyl_closure(space: Space, given: Input, control: Control) -> Restricted:
    """Return the closure of an ideal or submodule. The space has no central variables, and parameters are generic."""
    field, runs = given.field, Runs(control)
    equations, proved = solved_generically(partial(_singular_equations, space), given, runs)
    if any(f.is_zero() for f in equations):
        raise InfiniteRankError("the holonomic rank is infinite")
    factors = _distinct_factors(given, equations, control)
    if not factors:
        return _reduced(space, given, control, proved)
    # One factor at a time is far quicker. But a localisation must be holonomic, as it is if the module is.
    if len(factors) > 1 and not decided(partial(has_least_dimension, space), given, runs):
        product = factors[0]
        for factor in factors[1:]:
            product = field._commutative_product(product, factor)
        factors = [product]
    for factor in factors:
        result = _without_torsion(space, given, factor, control)
        given, proved = Input(field, [f.as_dict() for f in reversed(result.basis)]), proved and result.proved
    return result._replace(proved=proved)


def _reduced(space: Space, given: Input, control: Control, proved: bool) -> Restricted:
    runs = Runs(control)
    basis = runs.basis("closed", space.algebra(given.field), given.polynomials, "f4")
    return Restricted(space, basis, proved and runs.proved)


def _singular_equations(space: Space, given: Input, runs: Runs) -> list[TermList]:
    """Return polynomials whose product vanishes on the singular locus. One is zero if the rank is infinite."""
    return [chart[-1] if chart else TermList([], []) for chart in charts(space, given, runs)]


def _distinct_factors(given: Input, equations: Sequence[TermList], control: Control) -> list[Polynomial]:
    """Return the irreducible factors, the simplest first."""
    factors: list[Polynomial] = []
    for equation in equations:
        control.check()
        for factor, _ in given.field._factor(equation.as_dict()):
            if (monic := {m: value / factor[max(factor)] for m, value in factor.items()}) not in factors:
                factors.append(monic)
    return sorted(factors, key=lambda f: (max(map(sum, f)), len(f)))


def _without_torsion(space: Space, given: Input, f: Polynomial, control: Control) -> Restricted:
    """
    Return the members of which the quotient's class is killed by a power of f.

    If u solves the system, then u*delta(v - 1/f) is killed by 1 - f*v, and by the generators with dx_i - f_i*dv*v^2
    for each dx_i. Integration over v is restriction to w = 0, where v = dw and dv = -w.
    """
    field, count = given.field, space.count
    larger, zeros = Space(count + 1, 2 * count + 2, space.rank), (0,) * count

    def times(g: Polynomial, w: int, dw: int) -> Polynomial:
        return {(*monomial, w, *zeros, dw): value for monomial, value in g.items()}

    images = {
        count + 1 + place: times(derivative(f, place), 1, 2)
        | {unit_vector(larger.size, count + 1 + place): field.one()}
        for place in range(count)
    }
    spread = [
        {(*m[:count], 0, *m[count : 2 * count], 0, *m[2 * count :]): value for m, value in g.items()}
        for g in given.polynomials
    ]
    inverse = times(f, 0, 1) | {(0,) * larger.size: -field.one()}
    generators = [{m + end: value for m, value in inverse.items()} for end in space.positions()]
    generators += substituted(larger, field, images, spread, control)
    return restrict(larger, [count], Input(field, generators), control)
