"""The Bernstein-Sato polynomial of a quasi-homogeneous isolated singularity, from its weights."""

from __future__ import annotations

from flint import fmpq, fmpz_mat, fmpz_poly

from ...core.algebra import Algebra
from ...core.monomials import Polynomial
from ...core.orders import TermOrder
from ...core.runtime.sizes import check_size
from ...engines.staircase import has_finite_staircase
from ...operations.weyl.images import Input, images
from ...operations.weyl.runs import Runs
from .powers import gradient, variable_count

# The Poincaré series is held densely.
_LARGEST_DEGREE = 10**7


def positive_weights(f: Polynomial) -> tuple[list[int], int] | None:
    """Return positive weights that make f homogeneous and its degree for them, if they are unique up to a factor."""
    kernel, nullity = fmpz_mat([[*monomial, -1] for monomial in f]).nullspace()
    if nullity != 1:
        return None
    vector = [kernel[row, 0] for row in range(kernel.nrows())]
    content = fmpz_poly(vector).content() * (1 if vector[-1] > 0 else -1)
    *weights, degree = (int(entry // content) for entry in vector)
    return (weights, degree) if min(weights) > 0 else None


def _is_isolated(given: Input, weights: list[int], runs: Runs) -> bool:
    """True is certain: ranks in each degree only fall modulo a prime, so a finite Milnor algebra there is finite."""
    field, (f,) = next(images(given, runs.control))
    algebra = Algebra(field, TermOrder("wdegrevlex", weights)._for_variables(variable_count(f)), {})
    heads = [element.head for element in Runs(runs.control).basis("Milnor algebra", algebra, gradient(f), "f4")]
    return algebra.unit in heads or has_finite_staircase(algebra, heads)


def reduced_roots(given: Input, runs: Runs) -> list[fmpq] | None:
    """
    Return the roots of b(s)/(s + 1), which are simple, or None unless f is such a singularity.

    With f of degree 1, they are -(sum of the weights + d) for the degrees d that occur in the Milnor algebra.
    """
    if (found := positive_weights(given.polynomials[0])) is None or not _is_isolated(given, found[0], runs):
        return None
    weights, degree = found
    if degree in weights:
        return []
    if degree > _LARGEST_DEGREE:
        # The variables of less than half the degree generate the Milnor algebra, and so lead to its socle in steps.
        step = max((weight for weight in weights if 2 * weight < degree), default=degree)
        least = sum(degree - 2 * weight for weight in weights) // step
        check_size("Bernstein-Sato polynomial", least, least)
        return None
    series = fmpz_poly(1)
    for weight in weights:
        series = series.left_shift(degree - weight) - series
    for weight in weights:
        runs.control.check()
        series //= fmpz_poly(1).left_shift(weight) - 1
    powers = [power for power, dimension in enumerate(series.coeffs()) if dimension]
    check_size("Bernstein-Sato polynomial", len(powers), len(powers) * degree.bit_length())
    return [-fmpq(power + sum(weights), degree) for power in powers]
