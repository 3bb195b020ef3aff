"""
Primary decomposition.

If the intersection of the components so far holds some g outside the ideal I, each minimal prime P of I : g is
associated. Its component is a localization if P is isolated. Otherwise the P-primary part of I plus high powers of P's
generators leaves g out. So each prime that is met is associated, and no component is redundant.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain, pairwise
from typing import NamedTuple

from ...core.monomials import TermList
from ..extensions import resorted
from .localization import Localization, free_variables
from .primes import has_squarefree_heads, is_worth_factoring, minimal_primes
from .workspace import ReducedIdeal, size


class Component(NamedTuple):
    primary: ReducedIdeal
    prime: ReducedIdeal


def primary_decomposition(ideal: ReducedIdeal, generators: Sequence[TermList] = ()) -> list[Component]:
    """Return a minimal decomposition, by falling dimension. It depends on the ideal alone; `generators` may help."""
    workspace, primes = ideal.workspace, minimal_primes(ideal, generators)
    if has_squarefree_heads(ideal):
        return [Component(prime, prime) for prime in primes]
    generators = resorted(workspace.algebra, [f for f in generators if not f.is_zero()]) or ideal.basis
    top = [prime for prime in primes if prime.dimension == ideal.dimension]
    isolated = partial(_isolated_component, ideal, generators, primes)
    components = {prime: prime for prime in primes}
    if sum(prime.degree for prime in top) != ideal.degree:
        components |= {prime: isolated(prime) for prime in top}
    # A complete intersection has only components of one dimension (Macaulay), and so has a finite set.
    if ideal.dimension > max(0, workspace.count - min(len(generators), len(ideal.basis))):
        _refine(
            ideal,
            components,
            lambda prime: iter([isolated(prime)]) if prime in primes else _neighbourhoods(ideal, prime),
        )
    return [Component(components[prime], prime) for prime in sorted(components, key=ReducedIdeal.rank)]


def _isolated_component(
    ideal: ReducedIdeal, generators: Sequence[TermList], primes: Sequence[ReducedIdeal], prime: ReducedIdeal
) -> ReducedIdeal:
    """Drop the generators' factors that are units at the prime, and saturate by an element of each other prime."""
    workspace = ideal.workspace
    if len(primes) > 1 and (local := [_without_units(f, prime) for f in generators]) != generators:
        ideal = workspace.ideal(local)
        primes = [prime] if ideal == prime else minimal_primes(ideal, local)
    others = [other for other in primes if other != prime]
    if others and prime.dimension == 0:
        # The neighbourhoods of a point become stationary, and once two agree all later ones do (Nakayama).
        return next(part for part, less in pairwise(chain([prime], _neighbourhoods(ideal, prime))) if part == less)
    separators = [min((f for f in other.basis if f not in prime), key=size) for other in others]
    for separator, other in sorted(zip(separators, others), key=lambda pair: size(pair[0])):
        if other in others and ideal != prime:
            ideal = ideal.saturation([separator])
            others = [other for other in others if separator not in other]
    return _primary_part(ideal, prime)


def _without_units(polynomial: TermList, prime: ReducedIdeal) -> TermList:
    workspace = prime.workspace
    factors = workspace.factors(polynomial) if is_worth_factoring(polynomial) else []
    kept = [(factor, power) for factor, power in factors if factor in prime]
    if len(kept) == len(factors):
        return polynomial
    return workspace.product(_power(workspace.ideal([]), factor, power) for factor, power in kept)


def _neighbourhoods(ideal: ReducedIdeal, prime: ReducedIdeal) -> Iterator[ReducedIdeal]:
    """Yield the primary parts of the ideal plus ever higher powers of the prime's generators."""
    exponent = 2
    while True:
        yield _primary_part(ideal.plus(_power(ideal, f, exponent) for f in prime.basis), prime)
        exponent += exponent // 2


def _power(ideal: ReducedIdeal, polynomial: TermList, exponent: int) -> TermList:
    if exponent == 1:
        return polynomial
    half = _power(ideal, polynomial, exponent // 2)
    return ideal.remainder(ideal.workspace.product([half, half, *[polynomial] * (exponent % 2)]))


def _primary_part(ideal: ReducedIdeal, prime: ReducedIdeal) -> ReducedIdeal:
    """Return the isolated component of an ideal with one minimal prime."""
    if prime.dimension == 0 or ideal == prime:
        return ideal
    return Localization(ideal, free_variables(prime)).contraction()


def _refine(
    ideal: ReducedIdeal,
    components: dict[ReducedIdeal, ReducedIdeal],
    candidates_at: Callable[[ReducedIdeal], Iterator[ReducedIdeal]],
) -> None:
    """Add and shrink components, which are listed by their primes, until their intersection is the ideal."""
    upper, candidates = ideal.workspace.intersection(components.values()), dict[ReducedIdeal, Iterator[ReducedIdeal]]()
    while upper != ideal:
        changed: dict[ReducedIdeal, ReducedIdeal] = {}
        for witness in reversed(upper.basis):
            ideal.workspace.control.report("embedded components", found=len(candidates))
            if witness not in ideal and all(witness in part for part in changed.values()):
                for prime in minimal_primes(ideal.quotient([witness])):
                    candidates[prime] = candidates.get(prime) or candidates_at(prime)
                    changed[prime] = next(part for part in candidates[prime] if witness not in part)
        components |= changed
        upper = ideal.workspace.intersection([upper, *changed.values()])
