"""The ring of the parameters: FLINT's polynomials, with the ideal arithmetic that conditions need."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import Any

import flint

from ..core.algebra import Algebra
from ..core.errors import InputError
from ..core.fields.contexts import modular_context
from ..core.fields.factoring import irreducible_factors, squarefree_parts
from ..core.fields.field import Field
from ..core.monomials import Monomial, Polynomial, TermList, coprime, divides
from ..core.orders import TermOrder
from ..core.runtime.control import Control
from ..engines.choice import groebner_basis
from ..engines.normal_forms import normal_forms
from ..engines.staircase import count_standard_monomials, staircase_dimension
from ..operations.commutative.saturation import saturate

#: A FLINT polynomial in the parameters, under degrevlex.
Condition = Any

#: A reduced Gröbner basis in the parameters, smallest head first.
Basis = tuple[Condition, ...]

# Nothing can interrupt FLINT, so it gets only the work that it finishes in a moment.
_MOST_MONOMIALS_IN_A_DIVISION = 200_000
_MOST_DEGREE_TO_FACTOR = 100
_MOST_TERMS_TO_FACTOR = 5000
# FLINT's gcd is dense in each variable.
_MOST_DEGREE = 100_000


def size(condition: Condition) -> tuple[int, int]:
    """Return a key that sorts the simplest conditions first."""
    return condition.total_degree(), len(condition)


def is_whole(basis: Basis) -> bool:
    """Tell whether the ideal holds 1, so that it has no zeros."""
    return bool(basis) and basis[0].is_constant()


def distinct(items: Iterable[Any]) -> list[Any]:
    """Drop repeats. FLINT's polynomials do not hash."""
    kept: list[Any] = []
    for item in items:
        if item not in kept:
            kept.append(item)
    return kept


def common_factor(conditions: Iterable[Condition]) -> Condition:
    """Return the gcd of one or more nonzero polynomials."""
    common, *others = sorted(conditions, key=len)
    for condition in others:
        if common.is_constant():
            break
        common = common.gcd(condition)
    return monic(common)


def monic(condition: Condition) -> Condition:
    return condition / condition.leading_coefficient()


def _head(condition: Condition) -> Monomial:
    return tuple(map(int, condition.monomial(0)))


def _context(field: Field, count: int) -> Any:
    prime = field.characteristic()
    if not prime:
        return flint.fmpq_mpoly_ctx.get(("a", count), "degrevlex")
    return modular_context(prime, ("a", count), "degrevlex")


class ParameterSpace:
    """The parameters of one computation. Every Gröbner basis goes through here, so `proved` covers them all."""

    def __init__(self, field: Field, count: int, control: Control) -> None:
        self.field, self.count, self.control = field, count, control
        self.proved = True
        self.counters = Counter(bases=0)
        self._context = _context(field, count)
        self.one: Condition = self._context.constant(1)
        self._algebras: dict[int, Algebra] = {}
        self._bases: dict[str, Basis] = {}
        self._most_monomials = control.threshold("most_monomials_in_a_division", _MOST_MONOMIALS_IN_A_DIVISION)
        self._most_degree = control.threshold("most_degree_to_factor", _MOST_DEGREE_TO_FACTOR)
        self._factors: dict[str, list[Condition]] = {}

    def condition(self, polynomial: Polynomial) -> Condition:
        condition = self._context.from_dict(polynomial)
        if condition.total_degree() > _MOST_DEGREE:
            raise InputError(
                f"cannot split into cases by a polynomial of degree above {_MOST_DEGREE} in the parameters"
            )
        return condition

    def terms(self, condition: Condition, prefix: Monomial = ()) -> TermList:
        """Return the terms, each with `prefix` before its exponents."""
        monomials = [prefix + tuple(map(int, monomial)) for monomial in condition.monoms()]
        return TermList(monomials, list(map(self.field._convert, condition.coeffs())))

    def run_engine(self, algebra: Algebra, generators: Sequence[TermList]) -> list[TermList]:
        """Return a reduced basis, smallest head first, in any algebra over this field."""
        # Elimination orders and many redundant generators are the rule here, and there F4 beats signatures.
        result = groebner_basis(algebra, generators, self.control, "f4")
        self.proved &= result.proved
        self.counters["bases"] += 1
        return result.basis[::-1]

    def factors(self, condition: Condition) -> list[Condition]:
        """
        Return coprime, squarefree and monic factors with the zeros of a nonzero polynomial, the simplest first.

        They are irreducible unless the polynomial or the characteristic is very large.
        """
        if condition.total_degree() <= 1:
            return [] if condition.is_constant() else [monic(condition)]
        self.control.check()
        # The order of the factors must not depend on which multiple came first.
        condition = monic(condition)
        key = str(condition)
        if key not in self._factors:
            parts = [condition] if self._is_small(condition) else squarefree_parts(condition)
            factors = [
                factor for part in parts for factor in (irreducible_factors(part) if self._is_small(part) else [part])
            ]
            self._factors[key] = sorted(map(monic, factors), key=size)
        return self._factors[key]

    def _is_small(self, condition: Condition) -> bool:
        return condition.total_degree() <= self._most_degree and len(condition) <= _MOST_TERMS_TO_FACTOR

    def factors_of_product(self, conditions: Iterable[Condition]) -> list[Condition]:
        """Return the `factors` of a product, without forming it."""
        kept: list[Condition] = []
        for factor in sorted((factor for condition in conditions for factor in self.factors(condition)), key=size):
            for earlier in kept:
                factor = factor / factor.gcd(earlier)
            if not factor.is_constant():
                kept.append(factor)
        return kept

    def product(self, conditions: Iterable[Condition]) -> Condition:
        return math.prod(conditions, start=self.one)

    def normal_form(self, condition: Condition, basis: Sequence[Condition]) -> Condition:
        """Return the remainder on division by `basis`."""
        degree = condition.total_degree()
        basis = [divisor for divisor in basis if divisor.total_degree() <= degree]
        if basis and math.comb(int(degree) + self.count, self.count) > self._most_monomials:
            divisors = [self.terms(divisor) for divisor in basis]
            (remainder,) = normal_forms(self.algebra(), [self.terms(condition)], divisors, self.control)
            return self.condition(remainder.as_dict())
        unchanged = place = 0
        while unchanged < len(basis) and condition:
            quotient, condition = divmod(condition, basis[place])
            if quotient:
                self.control.check()
            unchanged = 1 if quotient else unchanged + 1
            place = (place + 1) % len(basis)
        return condition

    def remainders(self, conditions: Iterable[Condition], basis: Sequence[Condition]) -> list[Condition]:
        """Return those remainders that are not zero."""
        return [remainder for condition in conditions if (remainder := self.normal_form(condition, basis))]

    def contains(self, basis: Sequence[Condition], conditions: Iterable[Condition]) -> bool:
        """Tell whether all `conditions` reduce to zero."""
        return not any(self.normal_form(condition, basis) for condition in conditions)

    def basis(self, generators: Iterable[Condition]) -> Basis:
        """Return the reduced basis of an ideal."""
        generators = list(generators)
        key = str(generators)
        if key not in self._bases:
            self._bases[key] = self._new_basis(self._interreduced(generators))
        return self._bases[key]

    def _new_basis(self, generators: list[Condition]) -> Basis:
        if all(coprime(*pair) for pair in combinations(map(_head, generators), 2)):
            return tuple(sorted(generators, key=lambda condition: self.algebra().key(_head(condition))))
        return tuple(
            self.condition(f.as_dict()) for f in self.run_engine(self.algebra(), list(map(self.terms, generators)))
        )

    def _interreduced(self, generators: Iterable[Condition]) -> list[Condition]:
        """Return monic generators of the same ideal, none of which reduces another."""
        waiting = sorted(generators, key=size, reverse=True)
        done: list[Condition] = []
        while waiting:
            if new := self.normal_form(waiting.pop(), done):
                head, kept = new.monomial(0), list[Condition]()
                for condition in done:
                    (waiting if divides(head, condition.monomial(0)) else kept).append(condition)
                done = [*kept, monic(new)]
        return [self.normal_form(condition, done[:place] + done[place + 1 :]) for place, condition in enumerate(done)]

    def dimension(self, basis: Basis) -> int:
        """Return the dimension of the zeros, which is -1 if there are none."""
        return staircase_dimension(self.count, list(map(_head, basis)), self.control)

    def count_zeros(self, basis: Basis) -> int | None:
        """Return the number of zeros with their multiplicities, or None if it is infinite."""
        return count_standard_monomials(self.algebra(), list(map(_head, basis)), self.control)

    def saturation(self, basis: Basis, ideal: Sequence[Condition]) -> Basis:
        """Return the basis of the ideal without the components on which all of `ideal` vanishes."""
        result = saturate(self.algebra(), list(map(self.terms, basis)), list(map(self.terms, ideal)), self.control)
        self.proved &= result.proved
        self.counters["bases"] += 1
        return tuple(self.condition(polynomial.as_dict()) for polynomial in reversed(result.basis))

    def inverse(self, condition: Condition, basis: Basis) -> Condition | None:
        """Return the inverse modulo a basis, or None if the polynomial vanishes at one of its zeros."""
        if condition.is_constant():
            return self.one / condition
        equation = {**self.terms(condition, (1,)).as_dict(), (0,) * (1 + self.count): -self.field.one()}
        generators = [*(self.terms(other, (0,)) for other in basis), self.algebra(1).sort(equation)]
        last = self.run_engine(self.algebra(1), generators)[-1]
        inverse = -self.condition({monomial[1:]: value for monomial, value in zip(*last) if not monomial[0]})
        return None if self.normal_form(inverse * condition - 1, basis) else inverse

    def algebra(self, extra: int = 0) -> Algebra:
        """Return the ring of the parameters, after `extra` variables that its order eliminates."""
        if extra not in self._algebras:
            order = TermOrder.elimination(extra)._for_variables(extra + self.count)
            self._algebras[extra] = Algebra(self.field, order, {})
        return self._algebras[extra]
