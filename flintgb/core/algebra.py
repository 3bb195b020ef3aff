"""A PBW algebra as the engines see it: a field, an order and relations, without names."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from .fields.field import Field
from .monomials import Monomial, Polynomial, TermList, add_multiple, divides, multiply, unit_vector, weigh
from .order_rows import SparseRows
from .orders import TermOrder
from .products import Products
from .relations import Relation, Relations

_DEGREVLEX = TermOrder("degrevlex")


class Algebra:
    """
    A PBW algebra. The caller vouches for the relations: see `misplaced_tail` and `nonassociative_triple`.

    The engines take a `Module` in its place, and ask it about positions through the methods that it overrides.
    """

    #: A module has a degree for each unit vector.
    degrees: tuple[int, ...] | None = None

    def __init__(self, field: Field, order: TermOrder, relations: Relations) -> None:
        self.field, self.order = field, order
        #: The number of variables, and the length of a monomial, which in a module holds the position too.
        self.variables = self.count = len(order._sparse)
        self.relations = {pair: rule for pair, rule in sorted(relations.items()) if rule.tail or rule.scale != 1}
        self.key, self.descending_key = order._key, order._descending_key
        #: The monomial 1.
        self.unit: Monomial = (0,) * self.count

    @property
    def scalars(self) -> Algebra:
        """The algebra itself, or that over which a module is free."""
        return self

    def over(self, scalars: Algebra, places: dict[int, int] | None = None) -> Algebra:
        """Return the like of this space over other scalars, among whose variables these have the given places."""
        return scalars

    def replaced(self, field: Field, relations: Relations | None = None) -> Algebra:
        """Return the same space over another field, with the images of the relations if there are any."""
        rules = {
            pair: Relation(scale, {monomial[: self.variables]: value for monomial, value in tail.items()})
            for pair, (scale, tail) in (relations or {}).items()
        }
        scalars = Algebra(field, self.order, rules)
        scalars.grading = self.scalars.grading
        return self.over(scalars)

    @cached_property
    def products(self) -> Products:
        return Products(self.field, self.count, self.relations)

    @cached_property
    def grading(self) -> tuple[int, ...]:
        """Weights for degrees and sugar: the order's first row where that is positive, and otherwise ones."""
        first = self.order._row(0) if self.count else ()
        return first if all(first) else (1,) * self.count

    @cached_property
    def has_degree_order(self) -> bool:
        """Whether the order compares `grading` first."""
        return not self.count or self.order._row(0) == self.grading

    @cached_property
    def weight_rows(self) -> tuple[SparseRows, dict[int, tuple[int, ...]]]:
        """The rows that compare monomials in turn, and by the number of a row its weights for the positions."""
        return self.order._sparse, {}

    def degree(self, monomial: Monomial, weights: Sequence[int] | None = None) -> int:
        return weigh(weights or self.grading, monomial)

    def with_order(self, order: TermOrder) -> Algebra:
        return self.over(Algebra(self.field, order._for_variables(self.variables), self.scalars.relations))

    def with_degrevlex(self) -> Algebra | None:
        """Return the space under degrevlex, or None if the relations do not admit that order."""
        candidate = self.with_order(_DEGREVLEX)
        return None if candidate.misplaced_tail() else candidate

    def origins(self) -> list[Monomial]:
        """Return the monomials of which all others are multiples: 1, or the unit vectors."""
        return [self.unit]

    def sort(self, polynomial: Polynomial) -> TermList:
        monomials = sorted(polynomial, key=self.descending_key)
        return TermList(monomials, [polynomial[monomial] for monomial in monomials])

    def same_position(self, left: Monomial, right: Monomial) -> bool:
        return True

    def divides(self, divisor: Monomial, multiple: Monomial) -> bool:
        return divides(divisor, multiple)

    def relation_head(self, later: int, earlier: int) -> Monomial:
        return multiply(unit_vector(self.count, later), unit_vector(self.count, earlier))

    def is_graded(self, weights: tuple[int, ...] | None = None) -> bool:
        """Tell whether the relations are homogeneous, for `grading` unless other weights are given."""
        weights = weights or self.grading
        return all(
            weigh(weights, monomial) == weights[later] + weights[earlier]
            for (later, earlier), relation in self.relations.items()
            for monomial in relation.tail
        )

    def is_homogeneous(self, polynomials: Iterable[TermList], weights: tuple[int, ...] | None = None) -> bool:
        """Tell whether the relations and all `polynomials` are homogeneous."""
        weights = weights or self.grading
        return self.is_graded(weights) and all(
            len({self.degree(monomial, weights) for monomial in f.monomials}) <= 1 for f in polynomials
        )

    def support(self, monomials: Iterable[Monomial]) -> frozenset[int]:
        """Return the variables that occur."""
        return frozenset(index for index, column in enumerate(zip(*monomials)) if any(column))

    def supports_commute(self, left: frozenset[int], right: frozenset[int]) -> bool:
        """Tell whether each variable of `left` commutes with each of `right`."""
        return not any(
            (later in left and earlier in right) or (later in right and earlier in left)
            for later, earlier in self.relations
        )

    def misplaced_tail(self) -> tuple[int, int, Monomial] | None:
        """Return a pair (later, earlier) and a monomial of its tail that is not below its head, if there is one."""
        for pair, relation in self.relations.items():
            head = relation.tail and self.key(self.relation_head(*pair))
            for monomial in relation.tail:
                if self.key(monomial) >= head:
                    return (*pair, monomial)
        return None

    def nonassociative_triple(self) -> tuple[int, int, int] | None:
        """
        Return variables (z, y, x) with (z*y)*x different from z*(y*x), if there are any.

        Without one, the standard monomials form a basis by the diamond lemma. Every tail must be below its head.
        """
        triples = {
            tuple(sorted({*pair, third}))
            for pair, relation in self.relations.items()
            if relation.tail
            for third in self._neighbours({*pair, *self.support(relation.tail)})
            if third not in pair
        }
        return next(((z, y, x) for x, y, z in sorted(triples) if self._associator(z, y, x)), None)

    def _associator(self, z: int, y: int, x: int) -> Polynomial:
        """
        Return (z*y)*x - z*(y*x).

        `products` reorders factors in ways that presume associativity, so both sides are first rewritten to x*y*z
        by hand. That leaves products of a tail and a variable, which lie below x*y*z: for the least triple that
        fails, all ways to compute those agree.
        """
        one = self.field.one()
        zy, zx, yx = (self.relations.get(pair, Relation(one, {})) for pair in ((z, y), (z, x), (y, x)))
        first, middle, last = ({unit_vector(self.count, index): one} for index in (x, y, z))
        difference: Polynomial = {}
        for factor, left, right in (
            (one, zy.tail, first),
            (zy.scale, middle, zx.tail),
            (zy.scale * zx.scale, yx.tail, last),
            (-one, last, yx.tail),
            (-yx.scale, zx.tail, middle),
            (-yx.scale * zx.scale, first, zy.tail),
        ):
            add_multiple(difference, factor, self.products.multiply(left, right))
        return difference

    def _neighbours(self, variables: set[int]) -> set[int]:
        """Return the variables that fail to commute with one of `variables`."""
        return {index for pair in self.relations if variables.intersection(pair) for index in pair}
