"""A left quotient of finite dimension as a vector space, on which the variables act from the left."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import chain, repeat
from typing import Any

from flint import fmpq, fmpz, fmpz_mat

from ...core.algebra import Algebra
from ...core.monomials import (
    Coefficient,
    Monomial,
    Polynomial,
    TermList,
    add_multiple,
    add_terms,
    multiply,
    unit_vector,
)
from ...core.runtime.control import Control
from ...core.runtime.large_steps import require_matrix
from ...linear.krylov import Step
from ...linear.matrices import MatrixType, Row, modular_matrices
from ...linear.spans import ModularSpan, RationalSpan, RationalVector, Span, SparseSpan
from ..normal_forms import normal_forms

# Filling one of FLINT's matrices cannot be interrupted, so a large one is held in slices.
_COLUMNS_OF_A_SLICE = 256
_FEW_PRODUCTS = 3
_LARGEST_SPARSE_DIMENSION = 100_000


class QuotientSpace:
    """The quotient by a reduced basis. Its vectors are normal forms, as polynomials; subclasses have dense ones."""

    def __init__(
        self, algebra: Algebra, basis: Sequence[TermList], monomials: Sequence[Monomial], control: Control
    ) -> None:
        self.algebra, self.basis, self.monomials, self.control = algebra, basis, monomials, control
        self.places = {monomial: place for place, monomial in enumerate(monomials)}
        self._by_head = {polynomial.head: polynomial for polynomial in basis}
        self._products_without_matrix = _FEW_PRODUCTS
        self._terms_multiplied: Counter[int] = Counter()
        self._uses: Counter[int] = Counter()
        self._actions: dict[int, Any] = {}

    def has_room(self) -> bool:
        """Tell whether the memory holds a span of the whole space, and the vectors that it came from."""
        if type(self) is QuotientSpace:
            return len(self.monomials) <= _LARGEST_SPARSE_DIMENSION
        try:
            require_matrix(2 * len(self.monomials), len(self.monomials))
        except MemoryError:
            return False
        return True

    def span(self) -> Span:
        """Return an empty span for these vectors."""
        return SparseSpan(self.algebra.field.one(), self.control)

    def vector(self, monomial: Monomial) -> Any:
        """Return the class of a monomial."""
        return self.vectors([{monomial: self.algebra.field.one()}])[0]

    def vectors(self, polynomials: Sequence[Polynomial]) -> list[Any]:
        return list(map(self._from_polynomial, self.normal_forms(polynomials)))

    def times(self, variable: int, vector: Any) -> Any:
        """Return variable*vector."""
        self.control.check()
        factor = {unit_vector(self.algebra.count, variable): self.algebra.field.one()}
        if variable not in self._actions:
            if not self._repays_matrix(variable, polynomial := self.polynomial(vector)):
                return self._from_polynomial(self._products(factor, [polynomial])[0])
            self._actions[variable] = self._action(self.multiples(factor))
        return self._apply(self._actions[variable], vector)

    def multiples(self, element: Polynomial) -> list[Polynomial]:
        """Return the element times each standard monomial: the rows of its multiplication matrix."""
        one = self.algebra.field.one()
        return self._products(element, [{monomial: one} for monomial in self.monomials])

    def borders(self) -> list[list[Polynomial]]:
        """Return the `multiples` of each variable of a commutative ring. They share most of their normal forms."""
        units, one = (
            [unit_vector(self.algebra.count, index) for index in range(self.algebra.count)],
            self.algebra.field.one(),
        )
        products = [[multiply(unit, monomial) for monomial in self.monomials] for unit in units]
        outside = [m for m in dict.fromkeys(chain.from_iterable(products)) if m not in self.places]
        forms = dict(zip(outside, self.normal_forms([{monomial: one} for monomial in outside])))
        return [[forms.get(m, {m: one}) for m in own] for own in products]

    def multiplication(self, element: Polynomial) -> Step:
        """Return the map that multiplies a vector by an element."""
        return partial(self._apply, self._action(self.multiples(element)))

    def horner(self, step: Step, coefficients: Sequence[Coefficient], vector: Any) -> Any:
        """Return a polynomial in a linear map, applied to a vector. The constant coefficient comes first."""
        total = self._from_polynomial({})
        for coefficient in reversed(coefficients):
            self.control.check()
            total = self._plus(step(total), coefficient, vector)
        return total

    def _repays_matrix(self, variable: int, polynomial: Polynomial) -> bool:
        """Count a product. In lex most variables act only a few times, but one on a dense vector is dear."""
        self._uses[variable] += 1
        self._terms_multiplied[variable] += len(polynomial)
        is_dense = self._uses[variable] > _FEW_PRODUCTS and 4 * self._terms_multiplied[variable] > len(self.monomials)
        return is_dense or self._uses[variable] > self._products_without_matrix

    def _products(self, factor: Polynomial, polynomials: Sequence[Polynomial]) -> list[Polynomial]:
        product = self.algebra.products.multiply
        return self.normal_forms([product(factor, polynomial, self.control.check) for polynomial in polynomials])

    def normal_forms(self, polynomials: Sequence[Polynomial]) -> list[Polynomial]:
        forms = [self._substitute_heads(polynomial) for polynomial in polynomials]
        hard = [self.algebra.sort(polynomial) for polynomial, form in zip(polynomials, forms) if form is None]
        reduced = iter(normal_forms(self.algebra, hard, self.basis, self.control) if hard else ())
        return [next(reduced).as_dict() if form is None else form for form in forms]

    def _substitute_heads(self, polynomial: Polynomial) -> Polynomial | None:
        """Return the normal form if each monomial is standard or a head, as then it takes no division."""
        self.control.check()
        outside = [monomial for monomial in polynomial if monomial not in self.places]
        if not all(monomial in self._by_head for monomial in outside):
            return None
        form: Polynomial = {}
        for head in outside:
            factor, (monomials, coefficients) = -polynomial[head], self._by_head[head]
            tail = zip(monomials[1:], map(factor.__mul__, coefficients[1:]))
            form = add_terms(form, tail) if form else dict(tail)
        return add_terms(form, (term for term in polynomial.items() if term[0] in self.places))

    def _from_polynomial(self, polynomial: Polynomial) -> Any:
        return polynomial

    def polynomial(self, vector: Any) -> Polynomial:
        return vector

    def _plus(self, total: Any, factor: Coefficient, vector: Any) -> Any:
        return add_multiple(total, factor, vector)

    def _action(self, images: list[Polynomial]) -> Any:
        return dict(zip(self.monomials, images))

    def _apply(self, action: Any, vector: Any) -> Any:
        product: Polynomial = {}
        for monomial, coefficient in vector.items():
            self.control.check()
            add_multiple(product, coefficient, action[monomial])
        return product


class _SplitMatrix:
    """A square matrix as its columns with one entry, which are most of them, and FLINT matrices of the others."""

    def __init__(self, space: QuotientSpace, columns: list[Polynomial], matrix: MatrixType) -> None:
        self._matrix = matrix
        self._single = [
            (source, space.places[monomial], value)
            for source, column in enumerate(columns)
            if len(column) == 1
            for monomial, value in column.items()
        ]
        full = [source for source, column in enumerate(columns) if len(column) > 1]
        self._slices, width = [], space.control.threshold("columns_of_a_slice", _COLUMNS_OF_A_SLICE)
        for start in range(0, len(full), width):
            space.control.check()
            require_matrix(min(width, len(full)), len(columns))
            sources, entries = full[start : start + width], list[Any]()
            for source in sources:
                entries += map(columns[source].get, space.monomials, repeat(0))
            self._slices.append((sources, matrix(len(sources), len(columns), entries).transpose()))

    def times(self, vector: list[Any]) -> list[Any]:
        total = self._matrix(len(vector), 1)
        for sources, dense in self._slices:
            total += dense * self._matrix(len(sources), 1, [vector[source] for source in sources])
        product = total.entries()
        for source, target, value in self._single:
            product[target] += value * vector[source]
        return product


class ModularSpace(QuotientSpace):
    """The quotient over GF(p), with lists of residues as vectors."""

    def __init__(
        self, algebra: Algebra, basis: Sequence[TermList], monomials: Sequence[Monomial], control: Control
    ) -> None:
        super().__init__(algebra, basis, monomials, control)
        self._matrix = modular_matrices(algebra.field.characteristic())
        self._products_without_matrix += len(monomials) // 50

    def span(self) -> Span:
        return ModularSpan(len(self.monomials), self._matrix, self.control)

    def _from_polynomial(self, polynomial: Polynomial) -> list[Coefficient]:
        zero = self.algebra.field.zero()
        return [polynomial.get(monomial, zero) for monomial in self.monomials]

    def polynomial(self, vector: list[Coefficient]) -> Polynomial:
        return {monomial: value for monomial, value in zip(self.monomials, vector) if value}

    def _plus(self, total: Row, factor: Coefficient, vector: Row) -> Row:
        return [known + factor * value for known, value in zip(total, vector)]

    def _action(self, images: list[Polynomial]) -> _SplitMatrix:
        return _SplitMatrix(self, images, self._matrix)

    def _apply(self, action: _SplitMatrix, vector: list[Coefficient]) -> list[Coefficient]:
        return action.times(vector)


class RationalSpace(QuotientSpace):
    """The quotient over QQ."""

    def span(self) -> Span:
        return RationalSpan(len(self.monomials), self.control)

    def _from_polynomial(self, polynomial: Polynomial) -> RationalVector:
        denominator = _common_denominator([polynomial])
        cleared = _cleared(polynomial, denominator)
        return RationalVector([cleared.get(monomial, fmpz()) for monomial in self.monomials], denominator)

    def polynomial(self, vector: RationalVector) -> Polynomial:
        terms = zip(self.monomials, vector.numerators)
        return {monomial: fmpq(value, vector.denominator) for monomial, value in terms if value}

    def _plus(self, total: RationalVector, factor: Coefficient, vector: RationalVector) -> RationalVector:
        scale = fmpq(factor) * total.denominator / vector.denominator
        sums = [known * scale.q + scale.p * value for known, value in zip(total.numerators, vector.numerators)]
        return RationalVector(sums, total.denominator * scale.q)

    def _action(self, images: list[Polynomial]) -> tuple[_SplitMatrix, fmpz]:
        denominator = _common_denominator(images)
        return _SplitMatrix(self, [_cleared(image, denominator) for image in images], fmpz_mat), denominator

    def _apply(self, action: tuple[_SplitMatrix, fmpz], vector: RationalVector) -> RationalVector:
        numerators, denominator = action[0].times(vector.numerators), action[1] * vector.denominator
        content = denominator
        for value in numerators:
            content = content.gcd(value)
        return RationalVector([value // content for value in numerators], denominator // content)


def _common_denominator(polynomials: Sequence[Polynomial]) -> fmpz:
    return fmpz(math.lcm(*{int(value.q) for polynomial in polynomials for value in polynomial.values()}))


def _cleared(polynomial: Polynomial, denominator: fmpz) -> Polynomial:
    return {monomial: value.p * (denominator // value.q) for monomial, value in polynomial.items()}
