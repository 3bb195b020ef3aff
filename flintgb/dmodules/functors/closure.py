"""The Weyl closure of an ideal or a submodule."""

from __future__ import annotations

import time
from typing import Any, Unpack

from ...core.runtime.control import Control
from ...operations.weyl import closure
from ...pbw.ideals.generated import Generated
from ...pbw.options import Options, controlled
from ...pbw.provenance import repeatable
from ..weyl import System, weyl_system
from .results import as_system

__all__ = ["weyl_closure"]


def weyl_closure(ideal: Any, **options: Unpack[Options]) -> System:
    r"""
    Return `RI \cap D`, for the operators `R` with rational coefficients: all operators that kill every solution.

    INPUT:

    - ``ideal`` -- a left ideal of finite holonomic rank in a Weyl algebra of characteristic zero, or such a submodule;
      parameters count as generic
    - ``options`` -- as in ``groebner_basis``

    OUTPUT: a holonomic ideal of the same ring, or a submodule of the same module

    EXAMPLES::

        >>> D = WeylAlgebra(QQ, "x")
        >>> dmodules.weyl_closure(D.ideal("x*dx - 3")).gens()
        (dx^4, x*dx - 3)

    ALGORITHM:

    Take the kernel of the map to the localisation at the singular locus (Tsai), which is an integration ideal. A
    holonomic ideal is localised at one irreducible factor after another.
    """
    system, _ = weyl_system(ideal, "weyl_closure")
    with controlled(options) as control:
        return _weyl_closure(system, control)


@repeatable("weyl_closure", Generated)
def _weyl_closure(system: System, control: Control) -> System:
    start, weyl = time.perf_counter(), weyl_system(system, "weyl_closure")[1]
    system._certify(control)
    try:
        found = closure.weyl_closure(weyl.space(system), weyl.as_input(system), control)
    except closure.InfiniteRankError:
        raise closure.InfiniteRankError(
            f"weyl_closure needs a finite holonomic rank, and that of this {system._noun} is infinite"
        ) from None
    found = found._replace(proved=found.proved and system._origin is None)
    return as_system(system._ambient, found, start, (_weyl_closure, (system,)))
