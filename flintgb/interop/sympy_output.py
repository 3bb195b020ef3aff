"""Write elements and coefficients as SymPy's expressions and polynomials."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpz, fmpz_mod, nmod

from ..core.arguments import as_flag, as_list, normalize_name, shown
from ..core.errors import InputError, InputTypeError
from ..core.fields.algebraic_numbers import AlgebraicNumber
from ..core.fields.field import Field
from ..core.fields.fractions import RationalFunction
from ..core.fields.rationals import QQ, _as_residue
from ..core.foreign import FLINT_MULTIVARIATE, FLINT_UNIVARIATE
from ..core.monomials import Coefficient, Monomial
from ..core.relations import related_variables
from ..pbw.coercion import is_residue
from ..pbw.element import Element
from ..pbw.ideals.generated import Generated


def to_sympy(value: Any, symbols: Any = (), *, poly: bool = False, commutative: bool = True) -> Any:
    """
    Return an element, a coefficient or a collection of them in SymPy.

    This also serves FLINT's numbers and polynomials, which have no ``to_sympy`` method.

    INPUT:

    - ``value`` -- an element, a coefficient, a FLINT polynomial, or an ideal, basis, vector or list
    - ``symbols`` -- SymPy symbols to use for their names, such as ones with assumptions. For a univariate FLINT
      polynomial, which has no name, the first is the variable, and ``x`` by default.
    - ``poly`` -- whether an element becomes a ``Poly`` in the ring's generators, over its field
    - ``commutative`` -- if false, generators that are not central become noncommutative symbols

    OUTPUT: an expression or a ``Poly``; for a collection, a list of them

    EXAMPLES::

        >>> from flintgb.interop import to_sympy
        >>> f = PolynomialRing(QQ, "x, y")("x^2/2 - y")
        >>> to_sympy([f, f.lc()])
        [x**2/2 - y, 1/2]
    """
    poly, commutative = as_flag(poly, "poly"), as_flag(commutative, "commutative")
    return _Writer(symbols, poly, commutative).write(value)


class _Writer:
    """Holds the symbols and domains that the items of one conversion share."""

    def __init__(self, symbols: Any, poly: bool, commutative: bool) -> None:
        import sympy

        from .sympy_names import is_variable, symbol_named

        self._symbol_named = symbol_named
        self._sympy, self._poly, self._commutative = sympy, poly, commutative
        given = [symbols] if is_variable(symbols) else as_list(symbols, "the symbols")
        if not all(map(is_variable, given)):
            raise InputTypeError(f"the symbols must be SymPy's, not {shown(symbols)}")
        if poly and not commutative:
            raise InputError("a Poly has no noncommutative symbols")
        self._given = {normalize_name(symbol.name): symbol for symbol in given}
        self._domains: dict[Field, Any] = {}

    def write(self, value: Any) -> Any:
        if isinstance(value, Element):
            return self._write_poly(value) if self._poly else self._write_element(value)
        if isinstance(value, int | Fraction | fmpz | fmpq | nmod | fmpz_mod | RationalFunction | AlgebraicNumber):
            return self._write_coefficient(value)
        if isinstance(value, FLINT_MULTIVARIATE):
            return self._write_sum(self._symbols(value.context().names()), value.terms())
        if isinstance(value, FLINT_UNIVARIATE):
            return self._write_univariate(self._symbols([next(iter(self._given), "x")]), value)
        if isinstance(value, Generated):
            return self.write(value.gens())
        if is_residue(value):
            return self.write(value.lift())
        if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
            return [self.write(item) for item in value]
        raise InputTypeError(f"cannot convert {shown(value)}, of type {type(value).__name__}, to SymPy")

    def _symbols(self, names: Iterable[str], noncommutative: Iterable[int] = ()) -> list[Any]:
        return [
            self._given.get(name, self._symbol_named(name, commutative=index not in noncommutative))
            for index, name in enumerate(names)
        ]

    def _write_element(self, element: Element) -> Any:
        ring = element.parent()
        related = () if self._commutative else related_variables(ring._algebra.relations)
        return self._write_sum(self._symbols(ring.variable_names(), related), element._dict.items())

    def _write_sum(self, symbols: Sequence[Any], terms: Iterable[tuple[Monomial, Coefficient]]) -> Any:
        products = []
        for monomial, value in terms:
            powers = [symbol ** int(exponent) for symbol, exponent in zip(symbols, monomial) if exponent]
            products.append(self._sympy.Mul(self._write_coefficient(value), *powers))
        return self._sympy.Add(*products)

    def _write_univariate(self, symbols: Sequence[Any], polynomial: Any) -> Any:
        return self._write_sum(symbols, (((power,), value) for power, value in enumerate(polynomial.coeffs()) if value))

    def _write_coefficient(self, value: Any) -> Any:
        if isinstance(value, RationalFunction):
            field = value.parent()
            symbols, convert = self._symbols(field.variable_names()), field.prime_subfield()._convert
            numerator, denominator = (
                self._write_sum(symbols, zip(part.monoms(), map(convert, part.coeffs())))
                for part in (value._numerator, value._denominator)
            )
            return numerator / denominator
        if isinstance(value, AlgebraicNumber):
            return self._write_univariate(self._symbols(value.parent().variable_names()), value._residue)
        if residue := _as_residue(value):
            return self._sympy.Integer(residue[0] - residue[1] * (2 * residue[0] > residue[1]))
        number = QQ._convert(value)
        return self._sympy.Rational(int(number.p), int(number.q))

    def _write_poly(self, element: Element) -> Any:
        from .sympy_domains import domain_of, writer

        ring, field = element.parent(), element.parent().base_ring()
        if not ring.ngens():
            raise InputError("a Poly needs a generator, and this ring has none")
        if field not in self._domains:
            self._domains[field] = domain_of(field, self._symbols(field.variable_names()))
        domain = self._domains[field]
        values = map(writer(domain, field), element._dict.values())
        return dense_poly(list(element._dict), values, self._symbols(ring.variable_names()), domain)


# A Poly holds a list as long as each degree.
_LARGEST_DENSE_DEGREE = 10**8


def dense_poly(monomials: Sequence[Monomial], values: Iterable[Any], symbols: Sequence[Any], domain: Any) -> Any:
    """Return the ``Poly`` with these nonzero elements of the domain, several times sooner than ``Poly.from_dict``."""
    from sympy import Poly
    from sympy.polys.polyclasses import DMP

    if max(map(max, monomials), default=0) > _LARGEST_DENSE_DEGREE:
        raise InputError("a Poly is dense, and cannot hold a degree above 10^8")
    last = len(symbols) - 1
    # What stands for a missing power at each depth of the nested lists. SymPy never changes these in place.
    zeros: list[Any] = [[]] * last + [domain.zero]
    for depth in range(last - 2, -1, -1):
        zeros[depth] = [zeros[depth + 1]]
    root: list[Any] = []
    # From the lexicographically largest down, the first term to reach a list has its highest power.
    for monomial, value in sorted(zip(monomials, values), key=lambda term: term[0], reverse=True):
        node = root
        for exponent, zero in zip(monomial, zeros):
            if not node:
                node += [zero] * (exponent + 1)
            parent, node = node, node[~exponent]
            if node is zero:
                node = parent[~exponent] = []
        parent[~exponent] = value
    return Poly.new(DMP.new(root or ([zeros[0]] if last else []), domain, last), *symbols)
