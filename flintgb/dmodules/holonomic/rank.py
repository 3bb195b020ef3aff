"""The holonomic rank."""

from __future__ import annotations

import math
from typing import Any, Unpack

from ...ore.derivations.heads import rank_of
from ...pbw.options import Options, controlled
from ..weyl import weyl_system
from .central import at_central_values

__all__ = ["holonomic_rank"]


def holonomic_rank(ideal: Any, **options: Unpack[Options]) -> int | float:
    r"""
    Return the dimension of `R/RI` over `K(x)`, for the operators `R` with rational coefficients.

    That is the number of independent holomorphic solutions near a generic point.

    INPUT:

    - ``ideal`` -- a left ideal or submodule over a Weyl algebra of characteristic zero. Central variables count as
      generic, but for linear equations that the ideal holds among them. Other such equations are refused.
    - ``options`` -- ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as in ``groebner_basis``

    OUTPUT: an integer, or ``math.inf``. Without ``proof``, two random primes and points agree on it.

    EXAMPLES::

        >>> A = [[1, 1, 1, 1], [0, 1, 3, 4]]
        >>> [dmodules.holonomic_rank(dmodules.gkz(A, beta)) for beta in (["a", "b"], [1, 2])]
        [4, 5]
        >>> dmodules.holonomic_rank(WeylAlgebra(QQ, "x, t").ideal("dt - dx^2"))
        inf

    ALGORITHM:

    Row-reduce the derivatives of the generators at a random point, order by order, until the heads are those of a
    Gröbner basis over `K(x)`. A basis in the Weyl algebra itself gets a share of the time.
    """
    system, weyl = weyl_system(ideal, "holonomic_rank", central=True)
    with controlled(options) as control:
        system._certify(control)
        count = rank_of(weyl.space(system), weyl.as_input(system), control)
        if count == 0 and (special := at_central_values(system, weyl, "holonomic_rank", control)) is not system:
            count = rank_of(weyl.space(special), weyl.as_input(special), control)
    return math.inf if count is None else count
