"""The algorithm of Kapur, Sun and Wang: split the parameter space until one basis serves on each part."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..core.monomials import TermList, minimal_monomials
from ..zerodim.discrete.solving import solve_on_zeros
from .emptiness import fewest_generators
from .fraction_free import FractionFree
from .locus import Locus
from .polynomials import BlockRing, Parametric, Term, heads, simplified_on
from .space import Condition, common_factor, distinct, size

# A leading coefficient with fewer zeros saves segments, but each comparison costs a Gröbner basis.
_CANDIDATES_TO_COMPARE = 3

# Branching is quicker on fewer points, and on the roots of one polynomial. More make the dense matrices too large.
_POINTS_FOR_THE_DISCRETE_ALGORITHM = range(8, 5000)


class Case(NamedTuple):
    """A locus with a minimal Gröbner basis for each of its points. No leading coefficient vanishes on it."""

    locus: Locus
    basis: list[Parametric]


class Branch(NamedTuple):
    """A locus that is yet to be split, with generators of the ideal at each of its points."""

    locus: Locus
    generators: list[Parametric]


class _Group(NamedTuple):
    """Some heads whose elements have the leading coefficients `key`."""

    key: list[Condition]
    #: Those of them that generate the others.
    leads: list[Condition]
    #: For each of these, an element with each head.
    elements: list[list[TermList]]


def split(ring: BlockRing, locus: Locus, generators: list[Parametric]) -> Iterator[Case | Branch]:
    """Cover the locus with cases, and with branches whose ideals are strictly larger than its own."""
    locus = locus.with_basis()
    generators = [simple for generator in generators if (simple := simplified_on(locus, generator))]
    if ring.is_twisted:
        yield from _split_without_fractions(ring, locus, generators)
        return
    is_plain = not ring.relations and not locus.is_hypersurface()
    if is_plain and (ring.space.count_zeros(locus.zero) or 0) in _POINTS_FOR_THE_DISCRETE_ALGORITHM:
        yield from _split_points(ring, locus.closed(), generators)
        return
    basis = ring.basis_on(locus, generators)
    eliminated = [ring.leading_coefficient(element) for element in basis if ring.head(element) == ring.unit]
    solvable = locus.where_zero(eliminated)
    unsolvable = locus if solvable is None else None if solvable is locus else locus.where_nonzero(eliminated)
    if unsolvable:
        yield Case(unsolvable, [[Term(ring.unit, ring.space.one)]])
    if solvable:
        yield from _split_by_leading_coefficients(ring, solvable, generators, basis[len(eliminated) :])


def _split_without_fractions(ring: BlockRing, locus: Locus, generators: list[Parametric]) -> Iterator[Case | Branch]:
    """Most divisors are accidents of the computation. Their zeros stay with the general case if the heads agree."""
    basis, divisors = FractionFree(ring, locus).generic(generators)
    factors = distinct(factor for element in basis for factor in locus.essential_factors(element[0].coefficient))
    general, specials = peel(locus, sorted(factors, key=size))
    found: list[Case] = []
    for divisor in sorted(divisors, key=size):
        if general and (special := general.where_zero([divisor])):
            inner = list(_all_cases(ring, special, generators))
            if any(heads(case.basis) != heads(basis) for case in inner):
                found += inner
                general = general.where_nonzero([divisor])
    if general:
        yield Case(general, basis)
    yield from found
    yield from (Branch(special, generators) for special in specials)


def _all_cases(ring: BlockRing, locus: Locus, generators: list[Parametric]) -> Iterator[Case]:
    for part in split(ring, locus, generators):
        yield from [part] if isinstance(part, Case) else _all_cases(ring, *part)


def _split_points(ring: BlockRing, locus: Locus, generators: list[Parametric]) -> Iterator[Case]:
    """Split a finite locus by the discrete algorithm. No hole meets it, as each of its points is a component."""
    space = ring.space
    zero = [space.terms(condition) for condition in reversed(locus.zero)]
    solution = solve_on_zeros(ring.fibre, list(map(ring.to_nested, generators)), space.algebra(), zero, space.control)
    space.proved &= solution.proved
    for stratum in solution.strata:
        equations = tuple(space.condition(equation.as_dict()) for equation in reversed(stratum.zero))
        yield Case(Locus(space, equations), list(map(ring.from_nested, stratum.basis)))


def _split_by_leading_coefficients(
    ring: BlockRing, locus: Locus, generators: list[Parametric], basis: Sequence[TermList]
) -> Iterator[Case | Branch]:
    """
    Split a locus on which the basis has no nonzero element without variables.

    One element for each minimal head makes a Gröbner basis wherever none of their leading coefficients vanishes.
    So another basis is needed only where all the leading coefficients of one head vanish.
    """
    groups = _groups(ring, locus, basis)
    if not all(group.leads for group in groups):
        # The locus has equations that the basis did not know.
        yield Branch(locus, generators)
        return
    commons = [common_factor(group.leads) for group in groups]
    factors = distinct(factor for common in commons for factor in locus.essential_factors(common))
    general, specials = peel(locus, sorted(factors, key=size))
    pieces: list[tuple[Locus, list[TermList]]] = [(general, [])] if general else []
    for group in groups:
        pieces = [(part, chosen + more) for piece, chosen in pieces for part, more in _choices(piece, group)]
    for piece, chosen in pieces:
        yield Case(piece, [simplified_on(piece, ring.collect(element)) for element in chosen])
    rests = distinct([lead / common for lead in group.leads] for group, common in zip(groups, commons))
    for rest in (rests := [rest for rest in rests if len(rest) > 1]):
        if general and (special := general.where_zero(rest)):
            specials.append(special)
            general = None if rest is rests[-1] else general.where_nonzero(rest)
    yield from (Branch(special, generators) for special in specials)


def _groups(ring: BlockRing, locus: Locus, basis: Sequence[TermList]) -> list[_Group]:
    """Collect the elements with minimal heads. Heads often have the same leading coefficients, and then go together."""
    space, groups = ring.space, list[_Group]()
    for head in minimal_monomials(map(ring.head, basis)):
        elements = [element for element in basis if ring.head(element) == head]
        leads = [space.normal_form(ring.leading_coefficient(element), locus.zero) for element in elements]
        if (group := next((group for group in groups if group.key == leads), None)) is None:
            needed = fewest_generators(space, locus.zero, distinct(filter(None, leads)))
            groups.append(group := _Group(leads, needed, [[] for _ in needed]))
        for lead, choice in zip(group.leads, group.elements):
            choice.append(elements[leads.index(lead)])
    return groups


def _choices(locus: Locus, group: _Group) -> Iterator[tuple[Locus, list[TermList]]]:
    """Yield disjoint parts that cover the points at which some elements keep their heads, each with such elements."""
    rest: Locus | None = locus
    candidates = list(zip(group.leads, group.elements))
    while rest and candidates:
        lead, elements = candidates.pop(_simplest(rest, [lead for lead, _ in candidates]))
        if not rest.essential_factors(lead):
            yield rest, elements
            return
        if part := rest.where_nonzero([lead]):
            yield part, elements
            rest = rest.section(lead) if candidates else None


def _simplest(locus: Locus, leads: Sequence[Condition]) -> int:
    """Return the place of the leading coefficient that asks least of the locus."""
    parts = list(map(locus.essential_part, leads))
    best, *rivals = sorted(range(len(parts)), key=lambda place: size(parts[place]))[:_CANDIDATES_TO_COMPARE]
    for rival in rivals if locus.is_small() else ():
        lead, other = parts[best], parts[rival]
        is_rival = other != lead and 0 < other.total_degree() == lead.total_degree()
        if is_rival and locus.vanishes_with(lead, other) and not locus.vanishes_with(other, lead):
            best = rival
    return best


def peel(locus: Locus, factors: Sequence[Condition]) -> tuple[Locus | None, list[Locus]]:
    """Return the part where no factor vanishes, and for each factor the part where it is the first that does."""
    rest: Locus | None = locus
    specials: list[Locus] = []
    for factor in factors:
        if rest and (special := rest.where_zero([factor])):
            rest = rest.where_nonzero([factor])
            if not rest and specials and not locus.where_nonzero([factor]):
                # The equations were not radical. Learning this one is no reason to split.
                return peel(locus, [factor])
            specials.append(special)
    return rest, specials
