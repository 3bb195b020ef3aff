"""The annihilator of an expression: read it as a polynomial in atoms, on which the operators act in finite rank."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable
from typing import Any

from ...core.arguments import shown
from ...core.errors import FlintGBError, InputError
from ...core.fields.fractions import RationalFunction
from ...core.foreign import is_of
from ...core.runtime.control import Control
from ...core.runtime.sizes import check_work
from ...linear.parametric.vectors import Vector
from ..annihilators import annihilator
from ..calculus import Calculus
from .equations import moved, symbols_of
from .families import FAMILIES, hypergeometric
from .functions import Atom, Functions, Outside
from .rewriting import PRIMITIVES, rewritings
from .special import SpecialFunctions


def expression_annihilator(calculus: Calculus, expression: Any, control: Control) -> list[Vector]:
    """Return the reduced basis, up to scalars, of an ideal of finite rank that kills the expression."""
    ring = Functions(calculus, control)
    if not is_of(expression, "sympy", "Expr"):
        return annihilator(calculus, ring.scalar(calculus.field(expression)), ring.action, control)
    if calculus.field.characteristic():
        raise InputError("the annihilator of an expression needs characteristic zero")
    try:
        return annihilator(calculus, _Reader(ring, expression).read(expression), ring.action, control)
    except Outside as reason:
        foreign = sorted(map(str, expression.free_symbols - set(symbols_of(calculus, expression))))
        advice = f"; the algebra has no variable or parameter {', '.join(foreign)}" if foreign else ""
        raise InputError(f"cannot find an annihilator of {shown(expression)}: {reason}{advice}") from None


class _Reader:
    """Each atom is checked as it is made, so that the operators lead from it to finitely many others."""

    def __init__(self, ring: Functions, whole: Any) -> None:
        import sympy

        self._sympy, self._ring, self._calculus = sympy, ring, ring.calculus
        if whole.has(sympy.Float, sympy.nan, sympy.zoo, sympy.oo, -sympy.oo) or not whole.is_commutative:
            raise InputError(f"{shown(whole)} must be exact, finite and commutative; write 1/2 as Rational(1, 2)")
        self._whole, self._symbols = whole, symbols_of(ring.calculus, whole)
        self._variables = self._symbols[: ring.calculus.count]
        self._shifted = [
            symbol for index, symbol in enumerate(self._variables) if not self._calculus.is_derivation(index)
        ]
        self._smooth = [symbol for symbol in self._variables if symbol not in self._shifted]
        self._rewritings, self._special = rewritings(), SpecialFunctions(ring)
        self._known: dict[Hashable, Any] = dict(zip(self._symbols, map(ring.scalar, ring.calculus.field.gens())))

    def read(self, expression: Any) -> Vector:
        if expression not in self._known:
            self._ring.control.check()
            try:
                self._known[expression] = self._read(expression)
            except Outside as reason:
                if expression.has(*self._variables):
                    is_located = isinstance(reason, _Located) or expression == self._whole
                    raise (reason if is_located else _Located(f"in {shown(expression)}, {reason}")) from None
                self._known[expression] = self._constant(expression)
        return self._known[expression]

    def _read(self, expression: Any) -> Vector:
        ring, name, arguments = self._ring, type(expression).__name__, expression.args
        if expression.is_Rational:
            return ring.scalar(self._calculus.field(expression))
        if expression.is_Add:
            return self._calculus.sum(map(self.read, arguments))
        if expression.is_Mul:
            return ring.times(*map(self.read, arguments))
        if expression.is_Pow or name in ("exp", "ImaginaryUnit"):
            return self._power(*expression.as_base_exp())
        if not str(type(expression).__module__).startswith("sympy.functions"):
            raise Outside("it is no function of the class")
        if name in self._rewritings and (name != "fibonacci" or len(arguments) == 1):
            return self.read(self._rewritings[name](*arguments))
        if name == "gamma":
            return self._gamma(*arguments)
        if not expression.has(*self._variables):
            return self._constant(expression)
        if name == "harmonic":
            return self._harmonic(*arguments)
        if name == "hyper":
            family = hypergeometric(len(expression.ap), len(expression.bq))
            parameters = [*sorted(expression.ap, key=_class_of), *sorted(expression.bq, key=_class_of)]
            return self._member((name, len(expression.ap)), family, parameters, arguments[-1])
        if name in FAMILIES:
            return self._member(name, FAMILIES[name], arguments[:1], arguments[1])
        if name in PRIMITIVES:
            return self._primitive(expression)
        raise Outside("it is no function of the class")

    def _atom(self, key: Hashable, make: Callable[[], Atom]) -> Vector:
        if (key,) not in self._known:
            self._known[key,] = self._ring.adjoin(make())
        return self._known[key,]

    def _scaled(self, key: Hashable, factors: Callable[[], list[Vector]], root: Any = None) -> Vector:
        """Return the unit that each operator multiplies by an algebraic function."""

        def make() -> Atom:
            own = factors()
            if not all(map(self._ring.is_algebraic, own)):
                raise Outside("an operator multiplies it by something outside the field and its roots")
            return Atom(lambda index: self._ring.times(own[index], self._known[key,]), True, root)

        return self._atom(key, make)

    def _constant(self, key: Hashable) -> Vector:
        indices = range(self._calculus.count)
        return self._scaled(
            key, lambda: [self._calculus.zero if self._calculus.is_derivation(i) else self._ring.one for i in indices]
        )

    def _change(self, index: int, expression: Any) -> Any:
        """Return the derivative or the difference."""
        result = moved(self._calculus, index, expression, self._symbols)
        return result if self._calculus.is_derivation(index) else (result - expression).expand()

    def _power(self, base: Any, exponent: Any) -> Vector:
        """Powers of one base share an atom for each term of the exponent."""
        if exponent.is_Integer:
            return self._ring.power(self.read(base), int(exponent))
        if base.has(*self._shifted):
            raise Outside("the base holds a shifted variable, so the exponent must be an integer")
        if exponent.has(*self._smooth) and base != self._sympy.E:
            raise Outside("its derivative holds a logarithm; only exp may have a derivation's variable in the exponent")
        terms = (term.as_coeff_Mul() for term in self._sympy.Add.make_args(exponent.expand(power_exp=False, log=False)))
        factors = (self._ring.power(self._plain_power(base, rest / number.q), int(number.p)) for number, rest in terms)
        return self._ring.times(*factors)

    def _plain_power(self, base: Any, exponent: Any) -> Vector:
        ring = self._ring

        def factor(index: int) -> Vector:
            if not self._calculus.is_derivation(index):
                change = self._change(index, exponent)
                if change.has(*self._variables):
                    raise Outside("its exponent is not linear in a shifted variable, with a constant slope")
                return self.read(base**change)
            if not base.has(self._variables[index]):
                return self.read(self._change(index, exponent))
            return ring.times(
                self.read(exponent), ring.derivative(index, self.read(base)), ring.power(self.read(base), -1)
            )

        if exponent == 1:
            return self.read(base)
        is_root = exponent.is_Rational and ring.is_algebraic(self.read(base))
        root = (int(exponent.q), self.read(base)) if is_root else None
        return self._scaled((base, exponent), lambda: list(map(factor, range(self._calculus.count))), root)

    def _parameter(self, expression: Any) -> RationalFunction:
        """Return a rational function that each shift changes by a number, and no derivation."""
        for index in range(self._calculus.count):
            if not (change := self._change(index, expression)).is_Rational or (
                change and self._calculus.is_derivation(index)
            ):
                raise Outside(f"{expression} must be linear in the shifted variables, and free of the others")
        try:
            return self._calculus.field(expression)
        except FlintGBError:
            raise Outside(f"{expression} is not in the field {self._calculus.field}") from None

    def _ladder(self, name: Hashable, argument: Any, rule: Callable[[Any], Vector]) -> tuple[Vector, list[Any], int]:
        """Return the atom at the first argument that differed by an integer, the arguments between, and their sign."""
        number, rest = argument.expand().as_coeff_Add()
        first = self._known.setdefault((name, rest, number % 1), rest + number)
        start, offset = self._parameter(first), int(rest + number - first)
        check_work("argument", 1000 * offset**2)

        def image(index: int) -> Vector:
            if self._calculus.is_derivation(index):
                return self._calculus.zero
            return rule(moved(self._calculus, index, first, self._symbols))

        atom = self._atom((name, first), lambda: Atom(image, name == "gamma"))
        return atom, [start + step for step in range(min(0, offset), max(0, offset))], 1 if offset > 0 else -1

    def _gamma(self, argument: Any) -> Vector:
        if argument.is_Number:
            value = self._sympy.gamma(argument)
            return self.read(value) if value.is_finite and argument.q <= 2 else self._constant(("gamma", argument))
        atom, between, sign = self._ladder("gamma", argument, self._gamma)
        return self._calculus.times(math.prod(between, start=self._calculus.field.one()) ** sign, atom)

    def _harmonic(self, argument: Any, power: Any = 1) -> Vector:
        if power != 1 and not power.is_Integer:
            raise Outside("its order must be an integer")
        atom, between, sign = self._ladder(("harmonic", power), argument, lambda own: self._harmonic(own, power))
        return self._calculus.sum([atom, *(self._ring.scalar(sign * (value + 1) ** -int(power)) for value in between)])

    def _argument(self, expression: Any) -> Vector:
        if expression.has(*self._shifted) or not self._ring.is_algebraic(value := self.read(expression)):
            raise Outside(f"its argument {expression} must be algebraic over the field, and free of shifted variables")
        return value

    def _primitive(self, expression: Any) -> Vector:
        *parameters, argument = expression.args
        self._argument(argument)
        if parameters and not (type(expression).__name__ == "polylog" and parameters[0].is_Integer):
            raise Outside("it is no function of the class")
        if parameters and parameters[0] < 2:
            return self.read(self._sympy.expand_func(expression))

        def image(index: int) -> Vector:
            return self.read(self._change(index, expression) if self._calculus.is_derivation(index) else expression)

        return self._atom(expression, lambda: Atom(image))

    def _member(self, name: Hashable, family: Any, parameters: Any, argument: Any) -> Vector:
        values = list(map(self._parameter, parameters))
        return self._special.derivative((name, argument), family, values, self._argument(argument), 0)


def _class_of(parameter: Any) -> tuple[str, Any, Any]:
    """Sort parameters so that those that differ by integers have the same place in two lists."""
    number, rest = parameter.expand().as_coeff_Add()
    return str(rest), number % 1, number


class _Located(Outside):
    """A reason that names the innermost part that is at fault."""
