"""The holonomic rank as a function of parameters."""

from __future__ import annotations

import math
from typing import Any, Unpack

from ...core.arguments import Names, as_names
from ...core.errors import InputError
from ...core.orders import TermOrder
from ...engines.staircase import count_standard_monomials
from ...ore.derivations.heads import derivative_algebra
from ...parametric.branching import Case
from ...parametric.problem import Problem
from ...pbw.options import Options, controlled
from ...zerodim.family import Family
from ..weyl import weyl_ideal
from .results import Strata, as_strata

__all__ = ["holonomic_rank_strata"]


def holonomic_rank_strata(
    ideal: Any, parameters: Names, *, zero: Any = (), nonzero: Any = (), **options: Unpack[Options]
) -> Strata:
    r"""
    Return the holonomic rank at all values of some parameters, over the algebraic closure.

    INPUT:

    - ``ideal`` -- a left ideal of a Weyl algebra of characteristic zero
    - ``parameters`` -- all central variables of the ring, and all generators of its field of rational functions
    - ``zero``, ``nonzero`` -- the part of the space to look at, as in :func:`~flintgb.comprehensive_system`
    - ``options`` -- as in ``groebner_basis``

    OUTPUT: :class:`~flintgb.dmodules.strata.results.Strata` whose values are integers or ``math.inf``. At a point, the
    ideal is that of the given generators there. Points at which one is undefined are left out.

    EXAMPLES::

        >>> dmodules.holonomic_rank_strata(dmodules.gkz([[1, 1, 1, 1], [0, 1, 3, 4]], "a, b"), "a, b")
        2 strata of the values of a, b:
          where (a - 1 != 0 or b - 2 != 0): 4
          where a - 1 = 0, b - 2 = 0: 5

    ALGORITHM:

    Count the standard monomials in the derivatives on each segment of a comprehensive system, under an order that
    compares the derivatives first, and merge the segments of equal rank.
    """
    ideal, weyl = weyl_ideal(ideal, "holonomic_rank_strata", central=True)
    names = as_names(parameters)
    if missing := [name for name in weyl.names(weyl.central) if name not in names]:
        raise InputError(f"every central variable must be a parameter, and {', '.join(missing)} is not listed")
    variables = Family(weyl.ring, names, "degrevlex").variables
    places, derivatives = list(map(variables.index, weyl.names(weyl.derivatives))), derivative_algebra(weyl.count)
    rows = [
        [dict(zip(places, row)).get(place, 0) for place in range(len(variables))] for row in derivatives.order._square
    ]
    with controlled(options) as control:

        def rank(case: Case) -> int | float:
            heads = [tuple(element[0].monomial[place] for place in places) for element in case.basis]
            count = count_standard_monomials(derivatives, heads, control)
            return math.inf if count is None else count

        problem = Problem(Family(weyl.ring, names, TermOrder.from_weights(rows)), ideal, control)
        cases = problem.cases(problem.locus(zero, nonzero))
        return as_strata(problem, [(case.locus, rank(case)) for case in cases], lambda value: value)
