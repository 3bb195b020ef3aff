"""Operators as SymPy writes them: applied to a function, or in the classes of ``sympy.holonomic``."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any

from ...core.arguments import normalize_name, shown
from ...core.errors import InputError, InputTypeError
from ...core.foreign import interop, is_of, system_of
from ...core.monomials import Monomial
from ...linear.parametric.vectors import Vector
from ..calculus import Calculus, Kind, raised

_HOLONOMIC = ("DifferentialOperator", "RecurrenceOperator", "HolonomicFunction", "HolonomicSequence")


def is_expression(value: Any) -> bool:
    return is_of(value, "sympy", "Expr", "MatrixBase")


def is_equation(value: Any) -> bool:
    """Tell whether the value is an operator of SymPy, or holds an unknown function."""
    if system_of(value) == "sympy" and is_of(value, "sympy", "Basic"):
        from sympy.core.function import AppliedUndef

        return bool(value.has(AppliedUndef))
    return is_of(value, "sympy", *_HOLONOMIC)


def symbols_of(calculus: Calculus, expression: Any) -> list[Any]:
    """Return a symbol for each name of the field: the expression's own where it has one."""
    import sympy

    names, found = calculus.field.variable_names(), dict[str, Any]()
    for symbol in expression.free_symbols:
        if (name := normalize_name(str(symbol))) in names and found.setdefault(name, symbol) != symbol:
            raise InputError(f"the expression has two different symbols of the name {name}")
    return [found.get(name, sympy.Symbol(name)) for name in names]


def moved(calculus: Calculus, index: int, expression: Any, symbols: Sequence[Any], steps: int = 1) -> Any:
    """Apply a power of one operator. That of a shift may be negative."""
    symbol = symbols[index]
    if calculus.is_derivation(index):
        return expression.diff(symbol, steps)
    if calculus.kinds[index] is Kind.SHIFT:
        return expression.subs(symbol, symbol + steps)
    return expression.subs(symbol, symbol * calculus.q.to_sympy(symbols) ** steps)


def applied(calculus: Calculus, operator: Vector, expression: Any) -> Any:
    """Return the result as SymPy forms it, without simplification."""
    if calculus.field.characteristic():
        raise InputError("an operator acts on SymPy's expressions only in characteristic zero")
    symbols = symbols_of(calculus, expression)

    @cache
    def derived(start: Monomial) -> Any:
        return moved(calculus, len(start) - 1, derived(start[:-1]), symbols, start[-1]) if start else expression

    terms = (calculus.entry(operator, monomial).to_sympy(symbols) * derived(monomial) for monomial in operator.entries)
    return sum(terms, expression - expression if expression.is_Matrix else 0 * symbols[0])


def unknown(variables: Sequence[str], function: Any) -> Any:
    """Return an unknown function with its arguments."""
    import sympy

    if isinstance(function, str):
        function = sympy.Function(function)
    if isinstance(function, sympy.FunctionClass):
        return function(*map(sympy.Symbol, variables))
    if not is_expression(function):
        raise InputTypeError(f"the function must be a name or SymPy's, not {shown(function)}")
    return function


def to_holonomic(calculus: Calculus, index: int, operator: Vector) -> Any:
    import sympy
    from sympy.holonomic import holonomic, recurrence

    field = calculus.field
    if calculus.kinds[index] is Kind.Q_SHIFT or field.characteristic() or not field._has_flint_fractions:
        raise InputError("SymPy's holonomic operators are derivations and shifts over QQ and its rational functions")
    names = field.variable_names()
    others = [sympy.Symbol(name) for name in names if name != names[index]]
    ring = (sympy.QQ.frac_field(*others) if others else sympy.QQ).old_poly_ring(sympy.Symbol(names[index]))
    if calculus.is_derivation(index):
        kind, parent = holonomic.DifferentialOperator, holonomic.DifferentialOperators(ring, f"D{names[index]}")[0]
    else:
        kind, parent = recurrence.RecurrenceOperator, recurrence.RecurrenceOperators(ring, f"S{names[index]}")[0]
    cleared, order = Vector(operator.entries, calculus.one), max(map(sum, operator.entries), default=0)
    values = (calculus.entry(cleared, raised(calculus.origin, index, power)) for power in range(order + 1))
    return kind([ring.from_sympy(interop.sympy_output.to_sympy(value)) for value in values], parent)


def read_equation(calculus: Calculus, value: Any) -> Vector:
    """Return the operator of a homogeneous linear equation. One with negative shifts is shifted until none is left."""
    import sympy
    from sympy.core.function import AppliedUndef

    if is_of(value, "sympy", *_HOLONOMIC):
        return _read_holonomic(calculus, getattr(value, "annihilator", None) or getattr(value, "recurrence", value))
    expression = (value.lhs - value.rhs if isinstance(value, sympy.Equality) else value).doit()
    symbols, functions = symbols_of(calculus, expression), expression.atoms(AppliedUndef)
    if len({function.func for function in functions}) > 1:
        raise InputError("an equation must have one unknown function")
    dummies = {term: sympy.Dummy() for term in functions | expression.atoms(sympy.Derivative, sympy.Subs)}
    linear, terms = expression.xreplace(dummies), []
    for term, dummy in dummies.items():
        if linear.has(dummy) and not (coefficient := linear.diff(dummy)).has(*dummies.values()):
            terms.append((_exponents(calculus, term, symbols), coefficient, dummy))
    if sympy.cancel(linear - sum(coefficient * dummy for _, coefficient, dummy in terms)) != 0:
        raise InputError(f"{shown(value)} is not linear and homogeneous in the unknown function")
    lowest = [min(0, *column) for column in zip(*(exponents for exponents, _, _ in terms))]
    parts = []
    for exponents, coefficient, _ in terms:
        for index, steps in enumerate(lowest):
            coefficient = moved(calculus, index, coefficient, symbols, -steps)
        parts.append(calculus.of({tuple(a - b for a, b in zip(exponents, lowest)): calculus.field(coefficient)}))
    return calculus.sum(parts)


def _exponents(calculus: Calculus, term: Any, symbols: Sequence[Any]) -> list[int]:
    """Return the monomial that gives this derivative of the shifted function."""
    import sympy
    from sympy.core.function import AppliedUndef

    refusal = InputError(f"{shown(term)} is not the result of the algebra's operators on the unknown function")
    function, orders = (term.expr, term.variable_count) if isinstance(term, sympy.Derivative) else (term, ())
    if not isinstance(function, AppliedUndef):
        raise refusal
    exponents, variables = [0] * calculus.count, list(symbols[: calculus.count])
    for symbol, order in orders:
        if symbol not in variables or not calculus.is_derivation(variables.index(symbol)) or not order.is_Integer:
            raise refusal
        exponents[variables.index(symbol)] += int(order)
    for argument in function.args:
        indices = [index for index, symbol in enumerate(variables) if argument.has(symbol)]
        if len(indices) != 1:
            raise refusal
        steps = argument - variables[index := indices[0]]
        if calculus.kinds[index] is Kind.Q_SHIFT:
            logarithms = (sympy.log(argument / variables[index]), sympy.log(calculus.q.to_sympy(symbols)))
            steps = sympy.cancel(
                sympy.Mul(*(sympy.expand_log(f, force=True) ** e for f, e in zip(logarithms, (1, -1))))
            )
        if not steps.is_Integer or (steps and calculus.is_derivation(index)):
            raise refusal
        exponents[index] += int(steps)
    return exponents


def _read_holonomic(calculus: Calculus, operator: Any) -> Vector:
    ring, names = operator.parent.base, calculus.field.variable_names()[: calculus.count]
    name, kind = str(ring.gens[0]), Kind.DERIVATION if is_of(operator, "sympy", _HOLONOMIC[0]) else Kind.SHIFT
    if name not in names or calculus.kinds[index := names.index(name)] is not kind:
        raise InputError(f"the algebra has no operator {kind.value}{name}")
    values = map(calculus.field, map(ring.to_sympy, operator.listofpoly))
    return calculus.of({raised(calculus.origin, index, power): value for power, value in enumerate(values)})
