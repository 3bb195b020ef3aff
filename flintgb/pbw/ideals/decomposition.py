"""The radical, the primes and the primary components of an ideal in a commutative ring."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, Unpack, cast

from ...core.errors import FlintGBError
from ...core.monomials import TermList
from ...core.runtime.control import Control
from ...engines.result import Result
from ...operations.commutative import primes
from ...operations.commutative.primary import primary_decomposition
from ...operations.commutative.workspace import ReducedIdeal, Workspace
from ...operations.conversion import converted
from ..options import Options, controlled
from ..provenance import repeatable

if TYPE_CHECKING:
    from .ideal import Ideal

#: Each gives lists of ideals by their kinds.
_METHODS: dict[str, Callable[[ReducedIdeal, Sequence[TermList]], dict[str, list[ReducedIdeal]]]] = {
    "radical": lambda *problem: {"radical": [primes.radical(*problem)]},
    "minimal": lambda *problem: {"minimal": primes.minimal_primes(*problem)},
    "primary": lambda *problem: _with_primes(*problem),
    "associated": lambda *problem: _with_primes(*problem),
}


def _with_primes(ideal: ReducedIdeal, generators: Sequence[TermList]) -> dict[str, list[ReducedIdeal]]:
    components = primary_decomposition(ideal, generators)
    associated = [prime for _, prime in components]
    primary = [part for part, _ in components]
    return {"primary": primary, "associated": associated, "minimal": primes.largest(associated)}


def _reduced(ideal: Ideal, operation: str, control: Control) -> tuple[ReducedIdeal, list[TermList]]:
    """Return the ideal in a workspace, and its generators."""
    ideal.ring()._require_commutative(operation)
    workspace = Workspace(ideal._algebra, control)
    generators, workspace.proved = ideal._one_sided_generators(control)
    if workspace.algebra.order != ideal._algebra.order:
        return workspace.ideal(generators), generators
    return ReducedIdeal(workspace, workspace.taken(ideal._basis(control)._result())), generators


def parts(ideal: Ideal, kind: str, control: Control, operation: str = "this") -> list[Ideal]:
    """Return the ideals of one of the kinds in `_METHODS`. The ideal keeps their bases."""
    start, known = time.perf_counter(), ideal._parts.get(kind)
    # An empty list does not tell whether it is proved.
    if known is None or (control.proof and not (known and all(result.proved for result in known))):
        reduced, generators = _reduced(ideal, operation, control)
        workspace = reduced.workspace
        for name, found in _METHODS[kind](reduced, generators).items():
            results = (Result(part.basis, workspace.proved, {"engine": "decomposition"}) for part in found)
            ideal._parts[name] = [converted(workspace.algebra, "left", r, ideal._algebra, control) for r in results]
    return [
        ideal._derived_from_basis(result, start, (part, (ideal, kind, index)))
        for index, result in enumerate(ideal._parts[kind])
    ]


def _is_part(ideal: Ideal, kind: str, index: int) -> bool:
    return ideal.ring().is_commutative() and kind in _METHODS and index >= 0


@repeatable("component", "Ideal", str, int, suit=_is_part)
def part(ideal: Ideal, kind: str, index: int, control: Control) -> Ideal:
    if index >= len(found := parts(ideal, kind, control)):
        raise FlintGBError("this ideal came from an unlucky choice of primes; repeat that computation")
    return found[index]


class Decomposable:
    """The methods of an ideal that take it apart."""

    def _taken_apart(self, kind: str, operation: str, options: Options) -> list[Any]:
        with controlled(options) as control:
            return parts(cast("Ideal", self), kind, control, operation)

    def radical(self, **options: Unpack[Options]) -> Ideal:
        """
        Return the ideal of the elements that have a power in this one. The ring must be commutative.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an ideal whose generators are its reduced basis.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2*y", "x*y^3").radical().gens()
            (x*y,)
            >>> PolynomialRing(GF(3), "x, y, s").ideal("x^3 - s", "y^3 - s").radical().gens()
            (y^3 - s, x - y)
        """
        return self._taken_apart("radical", "radical", options)[0]

    def minimal_associated_primes(self, **options: Unpack[Options]) -> list[Ideal]:
        """
        Return the smallest prime ideals that hold this one: its variety's components over the field of coefficients.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a list of ideals by falling dimension, which is empty for the whole ring.

        EXAMPLES::

            >>> I = PolynomialRing(QQ, "x, y, z").ideal("x*y", "x*z")
            >>> [P.gens() for P in I.minimal_associated_primes()]
            [(x,), (y, z)]

        ALGORITHM:

        Split at factors, and otherwise over the rational functions in free variables (Gianni, Trager and Zacharias).
        """
        return self._taken_apart("minimal", "minimal_associated_primes", options)

    def associated_primes(self, **options: Unpack[Options]) -> list[Ideal]:
        """
        Return the radicals of the primary components, the embedded ones included.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a list of prime ideals, in the order of :meth:`primary_decomposition`.

        EXAMPLES::

            >>> [P.gens() for P in PolynomialRing(QQ, "x, y").ideal("x^2", "x*y").associated_primes()]
            [(x,), (x, y)]
        """
        return self._taken_apart("associated", "associated_primes", options)

    def primary_decomposition(self, **options: Unpack[Options]) -> list[Ideal]:
        """
        Return primary ideals with distinct radicals whose intersection is this ideal, and of which none is redundant.

        Embedded components are not unique. The same ideal always gives the same ones.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a list of ideals by falling dimension, which is empty for the whole ring.

        EXAMPLES::

            >>> [Q.gens() for Q in PolynomialRing(QQ, "x, y").ideal("x^2", "x*y").primary_decomposition()]
            [(x,), (x^2, x*y, y^2)]
        """
        return self._taken_apart("primary", "primary_decomposition", options)

    def is_prime(self, **options: Unpack[Options]) -> bool:
        """
        Tell whether the quotient by this ideal is an integral domain. The ring must be commutative.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: True or False. The whole ring is not prime.

        EXAMPLES::

            >>> [PolynomialRing(K, "x, y").ideal("x^2 + y^2").is_prime() for K in (QQ, GF(5))]
            [True, False]
        """
        with controlled(options) as control:
            return primes.is_prime(_reduced(cast("Ideal", self), "is_prime", control)[0])
