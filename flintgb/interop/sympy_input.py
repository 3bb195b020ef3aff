"""Read SymPy's expressions and polynomials by walking their trees. Nothing is printed, parsed or expanded in SymPy."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import sympy
from flint import fmpq
from sympy.polys.polyerrors import BasePolynomialError

from ..core.arguments import as_names, shown
from ..core.errors import InputError, InputTypeError
from ..core.fields.field import Field
from ..core.fields.rationals import QQ
from ..core.foreign import is_of
from ..core.monomials import Coefficient, Monomial, Polynomial, add_terms
from ..pbw.element import Element
from ..pbw.families import PolynomialRing
from ..pbw.ring import PBWAlgebra
from .sympy_domains import algebraic_domain, field_of, rational, reader
from .sympy_names import is_variable, sorted_variables, variables_in
from .terms import from_terms, named, require_characteristic


def from_sympy(ring: PBWAlgebra, value: Any) -> Element:
    """Convert an expression, an equation, a ``Poly``, or an element of one of SymPy's rings and domains."""
    if not isinstance(value, sympy.Basic):
        value = _as_expression(ring, value)
    try:
        if ring.is_commutative() or _keeps_order(ring, value):
            return Reader(ring).read(value)
        return Element(ring, Reader(ring._commutative_twin()).read(value)._dict)
    except RecursionError:
        raise InputError("this SymPy expression is nested too deeply; expand it first") from None


def ring_of(expressions: Sequence[Any]) -> PBWAlgebra:
    """Return the polynomial ring in the generators of the first ``Poly``, and then the other symbols by name."""
    values = [value if isinstance(value, sympy.Basic) else value.parent().to_sympy(value) for value in expressions]
    symbols = set().union(*map(variables_in, values))
    if not all(symbol.is_commutative for symbol in symbols):
        raise InputTypeError("noncommutative symbols do not tell their relations; convert them by calling an algebra")
    first = next((value for value in values if value.is_Poly), None)
    field: Field = QQ if first is None else field_of(first.domain) or QQ
    names = as_names([*dict.fromkeys(map(str, [*(() if first is None else first.gens), *sorted_variables(symbols)]))])
    return PolynomialRing(field, [name for name in names if name not in field.variable_names()])


def _as_expression(ring: PBWAlgebra, value: Any) -> Any:
    if is_of(value, "sympy", "ANP"):
        raise InputTypeError("an ANP does not know its field; convert it with the to_sympy method of its domain")
    domain = value.parent()
    require_characteristic(_characteristic(domain), ring.base_ring())
    return domain.to_sympy(value)


def _characteristic(domain: Any) -> int:
    while domain.is_Composite:
        domain = domain.domain
    return int(domain.mod) if domain.is_FiniteField else 0


def _keeps_order(ring: PBWAlgebra, expression: Any) -> bool:
    """
    Tell whether products count as they are written. Otherwise they count in standard order.

    SymPy moves a commutative symbol about freely, so the written order means something only if the ring allows that.
    """
    symbols = variables_in(expression)
    if all(symbol.is_commutative for symbol in symbols):
        return False
    support = ring._algebra.support
    loose, fixed = (
        support(named(ring, str(symbol.name))._terms.head for symbol in symbols if symbol.is_commutative == commutes)
        for commutes in (True, False)
    )
    if ring._algebra.supports_commute(loose, loose | fixed):
        return True
    if ring._algebra.supports_commute(fixed, fixed):
        return False
    raise InputError(
        f"the order of the factors in {shown(expression)} is lost, as only some of its symbols are noncommutative; "
        "make all generators with commutative=False"
    )


class Reader:
    """Evaluates expressions in a ring. `places` gives the symbols of the generators; by default names decide."""

    def __init__(self, ring: PBWAlgebra, places: Mapping[Any, int] | None = None) -> None:
        self._ring, self._field, self._given = ring, ring.base_ring(), places
        self._is_algebraic = self._field._minimal_polynomial() is not None and not self._field.characteristic()
        self._owners: dict[Element, Any] = {}
        self._known: dict[Any, Element] = {}
        #: The place and the exponent of each factor met so far, or None if it is no power of a generator.
        self._powers: dict[Any, tuple[int, int] | None] = {}

    def read(self, expression: Any) -> Element:
        if expression.is_Poly:
            return self._read_poly(expression)
        if expression not in self._known:
            self._known[expression] = self._evaluate(expression)
        return self._known[expression]

    def _evaluate(self, expression: Any) -> Element:
        if is_variable(expression):
            return self._read_symbol(expression)
        if expression.is_Rational:
            return self._ring(fmpq(expression.p, expression.q))
        if self._is_algebraic and expression.is_number:
            return self._ring(self._read_irrational(expression))
        if expression.is_Add:
            return self._read_sum(self._operands(expression))
        if expression.is_Mul:
            return math.prod(map(self.read, self._operands(expression)), start=self._ring.one())
        if expression.is_Pow and expression.exp.is_Integer:
            return self.read(expression.base) ** expression.exp.p
        if expression.is_Equality:
            return self.read(expression.lhs) - self.read(expression.rhs)
        return self._ring(self._read_irrational(expression))

    def _operands(self, expression: Any) -> Any:
        """Keep the numbers of a sum or a product together: a field can hold sqrt(3)*I and neither factor."""
        if not self._is_algebraic:
            return expression.args
        numbers, others = sympy.sift(expression.args, lambda operand: operand.is_number, binary=True)
        return [expression.func(*numbers), *others]

    def _read_symbol(self, symbol: Any) -> Element:
        if self._given is not None:
            if symbol not in self._given:
                raise InputError(f"{symbol} is not among the generators")
            return self._ring.gen(self._given[symbol])
        element = named(self._ring, symbol.name)
        if not element.is_constant() and self._owners.setdefault(element, symbol) != symbol:
            raise InputError(f"two different SymPy symbols are named {symbol.name!r}; compare their assumptions")
        return element

    def _read_sum(self, terms: Any) -> Element:
        total: Polynomial = {}
        for term in terms:
            plain = self._read_plain_term(term) if self._ring.is_commutative() else None
            add_terms(total, self.read(term)._dict.items() if plain is None else [plain])
        return Element(self._ring, total)

    def _read_plain_term(self, term: Any) -> tuple[Monomial, Coefficient] | None:
        """Read a rational times powers of generators without arithmetic on elements, as most large input is such."""
        factors = term.args if term.is_Mul else (term,)
        number, exponents = fmpq(1), [0] * self._ring.ngens()
        for factor in factors:
            if factor.is_Rational:
                number *= fmpq(factor.p, factor.q)
                continue
            if factor not in self._powers:
                self._powers[factor] = self._as_power(factor)
            if (power := self._powers[factor]) is None:
                return None
            exponents[power[0]] += power[1]
        return tuple(exponents), self._field._convert(number)

    def _as_power(self, factor: Any) -> tuple[int, int] | None:
        base, exponent = factor.args if factor.is_Pow else (factor, sympy.S.One)
        if not (is_variable(base) and exponent.is_Integer and exponent.p > 0) or self.read(base).is_constant():
            return None
        return self._ring._index(self.read(base)), exponent.p

    def _read_poly(self, poly: Any) -> Element:
        require_characteristic(_characteristic(poly.domain), self._field)
        domain, terms = poly.domain, poly.rep.to_dict()
        if not all(map(is_variable, poly.gens)):
            return self.read(poly.as_expr())
        if domain.is_ZZ or domain.is_QQ or domain.is_FiniteField:
            numbers = map(self._field._convert, map(rational if domain.is_QQ else int, terms.values()))
        elif self._is_algebraic and domain == self._algebraic_domain:
            numbers = map(reader(domain, self._field), terms.values())
        else:
            return self.read(poly.as_expr())
        names = [repr(self.read(symbol)) if any(column) else "" for symbol, column in zip(poly.gens, zip(*terms))]
        return from_terms(self._ring, names, zip(terms, numbers))

    @cached_property
    def _algebraic_domain(self) -> Any:
        return algebraic_domain(self._field)

    def _read_irrational(self, number: Any) -> Coefficient:
        field: Any = self._field
        if number.has(sympy.Float):
            raise InputTypeError(f"{number} is not an exact rational; write it as a Rational, or apply nsimplify")
        if not number.is_number:
            raise InputError(f"{shown(number)} is not a polynomial")
        if self._is_algebraic and number.is_algebraic:
            try:
                return reader(self._algebraic_domain, field)(self._algebraic_domain.from_sympy(number))
            except BasePolynomialError:
                pass
        raise InputError(f"SymPy's number {shown(number)} is not an element of {field}")
