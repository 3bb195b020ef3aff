"""Relations between variables, and the recognition of those whose products have a closed form."""

from __future__ import annotations

from collections.abc import Mapping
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
    return not any(monomial[index] for index in related)


def recognise(count: int, relations: Relations) -> list[Rule]:
    """Return the rule of each variable."""
    related = related_variables(relations)
    earlier_partners: dict[int, list[int]] = {}
    for later, earlier in sorted(relations):
        earlier_partners.setdefault(later, []).append(earlier)
    rules = []
    for later in range(count):
        partners = tuple(earlier_partners.get(later, ()))
        own = [relations[later, earlier] for earlier in partners]
        kind = Kind.TABLE
        if not any(relation.tail for relation in own):
            kind = Kind.SKEW if own else Kind.PLAIN
        elif len(own) == 1 and own[0].scale == 1 and len(own[0].tail) == 1:
            (monomial,) = own[0].tail
            if is_central(monomial, related):
                kind = Kind.WEYL
            elif monomial == unit_vector(count, partners[0]):
                kind = Kind.EULER
            elif monomial == unit_vector(count, later):
                kind = Kind.SHIFT
        rules.append(Rule(kind, partners))
    return rules
