"""Special functions F(z) with parameters: a differential equation, and a ladder that changes each parameter by one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from ...core.fields.fractions import RationalFunction
from ...core.runtime.control import Control
from ...linear.parametric.vectors import Vector
from ..annihilators import linear_relations
from ..bases import Divisors
from ..calculus import Calculus


class Family(NamedTuple):
    """Operators are lists of the coefficients of F, F', F'', ..."""

    #: From z and the parameters.
    equation: Callable[..., list[Any]]
    #: From a parameter's place, z and the parameters: the operator that adds the parameter's step to it.
    ladder: Callable[..., list[Any]]
    steps: tuple[int, ...] = (1,)


def _euler_product(constants: Sequence[Any], z: Any) -> list[Any]:
    """Return the product of the z*d + c."""
    weights: list[Any] = [1]
    for constant in constants:
        weights = [(k + constant) * own + lower for k, (own, lower) in enumerate(zip([*weights, 0], [0, *weights]))]
    return [weight * z**k for k, weight in enumerate(weights)]


def _hypergeometric_equation(upper: int, z: Any, *parameters: Any) -> list[Any]:
    left, right = _euler_product([0, *(b - 1 for b in parameters[upper:])], z), _euler_product(parameters[:upper], z)
    size = max(len(left), len(right))
    return [a - z * b for a, b in zip([*left, *[0] * size], [*right, *[0] * size])]


def hypergeometric(upper: int, lower: int) -> Family:
    """The ladders raise an upper parameter, and lower a lower one."""
    return Family(
        partial(_hypergeometric_equation, upper),
        lambda place, z, *parameters: [1, z / (parameters[place] - (place >= upper))],
        (1,) * upper + (-1,) * lower,
    )


_BESSEL = Family(lambda z, nu: [z**2 - nu**2, z, z**2], lambda _, z, nu: [nu / z, -1])
_INCOMPLETE_GAMMA = Family(lambda z, s: [0, z + 1 - s, z], lambda _, z, s: [s, -z])

#: By the names of SymPy's functions, whose arguments are the one parameter and z.
FAMILIES = {
    **dict.fromkeys(("besselj", "bessely", "hankel1", "hankel2"), _BESSEL),
    "besseli": Family(lambda z, nu: [-(z**2) - nu**2, z, z**2], lambda _, z, nu: [-nu / z, 1]),
    "besselk": Family(lambda z, nu: [-(z**2) - nu**2, z, z**2], lambda _, z, nu: [nu / z, -1]),
    "hermite": Family(lambda z, n: [2 * n, -2 * z, 1], lambda _, z, n: [2 * z, -1]),
    "hermite_prob": Family(lambda z, n: [n, -z, 1], lambda _, z, n: [z, -1]),
    **dict.fromkeys(("lowergamma", "uppergamma"), _INCOMPLETE_GAMMA),
}


class Contiguous:
    """One member of a family, and through it those whose parameters differ by integers. Variable 0 is z."""

    def __init__(
        self, family: Family, parameters: Sequence[RationalFunction], calculus: Calculus, control: Control
    ) -> None:
        self._family, self.parameters, self._calculus, self._control = family, list(parameters), calculus, control
        self._module = self._equation(parameters)
        self.order = self._module.heads[0][0]

    def _operator(self, coefficients: list[Any]) -> Vector:
        return self._calculus.of({(k,): self._calculus.field(value) for k, value in enumerate(coefficients)})

    def _equation(self, parameters: Sequence[RationalFunction]) -> Divisors:
        equation = self._operator(self._family.equation(self._calculus.field.gen(0), *parameters))
        return Divisors(self._calculus, [equation], self._control)

    def _ladder(self, place: int, parameters: Sequence[RationalFunction]) -> Vector:
        return self._operator(self._family.ladder(place, self._calculus.field.gen(0), *parameters))

    def _ladder_back(self, place: int, parameters: Sequence[RationalFunction]) -> Vector:
        """Invert the ladder that starts at these parameters, modulo their equation."""
        calculus, module = self._calculus, self._equation(parameters)
        vectors = [module.remainder(self._ladder(place, parameters))]
        while len(vectors) < self.order:
            vectors.append(calculus.step(0, vectors[-1], module.action))
        relation = linear_relations(calculus, self._control, True, [*vectors, calculus.identity]).get(self.order)
        if relation is None:
            raise ZeroDivisionError
        denominator = -relation.pop(self.order)
        return calculus.reduced({(k,): value for k, value in relation.items()}, denominator)

    def derivative(self, offsets: Sequence[int], order: int) -> Vector | None:
        """Return a derivative of another member by those of this one, or None if the ladders to it are singular."""
        places = range(len(offsets))
        for way in (places, places[::-1]):
            with suppress(ZeroDivisionError):
                member = self._climb([(place, offsets[place]) for place in way])
                return self._calculus.product(
                    self._calculus.unit((order,)), member, self._control.check, self._module.action
                )
        return None

    def _climb(self, way: Sequence[tuple[int, int]]) -> Vector:
        parameters, vector = list(self.parameters), self._calculus.identity
        for place, offset in way:
            for _ in range(abs(offset)):
                ladder = self._ladder(place, parameters) if offset * self._family.steps[place] > 0 else None
                parameters[place] += 1 if offset > 0 else -1
                ladder = ladder or self._ladder_back(place, parameters)
                vector = self._calculus.product(ladder, vector, self._control.check, self._module.action)
        return vector
