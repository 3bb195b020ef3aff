"""Left multiples of a polynomial without denominators, each up to a nonzero scalar."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, cast

from ....core.algebra import Algebra
from ....core.fields.field import Field
from ....core.fields.fractions import RationalFunction
from ....core.monomials import Monomial, Polynomial
from ....core.products import Check, Products
from ....core.relations import Relation
from ...exact.packing import Packing
from .numerators import Numerator, PowerMultiplier, SparseNumerators


class Row(NamedTuple):
    """A polynomial up to a scalar: packed monomials from the head on, and nonzero numerators."""

    codes: list[int]
    values: list[Numerator]


#: Gives the multiples of one row by their packed multipliers.
Multiplier = Callable[[int], Row]


class Multiples:
    """The multiplication of one algebra on rows."""

    def __init__(self, algebra: Algebra, ring: SparseNumerators, packing: Packing, check: Check) -> None:
        self._algebra, self._ring, self._packing, self._check = algebra, ring, packing, check
        relations = algebra.relations
        self.is_skew = not any(relation.tail for relation in relations.values())
        #: For each distinct q of a skew algebra: the pairs of variables that have it, and the multiplications by
        #: powers of its numerator and its denominator, or None for a part that is 1.
        self._scales: list[tuple[list[tuple[int, int]], list[PowerMultiplier | None]]] = []
        self._integral: Products | None = None
        if self.is_skew:
            self._group_scales()
        elif all(
            value._denominator.is_one() for scale, tail in relations.values() for value in (scale, *tail.values())
        ):
            self._integral = self._integral_products()

    def _group_scales(self) -> None:
        distinct: list[RationalFunction] = []
        for pair, (scale, _) in self._algebra.relations.items():
            if scale not in distinct:
                distinct.append(scale)
                parts = (scale._numerator, scale._denominator)
                self._scales.append(([], [None if part.is_one() else self._ring.times_power(part) for part in parts]))
            self._scales[distinct.index(scale)][0].append(pair)

    def _integral_products(self) -> Products:
        convert = self._ring.from_sparse
        relations = {
            pair: Relation(convert(scale._numerator), {term: convert(value._numerator) for term, value in tail.items()})
            for pair, (scale, tail) in self._algebra.relations.items()
        }
        return Products(cast(Field, self._ring), self._algebra.count, relations)

    def of(self, row: Row) -> Multiplier:
        """Return the function that multiplies `row`. It keeps what several multiples share."""
        monomials = [self._packing.decode(code) for code in row.codes]
        return self._skew_multiplier(row, monomials) if self.is_skew else self._general_multiplier(row, monomials)

    def _skew_multiplier(self, row: Row, monomials: list[Monomial]) -> Multiplier:
        """Each term gains a power of each q. A common scalar takes away the denominators and the least power."""

        def multiply(shift: int) -> Row:
            values, multiplier = row.values, self._packing.decode(shift)
            for pairs, (times_numerator, times_denominator) in self._scales:
                exponents = [0] * len(values)
                for later, earlier in pairs:
                    if passing := multiplier[later]:
                        exponents = [total + passing * term[earlier] for total, term in zip(exponents, monomials)]
                least, most = min(exponents), max(exponents)
                if least < most and times_numerator:
                    values = times_numerator(values, [exponent - least for exponent in exponents])
                if least < most and times_denominator:
                    values = times_denominator(values, [most - exponent for exponent in exponents])
            return Row([code + shift for code in row.codes], values)

        return multiply

    def _general_multiplier(self, row: Row, monomials: list[Monomial]) -> Multiplier:
        ring, packing = self._ring, self._packing
        products = self._integral or self._algebra.products
        values: list[Any] = row.values
        if self._integral is None:
            values = [RationalFunction(ring.field, ring.to_sparse(value), ring.field._unit) for value in values]
        known = {self._algebra.unit: dict(zip(monomials, values))}
        rows = {self._algebra.unit: row}

        def multiply(shift: int) -> Row:
            plain, rest = products.split(packing.decode(shift))
            if rest not in rows:
                rows[rest] = self._as_row(products.cached_multiple(rest, known, self._check))
            codes, values = rows[rest]
            shift = packing.encode(plain)
            return Row([code + shift for code in codes], values)

        return multiply

    def _as_row(self, product: Polynomial) -> Row:
        terms = dict(zip(map(self._packing.encode, product), product.values()))
        codes = sorted(terms)
        values = [terms[code] for code in codes]
        return Row(codes, values if self._integral else self._ring.cleared(values, self._check)[0])
