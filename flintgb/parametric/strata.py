"""
Sets of parameter values in a canonical form: prime components, each without some prime holes.

A function on the parameter space is known by what it does on each irreducible variety: it has one value outside
some exceptional subvarieties. That is enough to find the closure of each level set, and what is missing from it.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

from ..operations.commutative.primes import largest, minimal_primes
from ..operations.commutative.workspace import ReducedIdeal, Workspace
from .emptiness import fewest_generators
from .locus import Hole, Locus
from .space import Basis, Condition, ParameterSpace

Prime = ReducedIdeal

#: For a prime: the value at most of its points, and sets of polynomials outside whose zeros it has that value.
Behaviour = Callable[[Prime], tuple[Hashable, Iterable[Sequence[Condition]]]]


class Stratum(NamedTuple):
    """A locally closed set on which a function is constant."""

    value: Hashable
    #: For each component of the closure, the largest subvarieties in which other values are dense.
    components: dict[Prime, list[Prime]]


class Varieties:
    """The irreducible varieties of a parameter space, during one computation."""

    def __init__(self, space: ParameterSpace) -> None:
        self.space, self.workspace = space, Workspace(space.algebra(), space.control)
        self.whole: Prime = self.workspace.ideal([])
        self._generators: dict[tuple[Prime, Prime], list[Condition]] = {}
        self._primes: dict[ReducedIdeal, list[Prime]] = {}

    @property
    def proved(self) -> bool:
        return self.space.proved and self.workspace.proved

    def equations(self, ideal: ReducedIdeal) -> Basis:
        return tuple(self.space.condition(polynomial.as_dict()) for polynomial in reversed(ideal.basis))

    def vanish(self, conditions: Iterable[Condition], prime: Prime) -> bool:
        return all(self.space.terms(condition) in prime for condition in conditions)

    def cut(self, prime: Prime, conditions: Sequence[Condition]) -> list[Prime]:
        """Return the components of the part of a variety on which all `conditions` vanish."""
        new = [terms for terms in map(self.space.terms, conditions) if terms not in prime]
        if len(new) == 1 and len(factors := self.workspace.factors(new[0])) != 1:
            parts = (self.cut(prime, [self.space.condition(factor.as_dict())]) for factor, _ in factors)
            return largest(component for part in parts for component in part)
        if (ideal := prime.plus(new)) not in self._primes:
            self._primes[ideal] = minimal_primes(ideal, [*prime.basis, *new]) if new else [prime]
        return self._primes[ideal]

    def generators_modulo(self, hole: Prime, prime: Prime) -> list[Condition]:
        """Return few polynomials that generate one ideal together with a smaller one."""
        if (hole, prime) not in self._generators:
            outside = [condition for condition in self.equations(hole) if not self.vanish([condition], prime)]
            self._generators[hole, prime] = fewest_generators(self.space, self.equations(prime), outside, 1)
        return self._generators[hole, prime]

    def locus(self, stratum: Stratum) -> tuple[Basis, Basis]:
        """Return the equations of the closure, and polynomials whose common zeros there are the holes."""
        holes = largest(hole for holes in stratum.components.values() for hole in holes)
        zero = self.equations(self.workspace.intersection(stratum.components))
        missing = self.equations(self.workspace.intersection(sorted(holes, key=lambda hole: len(hole.basis))))
        return zero, tuple(self.space.remainders(missing, zero))


class Stratification:
    """The level sets of a function."""

    def __init__(self, varieties: Varieties, behaviour: Behaviour) -> None:
        self.varieties, self._behaviour = varieties, behaviour
        self._known: dict[Prime, tuple[Hashable, list[Sequence[Condition]]]] = {}
        self._holes: dict[Prime, list[Prime]] = {}

    def value(self, prime: Prime) -> Hashable:
        if prime not in self._known:
            self.varieties.space.control.report("components", done=len(self._known))
            value, exceptions = self._behaviour(prime)
            self._known[prime] = value, list(exceptions)
        return self._known[prime][0]

    def holes(self, prime: Prime) -> list[Prime]:
        """Return the components of the closure of a variety's points with other values than most of them have."""
        if prime not in self._holes:
            value, found = self.value(prime), list[Prime]()
            suspects = largest(part for zero in self._known[prime][1] for part in self.varieties.cut(prime, zero))
            for suspect in suspects:
                found += self.holes(suspect) if self.value(suspect) == value else [suspect]
            self._holes[prime] = sorted(largest(found), key=ReducedIdeal.rank)
        return self._holes[prime]

    def _met(self, roots: Iterable[Prime]) -> list[Prime]:
        """Return varieties that, each without its holes, cover the `roots`."""
        met = dict.fromkeys(waiting := list(roots))
        while waiting:
            new = [hole for hole in self.holes(waiting.pop()) if hole not in met]
            met |= dict.fromkeys(new)
            waiting += new
        return sorted(met, key=ReducedIdeal.rank)

    def strata(self, roots: Iterable[Prime]) -> list[Stratum]:
        """
        Return the fewest strata for each value but None, those of the greatest dimension first.

        Two with one value overlap where a component passes through the hole of another; see `disjoint`.
        """
        met = self._met(roots)
        values = dict.fromkeys(value for value in map(self.value, met) if value is not None)
        found = [stratum for value in values for stratum in self._levels(value, met)]
        return sorted(found, key=lambda stratum: next(iter(stratum.components)).rank())

    def _levels(self, value: Hashable, met: list[Prime]) -> Iterator[Stratum]:
        """Yield a level set's closure without the holes, and then the same for what it has inside the holes."""
        while primes := largest(prime for prime in met if self.value(prime) == value):
            yield Stratum(value, {prime: self.holes(prime) for prime in primes})
            met = self._met(hole for prime in primes for hole in self.holes(prime))


def disjoint(varieties: Varieties, strata: Sequence[Stratum]) -> list[Stratum]:
    """
    Take from each component the points in the holes of the others, where a later stratum has the same value.

    Such points are in that one too. Without a later stratum there are none.
    """
    found = []
    for place, (value, components) in enumerate(strata):
        if any(later.value == value for later in strata[place + 1 :]):
            holes = [varieties.equations(hole) for holes in components.values() for hole in holes]
            cuts = {prime: [part for hole in holes for part in varieties.cut(prime, hole)] for prime in components}
            components = {prime: sorted(largest(parts), key=ReducedIdeal.rank) for prime, parts in cuts.items()}
        found.append(Stratum(value, components))
    return found


def irredundant(varieties: Varieties, strata: Sequence[Stratum]) -> list[Stratum]:
    """Drop the components that lie in one of an earlier stratum. All strata have one value."""

    def lies_in(prime: Prime, holes: list[Prime], larger: Prime, missing: list[Prime]) -> bool:
        parts = (part for hole in missing for part in varieties.cut(prime, varieties.equations(hole)))
        return larger <= prime and all(any(hole <= part for hole in holes) for part in parts)

    found: list[Stratum] = []
    for value, components in strata:
        earlier = [component for stratum in found for component in stratum.components.items()]
        needed = (own for own in components.items() if not any(lies_in(*own, *other) for other in earlier))
        found.append(Stratum(value, dict(needed)))
    return found


def merged(varieties: Varieties, pieces: Sequence[tuple[Locus, Hashable]]) -> list[Stratum]:
    """Return the strata of the function with these values on disjoint loci. Outside them its value is None."""

    def behaviour(prime: Prime) -> tuple[Hashable, Sequence[Hole]]:
        inside = [(locus, value) for locus, value in pieces if varieties.vanish(locus.zero, prime)]
        for locus, value in inside:
            if not any(varieties.vanish(hole, prime) for hole in locus.holes):
                return value, locus.holes
        return None, [piece[0].zero for piece in pieces if piece not in inside and piece[1] is not None]

    roots = (
        prime for locus, value in pieces if value is not None for prime in varieties.cut(varieties.whole, locus.zero)
    )
    return Stratification(varieties, behaviour).strata(largest(roots))
