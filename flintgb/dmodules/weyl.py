"""Recognise a Weyl algebra by its relations, and move between its own presentation and the standard one."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple, cast

from ..core.arguments import Names, as_names, fresh_name, shown
from ..core.errors import InputError, InputTypeError
from ..core.fields.field import Field
from ..core.monomials import Coefficient, Monomial, Polynomial, add_multiple
from ..core.orders import TermOrder
from ..core.relations import Relation
from ..operations.weyl.images import Input
from ..operations.weyl.spaces import Space
from ..pbw.element import Element
from ..pbw.families import WeylAlgebra
from ..pbw.ideals.basis import GroebnerBasis
from ..pbw.ideals.ideal import Ideal
from ..pbw.modules.free_module import FreeModule
from ..pbw.modules.submodule import Submodule
from ..pbw.modules.vector import Vector
from ..pbw.ring import PBWAlgebra

#: Linear differential equations for one function, or for several.
System = Ideal | Submodule


class RingKindError(InputError, InputTypeError):
    """An object lies in the wrong kind of ring. That is a wrong value, and makes it another kind of thing."""


class Pair(NamedTuple):
    """The places of a variable x and of the generator that is ``scale`` times the derivative by x."""

    variable: int
    derivative: int
    scale: Coefficient


class Weyl:
    """
    A ring, read as a Weyl algebra with central variables. Making one raises if the ring is none.

    The generators may have any names and come in any order. Each is central, or has a nonzero constant as its
    commutator with just one other. Of such a pair the later one is the derivative, unless ``later*earlier`` is
    ``earlier*later - 1``.

    `standard` is the same algebra on the variables, the true derivatives and the central variables, in this order.
    """

    def __init__(self, ring: PBWAlgebra, what: str) -> None:
        self.ring = ring
        self.pairs = _pairs(ring, what)
        #: The number of variables that have a derivative.
        self.count = len(self.pairs)
        self.variables = tuple(pair.variable for pair in self.pairs)
        self.derivatives = tuple(pair.derivative for pair in self.pairs)
        self.central = tuple(index for index in range(ring.ngens()) if index not in self.variables + self.derivatives)
        #: For each generator of `standard`, its place in `ring`.
        self.places = self.variables + self.derivatives + self.central
        self.is_standard = self.places == tuple(range(ring.ngens())) and all(pair.scale == 1 for pair in self.pairs)

    def names(self, places: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.ring.variable_names()[place] for place in places)

    @cached_property
    def standard(self) -> PBWAlgebra:
        """The standard presentation under degrevlex, with the ring's names."""
        variables, derivatives, central = map(self.names, (self.variables, self.derivatives, self.central))
        return weyl_algebra(self.ring.base_ring(), variables, derivatives, central)

    def to_standard(self, element: Element) -> Element:
        """Return an element of `ring` in `standard`."""
        if self.is_standard:
            return Element(self.standard, element._dict)
        reversed_pairs = {self.count + k for k, pair in enumerate(self.pairs) if pair.derivative < pair.variable}
        terms = {
            tuple(monomial[place] for place in self.places): value * self._scale(monomial)
            for monomial, value in element._dict.items()
        }
        return ordered_products(self.standard, terms, reversed_pairs)

    def from_standard(self, element: Element) -> Element:
        """Return in `ring` an element of `standard`, which may be under another order."""
        if self.is_standard:
            return Element(self.ring, element._dict)
        first = {pair.variable for pair in self.pairs if pair.derivative < pair.variable}
        return ordered_products(self.ring, self.renamed(element._dict), first)

    def renamed(self, terms: Polynomial) -> Polynomial:
        """Move terms from the generators of `standard` to those of `ring`, as if all commuted."""
        sources = sorted(range(len(self.places)), key=self.places.__getitem__)
        moved = ((tuple(monomial[source] for source in sources), value) for monomial, value in terms.items())
        return {monomial: value / self._scale(monomial) for monomial, value in moved}

    def as_input(self, system: System) -> Input:
        """Return the nonzero generators in `standard`, or in a free module over it."""
        return Input(self.ring.base_ring(), [self.standard_terms(g) for g in system.gens() if g])

    def standard_terms(self, member: Element | Vector) -> Polynomial:
        if isinstance(member, Element):
            return self.to_standard(member)._dict
        entries = enumerate(map(self.to_standard, member), 1)
        return {(*m, position): value for position, entry in entries for m, value in entry._dict.items()}

    def space(self, system: System) -> Space:
        return Space(self.count, self.ring.ngens(), system._ambient.rank() if isinstance(system, Submodule) else None)

    def places_of(self, variables: Names, what: str) -> tuple[int, ...]:
        """Return the places in `standard` of one or more variables."""
        known, chosen = self.names(self.variables), as_names(variables)
        for name in chosen:
            if name not in known:
                raise InputError(f"{what} cannot take {name}: the variables are {', '.join(known)}")
        if not chosen:
            raise InputError(f"{what} needs at least one of the variables {', '.join(known)}")
        return tuple(map(known.index, chosen))

    def _scale(self, monomial: Monomial) -> Coefficient:
        product = self.ring.base_ring().one()
        for pair in self.pairs:
            if pair.scale != 1:
                product *= pair.scale ** monomial[pair.derivative]
        return product


def _pairs(ring: PBWAlgebra, what: str) -> tuple[Pair, ...]:
    algebra, names = ring._algebra, ring.variable_names()
    if not algebra.relations:
        raise RingKindError(f"{what} needs a Weyl algebra, and this ring is commutative: {ring}")
    pairs: list[Pair] = []
    paired: set[int] = set()
    for (later, earlier), (scale, tail) in algebra.relations.items():
        if scale != 1 or list(tail) != [algebra.unit]:
            product = f"{names[later]}*{names[earlier]}"
            raise RingKindError(
                f"{what} needs a Weyl algebra, and {product} = {shown(ring.relations()[product])} is no Weyl relation"
            )
        for index in paired.intersection((later, earlier)):
            raise RingKindError(
                f"{what} needs a Weyl algebra, and here {names[index]} fails to commute with more than one generator"
            )
        paired.update((later, earlier))
        constant = tail[algebra.unit]
        is_reversed = constant == -1 and constant != 1
        pairs.append(Pair(later, earlier, -constant) if is_reversed else Pair(earlier, later, constant))
    return tuple(sorted(pairs, key=lambda pair: pair.variable))


def ordered_products(ring: PBWAlgebra, terms: Polynomial, first: set[int]) -> Element:
    """Return the sum of `terms`, reading each monomial with the generators at the places `first` on its left."""
    if not first:
        return Element(ring, terms)
    groups: dict[Monomial, Polynomial] = {}
    for monomial, value in terms.items():
        left = tuple(power if index in first else 0 for index, power in enumerate(monomial))
        right = tuple(0 if index in first else power for index, power in enumerate(monomial))
        groups.setdefault(left, {})[right] = value
    one = ring.base_ring().one()
    total: Polynomial = {}
    for left, rest in groups.items():
        add_multiple(total, one, ring._algebra.products.multiply({left: one}, rest))
    return Element(ring, total)


def weyl_algebra(
    field: Field,
    variables: Iterable[str],
    derivatives: Iterable[str],
    central: Iterable[str] = (),
    order: str | TermOrder = "degrevlex",
) -> PBWAlgebra:
    """Return the Weyl algebra on the variables, their derivatives and the central variables, in this order."""
    variables, central = tuple(variables), tuple(central)
    names, count, one = (*variables, *derivatives, *central), len(variables), field.one()
    relations = {(count + index, index): Relation(one, {(0,) * len(names): one}) for index in range(count)}
    return (PBWAlgebra if central else WeylAlgebra)._from_relations(field, names, relations, order)


def names_of(ring: PBWAlgebra) -> tuple[str, ...]:
    """Return the names that are in use: those of the generators and of the field's parameters."""
    return ring.variable_names() + ring.base_ring().variable_names()


def fresh_names(stems: Iterable[str], taken: Iterable[str]) -> tuple[str, ...]:
    """Return distinct names outside `taken`: each stem itself where it is free, and else with underscores."""
    stems, used = tuple(stems), set(taken)
    names: list[str] = []
    for stem in stems:
        names.append(fresh_name(stem, used.union(stems) if stem in used else used))
        used.add(names[-1])
    return tuple(names)


def require_characteristic_zero(ring: PBWAlgebra | Field, what: str) -> None:
    if ring.characteristic():
        raise InputError(f"{what} needs characteristic zero, not the positive characteristic {ring.characteristic()}")


def as_ideal(value: Any, what: str, needed: str = "an ideal") -> Ideal:
    """Return an ideal, given as such, by its Gröbner basis, or by elements that generate it on the left."""
    if isinstance(value, Ideal):
        return value
    if isinstance(value, GroebnerBasis) and isinstance(value.ring(), PBWAlgebra):
        return Ideal(value.ring(), value, value._side)
    items = [value] if isinstance(value, Element) else value if isinstance(value, list | tuple) else []
    for item in items:
        if isinstance(item, Element):
            return Ideal(item.parent(), items)
    raise InputTypeError(f"{what} needs {needed} of a Weyl algebra, not {shown(value)}")


def weyl_ideal(value: Any, what: str, central: bool = False) -> tuple[Ideal, Weyl]:
    """Do as `weyl_system` does, for a caller that takes no submodules."""
    ideal = as_ideal(value, what)
    return ideal, weyl_system(ideal, what, central)[1]


def weyl_system(value: Any, what: str, central: bool = False) -> tuple[System, Weyl]:
    """
    Return a left ideal or submodule over a Weyl algebra of characteristic zero, and that algebra.

    `what` names the caller in errors, and `central` tells whether it can take central variables.
    """
    if isinstance(value, GroebnerBasis) and isinstance(ambient := cast(Any, value.ring()), FreeModule):
        value = Submodule(ambient, value, value._side)
    elif isinstance(value, list | tuple) and value and isinstance(value[0], Vector):
        value = Submodule(value[0].parent(), value)
    system: System = value if isinstance(value, Submodule) else as_ideal(value, what)
    weyl = Weyl(system.base_ring() if isinstance(system, Submodule) else system.ring(), what)
    require_characteristic_zero(weyl.ring, what)
    if system.side() != "left":
        advice = "; adjoint() turns it into one" if system.side() == "right" and isinstance(system, Ideal) else ""
        raise InputError(f"{what} needs a left {system._noun}, and the side of this one is {system.side()!r}{advice}")
    if weyl.central and not central:
        raise RingKindError(
            f"{what} needs a Weyl algebra without central variables, and this one has "
            f"{', '.join(weyl.names(weyl.central))}; substitute values, or make them parameters of the field"
        )
    return system, weyl
