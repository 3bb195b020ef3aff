"""The minimal primes and the radical of an ideal."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...core.algebra import Algebra
from ...core.monomials import TermList
from ...core.runtime.control import Control
from ...engines.result import Result
from ..extensions import resorted
from .generic_points import generic_components
from .localization import Localization
from .workspace import Factors, ReducedIdeal, Workspace, size

# A longer element of a basis seldom factors, and trying all of them would cost more than the basis did.
_MOST_TERMS_TO_TRY = 150
_FREE_STEPS, _STEPS_FOR_A_COMPONENT = 30, 6


class _Branch(NamedTuple):
    """The components of an ideal on which none of some polynomials vanishes. Other branches find the rest."""

    ideal: ReducedIdeal
    nonzero: tuple[TermList, ...]


class _Search:
    """
    Finds prime ideals, or only radical ones, among which are all the components of a variety.

    A branch splits at an element that factors. Otherwise some components lie over a generic point of free variables,
    and the others lie where a leading coefficient vanishes (Gianni, Trager and Zacharias).

    Cutting by a factor is cheap, but leaves slices of the components on which that does not vanish. If the slices
    multiply, the search starts again and only saturates, which leaves nothing but true components.
    """

    def __init__(self, workspace: Workspace, generators: Sequence[TermList], to_primes: bool) -> None:
        self.workspace, self.to_primes = workspace, to_primes
        # By Krull's theorem, each generator takes at most one dimension from a component.
        self._least_dimension = max(0, workspace.count - len(generators))
        self._found: list[ReducedIdeal] = []
        self._cuts = True

    def components(self, ideal: ReducedIdeal, generators: Sequence[TermList]) -> Iterator[ReducedIdeal]:
        """`generators` are any elements of the ideal. Those that a user wrote often show their factors best."""
        waiting, hints, steps = [_Branch(ideal, ())], generators, 0
        while waiting:
            if self._cuts and (steps := steps + 1) > _FREE_STEPS + _STEPS_FOR_A_COMPONENT * len(self._found):
                waiting, self._cuts = [_Branch(ideal, ())], False
            self.workspace.control.report("components", found=len(self._found), branches=len(waiting))
            branch = waiting.pop()
            if self._is_needless(branch):
                continue
            if factors := self._splitting(branch.ideal, hints):
                waiting += reversed(list(self._by_factors(branch, factors)))
                continue
            hints = ()
            for component in self._generic(branch, waiting):
                self._found = [*(known for known in self._found if not _lies_in(known, component)), component]
                yield component

    def _is_needless(self, branch: _Branch) -> bool:
        ideal = branch.ideal
        if ideal.dimension < self._least_dimension or any(polynomial in ideal for polynomial in branch.nonzero):
            return True
        return any(known.dimension >= ideal.dimension and known <= ideal for known in self._found)

    def _splitting(self, ideal: ReducedIdeal, hints: Sequence[TermList]) -> Factors:
        """Return the factors of a member that has no factor in the ideal, if one is at hand."""
        curved = sorted((f for f in ideal.basis if sum(f.head) > 1), key=size)
        if ideal.dimension == 0 and not self.to_primes and len(curved) > 1:
            return []
        may_cut = self._cuts or len(curved) == 1 or ideal.dimension == 0
        for polynomial in (*hints, *curved):
            is_the_equation = len(curved) == 1 and polynomial is curved[0]
            if not is_the_equation and not is_worth_factoring(polynomial):
                continue
            factors = self.workspace.factors(polynomial, fully=is_the_equation and self.to_primes)
            is_useful = sum(power for _, power in factors) > 1 and (may_cut or len(factors) == 1)
            if is_useful and not any(factor in ideal for factor, _ in factors):
                return factors
        return []

    def _by_factors(self, branch: _Branch, factors: Factors) -> Iterator[_Branch]:
        ideal, nonzero = branch
        for factor, _ in factors:
            if factor not in nonzero:
                yield _Branch(ideal.plus([factor]), nonzero)
                nonzero = (*nonzero, factor)

    def _generic(self, branch: _Branch, waiting: list[_Branch]) -> Iterator[ReducedIdeal]:
        """Yield the components over a generic point, and leave branches for the others."""
        ideal, nonzero = branch
        if sum(sum(head) > 1 for head in ideal.heads) <= 1:
            # This is a hypersurface in a linear space, and its equation does not split.
            yield ideal
            return
        local, rests = Localization(ideal), []
        for whole, factor, ideal in local.saturations():
            # The components on which a large factor vanishes are few, and cutting by it would make many more.
            part = whole if sum(factor.head) == 1 and self._cuts else whole.saturation(ideal.basis)
            rests.append(_Branch(part.plus([factor]), nonzero))
            nonzero = (*nonzero, factor)
        waiting += reversed(rests)
        if not rests or not self._is_needless(_Branch(ideal, branch.nonzero)):
            yield from generic_components(ideal, local, self.to_primes)


def _lies_in(small: ReducedIdeal, large: ReducedIdeal) -> bool:
    return small.dimension < large.dimension and large <= small


def is_worth_factoring(polynomial: TermList) -> bool:
    return len(polynomial.monomials) <= _MOST_TERMS_TO_TRY or any(map(all, zip(*polynomial.monomials)))


def _components(ideal: ReducedIdeal, generators: Sequence[TermList], to_primes: bool) -> Iterator[ReducedIdeal]:
    generators = resorted(ideal.workspace.algebra, [f for f in generators if not f.is_zero()])
    fewest = min(generators or ideal.basis, ideal.basis, key=len)
    return _Search(ideal.workspace, fewest, to_primes).components(ideal, generators)


def largest(ideals: Iterable[ReducedIdeal]) -> list[ReducedIdeal]:
    """Return, in their order, those of some prime ideals whose varieties lie in no other."""
    ideals = list(dict.fromkeys(ideals))
    return [p for p in ideals if not any(_lies_in(p, other) for other in ideals)]


def minimal_primes(ideal: ReducedIdeal, generators: Sequence[TermList] = ()) -> list[ReducedIdeal]:
    """Return the minimal primes, those of the greatest dimension first. Any `generators` of the ideal may help."""
    return sorted(largest(_components(ideal, generators, True)), key=ReducedIdeal.rank)


def is_prime(ideal: ReducedIdeal) -> bool:
    if ideal.is_one() or _Search(ideal.workspace, ideal.basis, True)._splitting(ideal, ()):
        return False
    return next(_components(ideal, (), True)) == ideal


def has_squarefree_heads(ideal: ReducedIdeal) -> bool:
    """An ideal is radical if the ideal of its heads is."""
    return all(max(head, default=0) <= 1 for head in ideal.heads)


def radical(ideal: ReducedIdeal, generators: Sequence[TermList] = ()) -> ReducedIdeal:
    """Return the radical. Any `generators` of the ideal may help."""
    if has_squarefree_heads(ideal):
        return ideal
    return ideal.workspace.intersection(largest(_components(ideal, generators, False)))


def radical_of_union(algebra: Algebra, parts: Sequence[Sequence[TermList]], control: Control) -> Result:
    """Return the reduced degrevlex basis for the points at which all polynomials of some part vanish."""
    workspace = Workspace(algebra, control)
    found = largest(piece for part in parts for piece in _components(workspace.ideal(part), part, False))
    # The equations of the hypersurfaces only need multiplying.
    union = workspace.intersection(sorted(found, key=lambda piece: len(piece.basis)))
    return Result(union.basis, workspace.proved, {"engine": "decomposition"})
