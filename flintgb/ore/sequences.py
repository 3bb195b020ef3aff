"""Operators in one variable on lists of terms, and the passage between power series and their coefficients."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ..core.errors import InputError
from ..core.fields.fractions import RationalFunction
from ..core.runtime.control import Control
from ..linear.parametric.vectors import Numerator, Vector
from .calculus import Calculus, Kind, by_powers, raised

#: An operator in one variable: polynomial coefficients by their orders, which may be negative.
Coefficients = dict[int, Numerator]


def _coefficients(index: int, operator: Vector) -> Coefficients:
    return {monomial[index]: value for monomial, value in operator.entries.items()}


def _at(calculus: Calculus, index: int, polynomial: Numerator, place: int) -> RationalFunction:
    """Return the value at the term of this number, where the variable of a q-shift is q to that power."""
    field = calculus.field
    if calculus.kinds[index] is not Kind.Q_SHIFT:
        return field._fraction(polynomial.subs({index: place}), calculus.one)
    parts = by_powers(polynomial, index).items()
    return sum((field._fraction(value, calculus.one) * calculus.q ** (place * k) for k, value in parts), field.zero())


def _value(
    calculus: Calculus, index: int, coefficients: Coefficients, terms: Sequence[RationalFunction], place: int
) -> RationalFunction:
    """Terms outside the list count as zero."""
    present = [(value, place + order) for order, value in coefficients.items() if 0 <= place + order < len(terms)]
    return sum((_at(calculus, index, value, place) * terms[own] for value, own in present), calculus.field.zero())


def _on_coefficients(calculus: Calculus, index: int, operator: Vector) -> Coefficients:
    """The coefficient of x^n in x^i*dx^j*f is (n - i + j)*...*(n - i + 1) times that of x^(n - i + j) in f."""
    variable, total = calculus.variables[index], dict[int, Numerator]()
    for order, coefficient in _coefficients(index, operator).items():
        for power, value in by_powers(coefficient, index).items():
            product = math.prod((variable - power + step for step in range(1, order + 1)), start=value)
            total[order - power] = total.get(order - power, 0) + product
    return {order: value for order, value in total.items() if value}


def applied(calculus: Calculus, index: int, operator: Vector, terms: list[RationalFunction]) -> list[RationalFunction]:
    """Return those terms of the result that the given ones determine."""
    is_series = calculus.is_derivation(index)
    coefficients = _on_coefficients(calculus, index, operator) if is_series else _coefficients(index, operator)
    places = range(len(terms) - max(0, *coefficients, 0))
    values = [_value(calculus, index, coefficients, terms, place) for place in places]
    parts = by_powers(operator.denominator, index)
    for place in places:
        if not (divisor := _at(calculus, index, operator.denominator, 0 if is_series else place)):
            raise InputError(f"a coefficient has a pole at the term {place}; primitive() clears the denominators")
        if is_series:
            lower = {-power: value for power, value in parts.items() if power}
            values[place] -= _value(calculus, index, lower, values, place)
        values[place] /= divisor
    return values


def unrolled(
    calculus: Calculus, index: int, operator: Vector, terms: list[RationalFunction], count: int, control: Control
) -> list[RationalFunction]:
    """Return so many terms of the solution that starts with the given ones."""
    is_series = calculus.is_derivation(index)
    coefficients = _on_coefficients(calculus, index, operator) if is_series else _coefficients(index, operator)
    order = max(coefficients, default=0)
    for number in range(max(count, len(terms))):
        control.check()
        place = number - order
        has_equation = place >= 0 and bool(coefficients)
        value = _value(calculus, index, coefficients, terms, place) if has_equation else None
        if number < len(terms):
            if value:
                raise InputError(f"the term {number} contradicts the operator")
        elif value is None or not (leading := _at(calculus, index, coefficients[order], place)):
            raise InputError(f"the operator does not determine the term {number}; give at least {number + 1} terms")
        else:
            terms.append(-value / leading)
    return terms[:count]


def recurrence(calculus: Calculus, index: int, operator: Vector) -> Coefficients:
    """Return the recurrence of a differential operator's series, with the same variable for the index."""
    coefficients = _on_coefficients(calculus, index, operator)
    lowest, images = min(coefficients, default=0), list(calculus.variables)
    images[index] = images[index] - lowest
    return {order - lowest: value.compose(*images) for order, value in coefficients.items()}


def differential(calculus: Calculus, index: int, operator: Vector) -> Coefficients:
    """
    Return the differential operator of a recurrence's generating functions, with the same variable for the series.

    The recurrence first gains the factors that make it hold at negative indices too, where the terms are zero.
    """
    coefficients, variable = _coefficients(index, operator), calculus.variables[index]
    order, total = max(coefficients, default=0), dict[int, Numerator]()
    fails = [n for n in range(-order, 0) if any(c.subs({index: n}) for k, c in coefficients.items() if n + k >= 0)]
    factor = math.prod((variable - n for n in fails), start=calculus.one)
    for shift, coefficient in coefficients.items():
        # By Newton's formula the polynomial is a sum of falling powers, and x^j*dx^j multiplies x^m by the j-th.
        polynomial = factor * coefficient
        for j in range(polynomial.degrees()[index] + 1):
            value = polynomial.subs({index: j - shift})
            total[j] = total.get(j, 0) + value * variable ** (order - shift + j)
            polynomial = (polynomial - value) / (variable + shift - j)
    return {j: value for j, value in total.items() if value}


def moved_to(source: Calculus, index: int, coefficients: Coefficients, target: Calculus, place: int) -> Vector:
    """Return the operator in another algebra, where the variable and its operator have this place."""
    named = dict(zip(target.field.variable_names(), target.variables))
    images = [
        target.variables[place] if k == index else named[name] for k, name in enumerate(source.field.variable_names())
    ]
    context = target.field._context
    entries = {
        raised(target.origin, place, k): value.compose(*images, ctx=context) for k, value in coefficients.items()
    }
    return Vector(entries, target.one)
