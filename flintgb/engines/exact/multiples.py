"""Left multiples of polynomials, on packed monomials and scalars, in the form that a division consumes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...core.algebra import Algebra
from ...core.monomials import Monomial, TermList, with_exponent
from ...core.relations import Kind
from ...core.runtime.control import Control
from .packing import Code, Packing
from .scalars import Scalar, Scalars

# Multiples are rebuilt on demand, so forgetting them all at this size bounds the memory and changes no result.
_MOST_CACHED_TERMS = 2_000_000

Terms = list[tuple[Code, Scalar]]


class Row(NamedTuple):
    """A multiple up to a nonzero factor. Its tail comes in batches, between which the clock is read."""

    head: Code
    lead: Scalar
    pivot: Scalar
    tail: list[Terms]


class Multiples:
    """
    The left multiples of a growing list of polynomials.

    A plain variable only raises exponents, which adds a constant to each code. So only the multiples by the other
    variables are built and kept, each from a smaller one.
    """

    def __init__(
        self,
        algebra: Algebra,
        polynomials: Sequence[TermList],
        packing: Packing,
        scalars: Scalars,
        control: Control,
    ) -> None:
        self.most_terms = control.threshold("most_cached_terms", _MOST_CACHED_TERMS)
        self.algebra, self.polynomials, self.packing, self.scalars = algebra, polynomials, packing, scalars
        self.check = control.check
        self._rules = algebra.products.rules
        self._active = packing.mask(index for index, rule in enumerate(self._rules) if rule.kind is not Kind.PLAIN)
        # For each polynomial: its rows, by the low bits of their multipliers.
        self._rows: dict[int, dict[int, Row]] = {}
        # For a power of a variable: what it does to a term, by the exponents on which that depends.
        self._actions: dict[tuple[int, int], dict[int, Terms]] = {}
        self._cached_terms = 0

    def row(self, index: int, head: Code) -> Row:
        """Return the row that, with ``head - row.head`` added to its codes, is the multiple with this head."""
        rows = self._rows.get(index)
        if rows is None:
            rows = self._rows[index] = {0: self._first_row(self.polynomials[index])}
        multiplier = (head - rows[0].head) & self._active
        return rows.get(multiplier) or self._build(rows, multiplier)

    def _first_row(self, polynomial: TermList) -> Row:
        scalars = self.scalars.from_coefficients(polynomial.coefficients, self.check)[0]
        return self._as_row(dict(zip(map(self.packing.encode, polynomial.monomials), scalars)))

    def _as_row(self, terms: dict[Code, Scalar]) -> Row:
        self._cached_terms += len(terms)
        head = min(terms)
        lead, tail, size = terms.pop(head), list(terms.items()), self.scalars.batch
        batches = [tail[start : start + size] for start in range(0, len(tail), size)]
        return Row(head, lead, self.scalars.pivot(lead), batches)

    def _build(self, rows: dict[int, Row], multiplier: int) -> Row:
        """Take powers off the left of the multiplier until its row is known, and multiply them back on."""
        if self._cached_terms > self.most_terms:
            self._rows, self._actions, self._cached_terms = {}, {}, 0
        steps = []
        while multiplier not in rows:
            self.check()
            variable, exponent = next(power for power in enumerate(self.packing.decode(multiplier)) if power[1])
            unit = self.packing.unit(variable)
            if self._rules[variable].kind is Kind.TABLE or multiplier - unit in rows:
                exponent = 1
            steps.append((multiplier, variable, exponent))
            multiplier -= exponent * unit
        row = rows[multiplier]
        for multiplier, variable, exponent in reversed(steps):
            row = rows[multiplier] = self._power_times(variable, exponent, row)
        return row

    def _power_times(self, variable: int, exponent: int, row: Row) -> Row:
        kind, partners = self._rules[variable]
        relevant = self.packing.mask(range(self.algebra.count) if kind is Kind.TABLE else partners)
        actions = self._actions.setdefault((variable, exponent), {})
        product: dict[Code, Scalar] = {}
        for batch in [[(row.head, row.lead)], *row.tail]:
            self.check()
            for code, scalar in batch:
                action = actions.get(code & relevant)
                if action is None:
                    passed = self.packing.decode(code & relevant)
                    action = actions[code & relevant] = self._action(variable, exponent, passed)
                for change, constant in action:
                    change += code
                    value = scalar if constant is None else scalar * constant
                    present = product.get(change)
                    product[change] = value if present is None else present + value
        self.packing.check(product)
        return self._as_row(self.scalars.tidy(product, self.check))

    def _action(self, variable: int, exponent: int, passed: Monomial) -> Terms:
        """Return the power times a monomial, as changes to its code with their constants. None stands for 1."""
        algebra, encode = self.algebra, self.packing.encode
        power, one, origin = with_exponent(algebra.unit, variable, exponent), algebra.field.one(), encode(passed)
        product = algebra.products.monomial_times(power, {passed: one}, self.check)
        self._cached_terms += len(product)
        return [
            (encode(monomial) - origin, None if value == one else self.scalars.constant(value))
            for monomial, value in product.items()
        ]
