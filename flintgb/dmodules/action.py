"""The action of differential operators on polynomials, rational functions and SymPy's expressions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from ..core.arguments import normalize_name, shown
from ..core.errors import InputError, InputTypeError
from ..core.fields.fractions import RationalFunction
from ..core.fields.rational_functions import RationalFunctionField
from ..core.foreign import system_of
from ..core.monomials import Monomial, Polynomial, add_terms, with_exponent
from ..pbw.element import Element
from ..pbw.families import PolynomialRing
from ..pbw.ring import PBWAlgebra
from .weyl import RingKindError, Weyl, as_ideal, names_of, require_characteristic_zero

__all__ = ["apply"]


def apply(operator: Any, expression: Any) -> Any:
    r"""
    Apply a differential operator to a function. Variables and parameters are matched by their names.

    INPUT:

    - ``operator`` -- an element of a Weyl algebra, or a list or an ideal of them
    - ``expression`` -- an expression or a matrix of SymPy, one of our polynomials or rational functions, or a
      polynomial in the algebra's variables as text or as a number

    OUTPUT: a function of the same kind, or a list with one for each operator. SymPy's result is expanded if the
    expression is a polynomial, and otherwise not simplified. A polynomial stays in its ring, unless the operator's
    coefficients bring further names.

    EXAMPLES::

        >>> D = WeylAlgebra(QQ, "x, y")
        >>> dmodules.apply(D("x*dx + dy^2"), PolynomialRing(QQ, "x, y")("x^2*y^2"))
        2*x^2*y^2 + 2*x^2
        >>> import sympy
        >>> x, y = sympy.symbols("x, y")
        >>> dmodules.apply(D.ideal("dx^2 + dy^2", "dx"), sympy.exp(x) * sympy.sin(y))
        [0, exp(x)*sin(y)]
    """
    ideal = as_ideal(operator, "apply", "an operator")
    weyl = Weyl(ideal.ring(), "apply")
    results = [_apply(_Operator(weyl, generator), expression) for generator in ideal.gens()]
    return results[0] if isinstance(operator, Element) else results


class _Operator:
    """An operator as a sum of commutative coefficients times derivatives."""

    def __init__(self, weyl: Weyl, operator: Element) -> None:
        self.weyl, self.variables, count = weyl, weyl.names(weyl.variables), weyl.count
        #: The ring of the coefficients.
        self.ring = PolynomialRing(weyl.ring.base_ring(), self.variables + weyl.names(weyl.central))
        groups: dict[Monomial, Polynomial] = {}
        for m, value in weyl.to_standard(operator)._dict.items():
            groups.setdefault(m[count : 2 * count], {})[m[:count] + m[2 * count :]] = value
        self.coefficients = {orders: Element(self.ring, terms) for orders, terms in groups.items()}

    def terms(self, function: Any, derivative: Callable[[Any, str], Any]) -> Iterator[tuple[Element, Any]]:
        """Yield each coefficient with its derivative of the function. No derivative is taken twice."""
        levels: dict[Monomial, Any] = {(): function}
        for place, name in enumerate(self.variables):
            reached, levels = {start: (0, value) for start, value in levels.items()}, {}
            for orders in sorted({orders[: place + 1] for orders in self.coefficients}):
                order, value = reached[orders[:-1]]
                while order < orders[-1] and value != 0:
                    order, value = order + 1, derivative(value, name)
                reached[orders[:-1]], levels[orders] = (order, value), value
        return ((self.coefficients[orders], value) for orders, value in levels.items())

    def names(self) -> list[str]:
        """Return the variables that occur in the coefficients."""
        used = {str(variable) for value in self.coefficients.values() for variable in value.variables()}
        return [name for name in self.ring.variable_names() if name in used]

    def parameters(self) -> tuple[str, ...]:
        """Return the names of the field, unless all coefficients lie in the prime field."""
        values = (value for coefficient in self.coefficients.values() for value in coefficient.coefficients())
        names = self.ring.base_ring().variable_names()
        return names if names and any(map(_has_parameter, values)) else ()


def _has_parameter(value: Any) -> bool:
    return value._constant() is None if isinstance(value, RationalFunction) else value.polynomial().degree() > 0


def _apply(operator: _Operator, expression: Any) -> Any:
    if isinstance(expression, RationalFunction):
        return _apply_to_fraction(operator, expression)
    if system_of(expression) == "sympy" or type(expression).__module__.startswith("sympy."):
        return _apply_in_sympy(operator, expression)
    if not isinstance(expression, Element):
        try:
            return _apply_to_polynomial(operator, operator.ring(expression))
        except InputTypeError:
            raise InputTypeError(
                f"apply needs a polynomial, a rational function or a SymPy expression, not {shown(expression)}"
            ) from None
    ring, weyl = expression.parent(), operator.weyl
    if ring.is_commutative():
        return _apply_to_polynomial(operator, expression)
    if ring != weyl.ring or any(expression.degrees()[place] > 0 for place in weyl.derivatives):
        raise RingKindError(f"apply needs a function, and {shown(expression)} is an operator; use * to compose two")
    return ring(_apply_to_polynomial(operator, operator.ring(expression)))


def _require_same_characteristic(operator: _Operator, characteristic: int) -> None:
    if (own := operator.ring.characteristic()) != characteristic:
        raise InputError(f"the operator has the characteristic {own}, and the function {characteristic}")


def _fraction_derivative(value: RationalFunction, name: str) -> RationalFunction:
    field, top, bottom = value._field, value._numerator, value._denominator
    if name not in field.variable_names():
        return field.zero()
    place = field.variable_names().index(name)
    return field._fraction(top.derivative(place) * bottom - top * bottom.derivative(place), bottom * bottom)


def _apply_to_fraction(operator: _Operator, value: RationalFunction) -> RationalFunction:
    field = value._field
    _require_same_characteristic(operator, field.characteristic())
    if operator.parameters() and not operator.ring.base_ring()._has_flint_fractions:
        raise InputTypeError(f"there are no rational functions over the {operator.ring.base_ring()}")
    names = dict.fromkeys([*field.parameters(), *operator.names(), *operator.parameters()])
    field = RationalFunctionField(field.base_ring(), list(names))
    terms = operator.terms(field(value), _fraction_derivative)
    return sum((field(repr(coefficient)) * derivative for coefficient, derivative in terms), field.zero())


def _polynomial_derivative(f: Element, name: str) -> Element:
    ring, field = f.parent(), f.parent().base_ring()
    if name in ring.variable_names():
        place = ring.variable_names().index(name)
        terms = [(with_exponent(m, place, m[place] - 1), value * m[place]) for m, value in f._dict.items() if m[place]]
    elif name not in field.variable_names():
        terms = []
    elif name in field.parameters():
        terms = [(monomial, _fraction_derivative(value, name)) for monomial, value in f._dict.items()]
    else:
        raise InputError(f"{name} is a variable of the operator, and an algebraic number in the polynomial")
    return Element(ring, add_terms({}, terms))


def _common_ring(operator: _Operator, ring: PBWAlgebra) -> PBWAlgebra:
    """Return the ring, or a larger one if it cannot hold the operator's coefficients."""
    field, own = ring.base_ring(), operator.ring.base_ring()
    variables = [name for name in operator.names() if name not in names_of(ring)]
    parameters = [name for name in operator.parameters() if name not in names_of(ring)]
    are_free = [each._has_flint_fractions for each in (field, own) if each.variable_names()]
    if operator.parameters() and field != own and not all(are_free):
        if field.variable_names():
            raise InputTypeError(f"no field here holds both the {own} and the {field}")
        field = own
    elif parameters and own._has_flint_fractions:
        field = RationalFunctionField(own.prime_subfield(), [*field.variable_names(), *parameters])
    if field == ring.base_ring() and not variables:
        return ring
    return PolynomialRing(field, [*ring.variable_names(), *variables], "degrevlex" if variables else ring.term_order())


def _apply_to_polynomial(operator: _Operator, f: Element) -> Element:
    _require_same_characteristic(operator, f.parent().characteristic())
    ring = _common_ring(operator, f.parent())
    # As text, a name can be a variable on one side and a parameter on the other.
    is_plain = ring.base_ring() == operator.ring.base_ring()
    terms = operator.terms(ring(f), _polynomial_derivative)
    return sum((ring(c if is_plain else repr(c)) * derivative for c, derivative in terms), ring.zero())


def _apply_in_sympy(operator: _Operator, expression: Any) -> Any:
    import sympy

    require_characteristic_zero(operator.ring, "apply on a SymPy expression")
    if isinstance(expression, sympy.MatrixBase):
        return expression.applyfunc(lambda entry: _apply_in_sympy(operator, entry))
    if isinstance(expression, sympy.Poly):
        _require_same_characteristic(operator, expression.domain.characteristic() if expression.domain.is_FF else 0)
        expression = expression.as_expr()
    if not isinstance(expression, sympy.Expr) or not expression.is_commutative:
        raise InputTypeError(f"apply needs a commutative expression or a matrix of SymPy, not {shown(expression)}")
    symbols: dict[str, Any] = {}
    for symbol in expression.free_symbols:
        name = normalize_name(str(symbol))
        if name in names_of(operator.ring) and symbols.setdefault(name, symbol) != symbol:
            raise InputError(f"the expression has two different symbols of the name {name}")
    terms = operator.terms(expression, lambda value, name: value.diff(symbols.get(name, sympy.Dummy())))
    named = [symbol for symbol in symbols.values() if isinstance(symbol, sympy.Symbol)]
    plain = {sympy.Symbol(name): symbol for name, symbol in symbols.items() if symbol not in named}
    total = sympy.Add(*(coefficient.to_sympy(named).xreplace(plain) * value for coefficient, value in terms))
    return total.expand() if expression.is_polynomial() else total
