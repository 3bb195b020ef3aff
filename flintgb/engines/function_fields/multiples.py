"""Left multiples of a polynomial without denominators, each up to a nonzero scalar."""

from __future__ import annotations

from collections.abc import Callable
from operator import mul
from typing import Any, NamedTuple, cast

from ...core.algebra import Algebra
from ...core.fields import Field
from ...core.monomials import Monomial, Polynomial
from ...core.products import Check, Products
from ...core.rational_functions import RationalFunction
from ...core.relations import Relation
from .numerators import Numerator, SparseNumerators
from .packing import Packing


class Row(NamedTuple):
    """A polynomial up to a scalar: packed monomials from the largest down, and nonzero numerators."""

    codes: list[int]
    values: list[Numerator]


#: Gives the multiples of one row by their packed multipliers.
Multiplier = Callable[[int], Row]


class Multiples:
    """The multiplication of one algebra on rows."""

    def __init__(self, algebra: Algebra, ring: SparseNumerators, packing: Packing, check: Check) -> None:
        self._algebra, self._ring, self._packing, self._check = algebra, ring, packing, check
        relations = algebra.relations
        self._is_skew = not any(relation.tail for relation in relations.values())
        #: Each distinct q of a skew algebra, as numerator and denominator, with the pairs of variables that have it.
        self._scales: list[tuple[RationalFunction, list[tuple[int, int]]]] = []
        self._powers: dict[tuple[int, int, int], Numerator] = {}
        self._integral: Products | None = None
        if self._is_skew:
            self._group_scales()
        elif all(
            value._denominator.is_one() for scale, tail in relations.values() for value in (scale, *tail.values())
        ):
            self._integral = self._integral_products()

    def _group_scales(self) -> None:
        for pair, (scale, _) in self._algebra.relations.items():
            for known, pairs in self._scales:
                if known is scale or known == scale:
                    pairs.append(pair)
                    break
            else:
                self._scales.append((scale, [pair]))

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
        return self._skew_multiplier(row, monomials) if self._is_skew else self._general_multiplier(row, monomials)

    def _skew_multiplier(self, row: Row, monomials: list[Monomial]) -> Multiplier:
        def multiply(shift: int) -> Row:
            values, multiplier = row.values, self._packing.decode(shift)
            for index, (_, pairs) in enumerate(self._scales):
                weights = [0] * len(multiplier)
                for later, earlier in pairs:
                    weights[earlier] += multiplier[later]
                if any(weights):
                    values = self._twisted(values, index, [sum(map(mul, weights, term)) for term in monomials])
            return Row([code + shift for code in row.codes], values)

        return multiply

    def _twisted(self, values: list[Numerator], index: int, exponents: list[int]) -> list[Numerator]:
        """Multiply each value by a power of one q, and all by the scalar that leaves no denominator and no content."""
        least, most, scale = min(exponents), max(exponents), self._scales[index][0]
        for side, part in enumerate((scale._numerator, scale._denominator)):
            if not part.is_one():
                excesses = [most - exponent if side else exponent - least for exponent in exponents]
                values = [
                    value * self._power(index, side, excess) if excess else value
                    for value, excess in zip(values, excesses)
                ]
        return values

    def _power(self, index: int, side: int, exponent: int) -> Numerator:
        power = self._powers.get((index, side, exponent))
        if power is None:
            scale = self._scales[index][0]
            base = self._ring.from_sparse(scale._denominator if side else scale._numerator)
            power = self._powers[index, side, exponent] = self._ring._power(base, exponent)
        return power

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
        codes = sorted(terms, reverse=True)
        values = [terms[code] for code in codes]
        return Row(codes, values if self._integral else self._ring.cleared(values)[0])
