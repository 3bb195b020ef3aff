"""Algebraic numbers from text such as ``sqrt(2) + 2**(1/3)``, built from SymPy's objects. Nothing is evaluated."""

from __future__ import annotations

import ast
import operator
from collections.abc import Callable
from typing import Any

import sympy

from ..core.arguments import shown
from ..core.errors import InputError

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_CONSTANTS = ("I", "pi", "GoldenRatio", "TribonacciConstant")
_FUNCTIONS = ("sqrt", "cbrt", "root", "Rational", "exp", "cos", "sin", "tan", "CRootOf", "RootOf", "rootof")
# SymPy computes a power at once, and cannot be stopped.
_LONGEST_TEXT, _LARGEST_EXPONENT, _MOST_BITS = 10_000, 10_000, 10**6


def read_algebraic_numbers(text: str) -> list[Any]:
    """Return the numbers of a list with commas."""
    try:
        if len(text) > _LONGEST_TEXT:
            raise ValueError("it is too long")
        tree: Any = ast.parse(f"[{text.replace('^', '**')}]", mode="eval").body
        numbers = [_value(node) for node in tree.elts]
    except (SyntaxError, ValueError, TypeError, ArithmeticError, LookupError, AttributeError, RecursionError) as error:
        raise InputError(f"cannot read the numbers {shown(text)} of the domain: {error}") from None
    if not numbers or not all(number.is_number and number.is_algebraic is not False for number in numbers):
        raise InputError(f"the domain needs algebraic numbers, not {shown(text)}")
    return numbers


def _value(node: Any) -> Any:
    match node:
        case ast.Constant(value=int(number)):
            return sympy.Integer(number)
        case ast.Name(id=name):
            return getattr(sympy, name) if name in _CONSTANTS else sympy.Symbol(name)
        case ast.UnaryOp(op=sign, operand=operand) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_value(operand))
        case ast.BinOp(left=base, op=ast.Pow(), right=exponent):
            return _power(_value(base), _value(exponent))
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_value(left), _value(right))
        case ast.Call(func=ast.Name(id="root"), args=[base, degree], keywords=[]):
            return _power(_value(base), 1 / _value(degree))
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]) if name in _FUNCTIONS and name != "root":
            return getattr(sympy, name)(*map(_value, arguments))
    raise ValueError(f"only integers, arithmetic and {', '.join(_CONSTANTS + _FUNCTIONS)} can stand here")


def _power(base: Any, exponent: Any) -> Any:
    if not exponent.is_Rational or abs(exponent) > _LARGEST_EXPONENT:
        raise ValueError(f"an exponent must be a rational number of size at most {_LARGEST_EXPONENT}")
    if any(max(abs(part.p), part.q).bit_length() * abs(exponent) > _MOST_BITS for part in base.atoms(sympy.Rational)):
        raise ValueError("a power is too large")
    return base**exponent
