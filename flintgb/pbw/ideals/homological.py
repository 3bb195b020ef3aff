"""The methods of ideals and submodules that lead to resolutions."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Unpack

from ...operations.extensions import resorted
from ...operations.resolutions.generators import minimal_generators
from ..modules.resolution import FreeResolution, resolve
from ..options import Options, controlled
from .generated import Generated, Member
from .gradings import Weights, as_grading, fitting_space, graded_basis, not_graded


class Resolvable(Generated[Member]):
    """An ideal or a submodule, with its minimal generators and the resolution of its quotient."""

    def _weights(self, grading: Any) -> Weights | None:
        return None if grading is None else as_grading(grading, self._algebra.variables)

    def minimal_generators(self, grading: Iterable[int] | None = None, **options: Unpack[Options]) -> list[Member]:
        """
        Return as few homogeneous generators as possible, by rising degree.

        INPUT:

        - ``grading`` -- a positive weight for each variable; by default those of the ring's order, or ones
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a list. It is part of the given generators if those are homogeneous, and otherwise part of a basis.
        An error tells if the algebra, the ideal or the submodule is not graded.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2*y", "x^2", "y^3", "x^2 - x*y", "x*y").minimal_generators()
            [x^2, x^2 - x*y, y^3]
        """
        weights = self._weights(grading)
        with controlled(options) as control:
            self._certify(control)
            members = self._terms()
            if (space := fitting_space(self, members, weights)) is None:
                space, known, is_graded = graded_basis(self, weights, control)
                if not is_graded:
                    raise not_graded(self, "minimal_generators", weights)
                members = resorted(self._algebra, known.basis)
            places, _ = minimal_generators(space, self._acting_side, members, control)
        return self._ambient._from_terms(members[place] for place in places)

    def free_resolution(self, grading: Iterable[int] | None = None, **options: Unpack[Options]) -> FreeResolution:
        """
        Return a free resolution of the quotient. It is the minimal one if all is graded.

        A two-sided ideal is resolved as a left ideal.

        INPUT:

        - ``grading`` -- a positive weight for each variable, for which all must be homogeneous. By default the
          weights of the ring's order are tried, and then ones.
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a :class:`~flintgb.pbw.modules.resolution.FreeResolution`, with at most one step for each variable.
        It knows its ranks and degrees, and computes each map when asked.

        EXAMPLES::

            >>> R = PolynomialRing(QQ, "x, y, z, w")
            >>> print(R.ideal("x*z - y^2", "y*w - z^2", "x*w - y*z").free_resolution().betti())
                   0 1 2
            total: 1 3 2
                0: 1 . .
                1: . 3 2
            >>> WeylAlgebra(QQ, "x, y").ideal("dx", "dy").free_resolution().ranks()
            [1, 2, 1]

        ALGORITHM:

        Schreyer's frame, with one matrix for each step and degree. Ranks of the constant terms give the Betti numbers.
        In a commutative ring without a grading, repeated syzygies of the generators are tried first, for smaller ranks.
        """
        weights = self._weights(grading)
        with controlled(options) as control:
            return resolve(self, weights, control)
