"""Ideals of PBW algebras."""

from __future__ import annotations

import time
from collections.abc import Iterable
from concurrent.futures import Executor
from typing import Any

from ..core.arguments import as_choice, as_integer
from ..core.control import Control
from ..core.errors import InputError, InputTypeError
from ..engines.choice import ALGORITHMS, groebner_basis
from .basis import GroebnerBasis
from .element import Element
from .ring import PBWAlgebra

SIDES = ("left", "right", "twosided")


class Ideal:
    """
    An ideal of a PBW algebra. Make one with `PBWAlgebra.ideal`.

    Membership, equality and inclusion compute a Gröbner basis, which the ideal keeps.

    EXAMPLES::

        >>> A = WeylAlgebra(QQ, "x")
        >>> I = A.ideal("x*dx - 2", "dx^3")
        >>> "x*dx^2 - dx" in I, A.ideal("dx^3") <= I, I == A.ideal(1)
        (True, True, False)
    """

    def __init__(self, ring: PBWAlgebra, generators: Iterable[Any], side: str = "left") -> None:
        self._ring, self._side = ring, as_choice(side, "side", SIDES)
        self._generators = tuple(ring._element(generator) for generator in generators)
        self._known_basis: GroebnerBasis | None = None

    def ring(self) -> PBWAlgebra:
        """Return the ring."""
        return self._ring

    def side(self) -> str:
        """Return ``"left"``, ``"right"`` or ``"twosided"``."""
        return self._side

    def gens(self) -> tuple[Element, ...]:
        """Return the generators as they were given, with repeats and zeros."""
        return self._generators

    def ngens(self) -> int:
        """Return the number of generators."""
        return len(self._generators)

    def groebner_basis(
        self,
        algorithm: str = "auto",
        proof: bool = False,
        deg_bound: int | None = None,
        time_limit: float | None = None,
        threads: int | None = None,
        executor: Executor | None = None,
        progress: bool | None = None,
    ) -> GroebnerBasis:
        """
        Return the reduced Gröbner basis.

        INPUT:

        - ``algorithm`` -- ``"auto"``, ``"f4"``, ``"signature"`` or ``"buchberger"``. All give the same basis.
          A named engine always runs; ``"auto"`` returns the basis that the ideal has already.
        - ``proof`` -- whether a result that was lifted from primes must be proved as well
        - ``deg_bound`` -- stop after this degree; for homogeneous generators in a graded algebra
        - ``time_limit`` -- the seconds after which `TimeLimitError` is raised
        - ``threads``, ``executor`` -- how many primes run at once, and on what
        - ``progress`` -- whether to show progress; by default a long run does so in a terminal or notebook

        EXAMPLES::

            >>> A = WeylAlgebra(QQ, "x, y")
            >>> A.ideal("dx^2 - dy", "x*dx + 2*y*dy").groebner_basis(proof=True)
            [y^2*dy^2 - 1/4*x^2*dy + 3/2*y*dy, y*dx*dy + 1/2*x*dy + 1/2*dx, x*dx + 2*y*dy, dx^2 - dy]
        """
        as_choice(algorithm, "algorithm", ALGORITHMS)
        with Control(proof, time_limit, threads, executor, progress) as control:
            if deg_bound is None:
                return self._basis(control, algorithm)
            return self._compute(control, algorithm, self._checked_degree_bound(deg_bound))

    def _checked_degree_bound(self, deg_bound: Any) -> int:
        bound = as_integer(deg_bound, "deg_bound", minimum=0)
        if not self._ring._algebra.is_graded():
            raise InputError("deg_bound needs a graded algebra, and the relations of this one are not homogeneous")
        for generator in self._generators:
            if not generator.is_homogeneous():
                raise InputError(f"deg_bound needs homogeneous generators, and {generator} is not homogeneous")
        return bound

    def _basis(self, control: Control, algorithm: str = "auto") -> GroebnerBasis:
        """Return the whole reduced basis, and keep it."""
        known = self._known_basis
        if known is not None and algorithm == "auto" and (known.proved or not control.proof):
            return known
        basis = self._compute(control, algorithm, None)
        if known is None or basis.proved or not known.proved:
            self._known_basis = basis
        return basis

    def _compute(self, control: Control, algorithm: str, degree_bound: int | None) -> GroebnerBasis:
        start = time.perf_counter()
        generators = [generator._terms for generator in self._generators]
        result = groebner_basis(self._ring._algebra, generators, control, algorithm, degree_bound)
        elements = self._ring._from_terms(result.basis)
        statistics = {**result.statistics, "seconds": time.perf_counter() - start}
        return GroebnerBasis(self._ring, elements, result.proved, statistics, degree_bound is not None)

    def _normal_forms(self, elements: Iterable[Element], control: Control) -> list[Element]:
        return self._basis(control)._normal_forms(elements, control)

    def _holds(self, elements: Iterable[Element]) -> bool:
        with Control() as control:
            return not any(self._normal_forms(elements, control))

    def __contains__(self, value: Any) -> bool:
        return self._holds([self._ring._element(value)])

    def _require_comparable(self, other: Any) -> None:
        if not isinstance(other, Ideal):
            raise InputTypeError(f"expected an ideal, not {other!r}")
        self._ring._require_same(other._ring)

    def __le__(self, other: Ideal) -> bool:
        self._require_comparable(other)
        return other._holds(self._generators)

    def __ge__(self, other: Ideal) -> bool:
        self._require_comparable(other)
        return other <= self

    def __lt__(self, other: Ideal) -> bool:
        return self <= other and self != other

    def __gt__(self, other: Ideal) -> bool:
        return self >= other and self != other

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        if self._ring != other._ring:
            return False
        return self._generators == other._generators or self.groebner_basis() == other.groebner_basis()

    def __hash__(self) -> int:
        # Equal ideals can have any generators, and hashing must not start a computation.
        return hash(self._ring)

    def __reduce__(self) -> tuple[Any, ...]:
        return Ideal, (self._ring, self._generators, self._side)

    def __repr__(self) -> str:
        kind = "Ideal" if self._ring.is_commutative() else f"{self._side.capitalize()} ideal"
        return f"{kind} ({', '.join(map(repr, self._generators))}) of {self._ring}"

    def _repr_latex_(self) -> str:
        return r"$\left\langle " + ", ".join(generator._latex_() for generator in self._generators) + r"\right\rangle$"
