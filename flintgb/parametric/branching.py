"""The algorithm of Kapur, Sun and Wang: split the parameter space until one basis serves on each part."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..core.monomials import Monomial, TermList, minimal_monomials
from .locus import Locus
from .polynomials import BlockRing, Parametric, Term, simplified_on
from .space import Condition, distinct, size


class Case(NamedTuple):
    """A locus with a minimal Gröbner basis for each of its points. No leading coefficient vanishes on it."""

    locus: Locus
    basis: list[Parametric]


class Branch(NamedTuple):
    """A locus that is yet to be split, with generators of the ideal at each of its points."""

    locus: Locus
    generators: list[Parametric]


def cases(ring: BlockRing, locus: Locus, generators: list[Parametric]) -> list[Case]:
    """Return disjoint cases that cover the locus. Each comes before the cases at which it degenerates."""
    done: list[Case] = []
    waiting = [Branch(locus, generators)]
    while waiting:
        ring.space.control.report("comprehensive system", segments=len(done), branches=len(waiting))
        parts = list(_split(ring, *waiting.pop()))
        done += [part for part in parts if isinstance(part, Case)]
        waiting += [part for part in reversed(parts) if isinstance(part, Branch)]
    return done


def _split(ring: BlockRing, locus: Locus, generators: list[Parametric]) -> Iterator[Case | Branch]:
    """Cover the locus with cases, and with branches whose ideals are strictly larger than its own."""
    generators = [simple for generator in generators if (simple := simplified_on(locus, generator))]
    basis = ring.basis_on(locus, generators)
    eliminated = [ring.collect(element)[0].coefficient for element in basis if ring.head(element) == ring.unit]
    solvable = locus.where_zero(eliminated)
    unsolvable = locus if solvable is None else None if solvable is locus else locus.where_nonzero(eliminated)
    if unsolvable:
        yield Case(unsolvable, [[Term(ring.unit, ring.space.one)]])
    if solvable:
        yield from _split_by_leading_coefficients(ring, solvable, generators, basis[len(eliminated) :])


def _split_by_leading_coefficients(
    ring: BlockRing, locus: Locus, generators: list[Parametric], basis: Sequence[TermList]
) -> Iterator[Case | Branch]:
    """
    Split a locus on which the basis has no nonzero element without variables.

    One element for each minimal head makes a Gröbner basis wherever none of their leading coefficients vanishes.
    """
    candidates: dict[Monomial, list[Parametric]] = {head: [] for head in minimal_monomials(map(ring.head, basis))}
    for element in basis:
        if ring.head(element) in candidates:
            candidates[ring.head(element)].append(simplified_on(locus, ring.collect(element)))
    generators = generators + [element for group in candidates.values() for element in group if element]
    chosen = [_simplest(locus, head, group) for head, group in candidates.items()]
    if not all(chosen):
        # The locus has equations that the basis did not know.
        yield Branch(locus, generators)
        return
    factors = distinct(factor for element in chosen for factor in locus.essential_factors(element[0].coefficient))
    general, specials = _peel(locus, sorted(factors, key=size))
    if general:
        yield Case(general, chosen)
    yield from (Branch(special, generators) for special in specials)


def _peel(locus: Locus, factors: Sequence[Condition]) -> tuple[Locus | None, list[Locus]]:
    """Return the part where no factor vanishes, and for each factor the part where it is the first that does."""
    rest: Locus | None = locus
    specials: list[Locus] = []
    for factor in factors:
        if rest and (special := rest.where_zero([factor])):
            rest = rest.where_nonzero([factor])
            if not rest and specials and not locus.where_nonzero([factor]):
                # The equations were not radical. Learning this one is no reason to split.
                return _peel(locus, [factor])
            specials.append(special)
    return rest, specials


def _simplest(locus: Locus, head: Monomial, candidates: list[Parametric]) -> Parametric:
    """Return the candidate with this head that asks least of the parameters, or zero if there is none."""
    return min(
        (candidate for candidate in candidates if candidate and candidate[0].monomial == head),
        key=lambda candidate: size(locus.essential_part(candidate[0].coefficient)),
        default=[],
    )
