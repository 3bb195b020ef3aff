"""Relations between variables, and the recognition of those whose products have a closed form."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from enum import Enum
from typing import NamedTuple

from .monomials import Coefficient, Monomial, Polynomial, unit_vector


class Relation(NamedTuple):
    """``later*earlier = scale*earlier*later + tail``."""

    scale: Coefficient
    tail: Polynomial


#: Relations by (later, earlier) index. Pairs that are left out commute.
Relations = Mapping[tuple[int, int], Relation]


class Kind(Enum):
    """How a variable y passes the earlier variables x, which is all that multiplying by it on the left needs."""

    PLAIN = "it commutes with all of them"
    SKEW = "y*x = q*x*y for each"
    WEYL = "y*x = x*y + c*h for one, with h a central monomial"
    EULER = "y*x = x*y + c*x for one"
    SHIFT = "y*x = x*y + c*y for one"
    TABLE = "no closed form"


class Rule(NamedTuple):
    """A variable's kind and the earlier variables that it does not commute with."""

    kind: Kind
    partners: tuple[int, ...]


def related_variables(relations: Relations) -> set[int]:
    """Return the variables that are not central."""
    return {index for pair in relations for index in pair}


def is_central(monomial: Monomial, related: set[int]) -> bool:
    return not any(map(monomial.__getitem__, related))


_PLAIN = Rule(Kind.PLAIN, ())


def recognise(count: int, relations: Relations) -> list[Rule]:
    """Return the rule of each variable."""
    rules = [_PLAIN] * count
    for later, partners, kind in _kinds(count, relations):
        rules[later] = Rule(kind, tuple(partners))
    return rules


def needs_table(count: int, relations: Relations) -> bool:
    """Tell whether the products of some variable have no closed form."""
    return any(kind is Kind.TABLE for _, _, kind in _kinds(count, relations))


def _kinds(count: int, relations: Relations) -> Iterator[tuple[int, list[int], Kind]]:
    """Yield each variable that is not plain, with its partners and its kind."""
    related = related_variables(relations)
    earlier_partners: dict[int, list[int]] = {}
    for later, earlier in sorted(relations):
        earlier_partners.setdefault(later, []).append(earlier)
    for later, partners in earlier_partners.items():
        (scale, tail), kind = relations[later, partners[0]], Kind.TABLE
        if not tail and not any(relations[later, earlier].tail for earlier in partners):
            kind = Kind.SKEW
        elif len(partners) == len(tail) == 1 and scale == 1:
            (monomial,) = tail
            if is_central(monomial, related):
                kind = Kind.WEYL
            elif monomial == unit_vector(count, partners[0]):
                kind = Kind.EULER
            elif monomial == unit_vector(count, later):
                kind = Kind.SHIFT
        yield later, partners, kind
