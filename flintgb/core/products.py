"""
Products in a PBW algebra.

A monomial is a word in rising variables, so m*g is g multiplied on the left by one power after another,
the last variable first. A power has a closed form where its variable's rule allows, and goes through a table otherwise.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator
from itertools import compress, repeat
from operator import mul
from typing import Any

from .fields.field import Field
from .monomials import Coefficient, Monomial, Polynomial, add_multiple, add_terms, multiply, quotient, with_exponent
from .relations import Kind, Relations, recognise
from .runtime.large_steps import memory_check, product_within_memory
from .runtime.sizes import check_bits, check_size, check_work

Check = Callable[[], None]

#: Yields each (variable, monomial) whose product it needs, is sent that product, and returns its own.
_Rewriting = Generator[tuple[int, Monomial], Polynomial, Polynomial]

_MOST_STEPS_SEARCHED = 256
# FLINT repays the conversions from so many products of terms for each term that is converted.
_PAIRS_FOR_FLINT = 3
_BITS_OF_A_REWRITING = 2**13


def _never_stop() -> None:
    """The check of a product without a deadline."""


def _coefficients(polynomial: Any, variable: Any, check: Check) -> Iterator[tuple[int, Any]]:
    """Yield each power of a variable that occurs in a polynomial of FLINT's, with its coefficient."""
    stack = [(0, polynomial)]
    while stack:
        check()
        power, part = stack.pop()
        if half := (int(max(map(mul, part.degrees(), variable.degrees()))) + 1) // 2:
            upper, lower = divmod(part, variable**half)
            stack += [(power + half, upper), (power, lower)]
        elif part:
            yield power, part


class Products:
    """The multiplication of one algebra. No method changes its arguments."""

    def __init__(self, field: Field, count: int, relations: Relations) -> None:
        self.field, self.count, self.relations = field, count, relations
        self.rules = recognise(count, relations)
        self._one = field.one()
        self._plain = [rule.kind is Kind.PLAIN for rule in self.rules]
        passed = {earlier for _, earlier in relations}
        self._passed = [int(variable in passed) for variable in range(count)]
        self._table: dict[tuple[int, Monomial], Polynomial] = {}

    def split(self, monomial: Monomial) -> tuple[Monomial, Monomial]:
        """Write a monomial as the product of its plain variables, which only raise exponents, and the rest."""
        plain = tuple([exponent if is_plain else 0 for exponent, is_plain in zip(monomial, self._plain)])
        return plain, tuple([exponent - taken for exponent, taken in zip(monomial, plain)])

    def multiply(self, left: Polynomial, right: Polynomial, check: Check | None = None) -> Polynomial:
        """Return left*right."""
        if not self._needs_relations(left, right):
            return self.field._commutative_product(left, right)
        check = check or memory_check()
        groups: dict[Monomial, Polynomial] = {}
        for monomial, coefficient in left.items():
            plain, rest = self.split(monomial)
            groups.setdefault(rest, {})[plain] = coefficient
        multiples = {(0,) * self.count: right}
        product: Polynomial = {}
        for rest in sorted(groups):
            multiple = self.cached_multiple(rest, multiples, check)
            add_terms(product, self.field._commutative_product(groups[rest], multiple).items())
        return product

    def _needs_relations(self, left: Polynomial, right: Polynomial) -> bool:
        """Tell whether a variable of `left` has to pass one of `right` that it does not commute with."""
        if not (self.relations and left and right):
            return False
        in_right = list(map(any, zip(*right)))
        return any(
            in_right[earlier]
            for column, rule in zip(zip(*left), self.rules)
            if rule.partners and any(column)
            for earlier in rule.partners
        )

    def monomial_times(self, monomial: Monomial, polynomial: Polynomial, check: Check = _never_stop) -> Polynomial:
        """Return monomial*polynomial."""
        return self.multiple(monomial, {(0,) * self.count: polynomial}, check)

    def multiple(self, monomial: Monomial, multiples: dict[Monomial, Polynomial], check: Check) -> Polynomial:
        """Return monomial*g as a new polynomial. `multiples` is as in `cached_multiple`."""
        plain, rest = self.split(monomial)
        inner = self.cached_multiple(rest, multiples, check)
        return {multiply(plain, term): value for term, value in inner.items()} if any(plain) else dict(inner)

    def cached_multiple(self, monomial: Monomial, multiples: dict[Monomial, Polynomial], check: Check) -> Polynomial:
        """Return monomial*g. `multiples` holds known multiples of g by their multipliers, at least 1*g, and grows."""
        steps = []
        while monomial not in multiples:
            variable = next(index for index, exponent in enumerate(monomial) if exponent)
            # The table passes one factor at a time, so any lower power is a better start than none.
            is_stepwise = self.rules[variable].kind is Kind.TABLE and monomial[variable] <= _MOST_STEPS_SEARCHED
            powers = range(monomial[variable] - 1, 0 if is_stepwise else monomial[variable] - 2, -1)
            lower = (with_exponent(monomial, variable, power) for power in powers)
            smaller = next(filter(multiples.__contains__, lower), with_exponent(monomial, variable, 0))
            steps.append((monomial, variable, monomial[variable] - smaller[variable]))
            monomial = smaller
            check()
        product = multiples[monomial]
        for multiplier, variable, exponent in reversed(steps):
            product = multiples[multiplier] = self._power_times(variable, exponent, product, check)
        return product

    def _power_times(self, variable: int, exponent: int, polynomial: Polynomial, check: Check) -> Polynomial:
        check()
        kind, partners = self.rules[variable]
        if kind in (Kind.PLAIN, Kind.SKEW) or not any(term[earlier] for term in polynomial for earlier in partners):
            return self._skew_power_times(variable, exponent, polynomial)
        if kind is not Kind.TABLE:
            return self._pair_power_times(variable, exponent, polynomial, check)
        check_work("product", exponent)
        for done in range(exponent):
            pairs = [(self._look_up(variable, front, check), back) for front, back in self._grouped(polynomial).items()]
            work = sum(len(known) * len(back) - _PAIRS_FOR_FLINT * (len(known) + len(back)) for known, back in pairs)
            if work > 0 and (context := self.field._polynomial_context(self.count)):
                return self._table_power_in_flint(variable, exponent - done, context.from_dict(polynomial), check)
            polynomial = {}
            for known, back in pairs:
                for factor, coefficient in back.items():
                    check()
                    raised = map(multiply, known, repeat(factor)) if any(factor) else known
                    add_terms(polynomial, zip(raised, [coefficient * value for value in known.values()]))
        return polynomial

    def _grouped(self, polynomial: Polynomial) -> dict[Monomial, Polynomial]:
        """A factor on the right that passes all later variables only raises exponents, and stays out of the table."""
        groups: dict[Monomial, Polynomial] = {}
        for monomial, coefficient in polynomial.items():
            front = tuple(map(mul, monomial, self._passed))
            groups.setdefault(front, {})[quotient(monomial, front)] = coefficient
        return groups

    def _table_power_in_flint(self, variable: int, exponent: int, polynomial: Any, check: Check) -> Polynomial:
        """Converting after each factor would cost more than the products."""
        context, entries = polynomial.context(), dict[Monomial, Any]()
        for _ in range(exponent):
            groups = {(0,) * self.count: polynomial}
            for index in compress(range(self.count), self._passed):
                groups = {
                    with_exponent(front, index, power): part
                    for front, whole in groups.items()
                    for power, part in _coefficients(whole, context.gen(index), check)
                }
            polynomial = context.constant(0)
            for front, back in groups.items():
                if front not in entries:
                    entries[front] = context.from_dict(self._look_up(variable, front, check))
                check()
                polynomial += product_within_memory(entries[front], back)
        return self.field._from_flint(polynomial)

    def _skew_power_times(self, variable: int, exponent: int, polynomial: Polynomial) -> Polynomial:
        """y^a * x^b = q^(ab) * x^b * y^a."""
        coefficients = list(polynomial.values())
        for earlier in self.rules[variable].partners:
            scale = self.relations[variable, earlier].scale
            passed = [monomial[earlier] for monomial in polynomial]
            powers = {power: self.field._power(scale, exponent * power) for power in set(passed) if power}
            coefficients = [value * powers[power] if power else value for value, power in zip(coefficients, passed)]
        raised = (with_exponent(monomial, variable, monomial[variable] + exponent) for monomial in polynomial)
        return dict(zip(raised, coefficients))

    def _pair_power_times(self, variable: int, exponent: int, polynomial: Polynomial, check: Check) -> Polynomial:
        (partner,) = self.rules[variable].partners
        expansions: dict[int, list[tuple[Monomial, Coefficient]]] = {}
        product: Polynomial = {}
        for monomial, value in polynomial.items():
            passed = monomial[partner]
            if passed not in expansions:
                expansions[passed] = self._pair_expansion(variable, exponent, passed, check)
            add_terms(product, [(multiply(monomial, change), value * factor) for change, factor in expansions[passed]])
        return product

    def _pair_expansion(
        self, variable: int, exponent: int, passed: int, check: Check
    ) -> list[tuple[Monomial, Coefficient]]:
        """
        Return y^a * x^b for y*x = x*y + c*t, as changes of the exponents of x^b with their coefficients.

        Term k replaces k factors x*y by t. Its coefficient is c^k times: k! C(a,k) C(b,k) for a Weyl pair,
        C(a,k) b^k for an Euler pair, and C(b,k) a^k for a shift pair. These are formed in the integers, since
        dividing by k is impossible in small characteristic.
        """
        kind, (partner,) = self.rules[variable]
        ((tail, constant),) = self.relations[variable, partner].tail.items()
        step = tuple(power - (index in (variable, partner)) for index, power in enumerate(tail))
        top, other = (passed, exponent) if kind is Kind.SHIFT else (exponent, passed)
        change = with_exponent((0,) * self.count, variable, exponent)
        prime = self.field.characteristic()
        # The factor below vanishes once it has met a multiple of the characteristic.
        residue = other % prime if prime else other
        terms = 1 + (min(top, residue) if kind is Kind.WEYL or not residue else top)
        check_size("product", terms, 0 if prime else terms * max(top, other).bit_length())
        # Even modulo p the binomials are integers, of as many bits as there are terms.
        check_work("product", terms * terms // 1000)
        expansion, factor, binomial = [], self._one, 1
        for replaced in range(terms):
            check()
            if coefficient := factor * binomial:
                expansion.append((change, coefficient))
            factor = factor * constant * (other - replaced if kind is Kind.WEYL else other)
            binomial = binomial * (top - replaced) // (replaced + 1)
            change = multiply(change, step)
        return expansion

    def _look_up(self, variable: int, monomial: Monomial, check: Check) -> Polynomial:
        """Return variable*monomial from the table, filling it with an explicit stack in place of recursion."""
        wanted = (variable, monomial)
        stack: list[tuple[tuple[int, Monomial], _Rewriting]] = []
        while True:
            product = self._known(*wanted, check)
            if product is None:
                stack.append((wanted, self._rewrite(*wanted)))
            while stack:
                check()
                key, rewriting = stack[-1]
                try:
                    wanted = next(rewriting) if product is None else rewriting.send(product)
                    break
                except StopIteration as finished:
                    product = self._table[key] = finished.value
                    stack.pop()
            else:
                return product or {}

    def _known(self, variable: int, monomial: Monomial, check: Check) -> Polynomial | None:
        kind, partners = self.rules[variable]
        if not any(monomial[earlier] for earlier in partners):
            return {with_exponent(monomial, variable, monomial[variable] + 1): self._one}
        if kind is not Kind.TABLE:
            return self._power_times(variable, 1, {monomial: self._one}, check)
        return self._table.get((variable, monomial))

    def _rewrite(self, variable: int, monomial: Monomial) -> _Rewriting:
        """With x the monomial's first variable: y * (x*rest) = q * x * (y*rest) + tail*rest."""
        first = next(index for index, exponent in enumerate(monomial) if exponent)
        # Each factor of this power will have a rewriting of its own on the stack.
        check_bits("product", monomial[first] * _BITS_OF_A_REWRITING)
        rest = with_exponent(monomial, first, monomial[first] - 1)
        scale, tail = self.relations.get((variable, first), (self._one, {}))
        words = [([first, variable], scale)]
        for term, value in tail.items():
            words.append(([index for index, exponent in enumerate(term) for _ in range(exponent)], value))
        product: Polynomial = {}
        for word, coefficient in words:
            partial = {rest: coefficient}
            for letter in reversed(word):
                longer: Polynomial = {}
                for term, value in partial.items():
                    add_multiple(longer, value, (yield letter, term))
                partial = longer
            add_terms(product, partial.items())
        return product
