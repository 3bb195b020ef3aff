"""The algebras that have a name. Each is a `PBWAlgebra` with its relations filled in."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from numbers import Integral
from typing import Any

from flint import fmpz

from ..core.arguments import Names, as_names, counted_names
from ..core.errors import InputError, InputTypeError
from ..core.fields.field import Field, as_field
from ..core.monomials import unit_vector
from ..core.orders import TermOrder
from ..core.relations import Relation
from .presentation import read_scale
from .ring import PBWAlgebra


def _with_count(define: Callable[..., None]) -> Callable[..., None]:
    """Let a constructor take the number of its names as its second or third argument."""

    @wraps(define)
    def counted(ring: PBWAlgebra, *arguments: Any, **keywords: Any) -> None:
        rest = list(arguments)
        place = next((place for place in (1, 2) if place < len(rest) and isinstance(rest[place], Integral | fmpz)), 0)
        if place and (len(rest) > 2 or "names" in keywords):
            count = rest.pop(place)
            rest.insert(1, counted_names(rest.pop(1) if len(rest) > 1 else keywords.pop("names"), count))
        define(ring, *rest, **keywords)

    return counted


class PolynomialRing(PBWAlgebra):
    """
    The commutative polynomial ring: the PBW algebra without relations.

    INPUT:

    - ``base_ring`` -- the coefficient field
    - ``names`` -- the generators, the largest first, as a list or one string
    - ``order`` -- a :class:`TermOrder` or its name

    As in Sage, the number of generators may stand before or after ``names``. One name ``"x"`` then stands for
    ``x0``, ``x1``, ..., and ``"xyz"`` for as many letters.

    OUTPUT: the ring, which has the methods of :class:`PBWAlgebra`.

    EXAMPLES::

        >>> R = PolynomialRing(GF(7), "x, y", order="lex")
        >>> R("(x + y)^7")
        x^7 + y^7
        >>> PolynomialRing(QQ, "x", 3, order="lex").gens(), PolynomialRing(QQ, "u[1], u[2]").gens()
        ((x0, x1, x2), (u[1], u[2]))
    """

    @_with_count
    def __init__(self, base_ring: Field, names: Names, order: str | TermOrder = "degrevlex") -> None:
        self._define(base_ring, names, {}, order)


class WeylAlgebra(PBWAlgebra):
    """
    The algebra of differential operators with polynomial coefficients.

    INPUT:

    - ``base_ring`` -- the coefficient field
    - ``variables`` -- the variables; each ``x`` gets a derivative ``dx`` with ``dx*x = x*dx + 1``
    - ``order`` -- a :class:`TermOrder` or its name, on the variables, the derivatives and the central generators
    - ``euler`` -- the variables ``s`` whose operator is Euler's, with ``ds*s = s*ds + s``
    - ``names`` -- in place of ``variables``: all generators, the variables first
    - ``central`` -- further generators that commute with all others, and come last

    OUTPUT: the algebra, which has the methods of :class:`PBWAlgebra`.

    EXAMPLES::

        >>> A = WeylAlgebra(QQ, "s, x", euler="s")
        >>> A.gens()
        (s, x, ds, dx)
        >>> A("ds*s^3"), A("dx*x^3")
        (s^3*ds + 3*s^3, x^3*dx + 3*x^2)
        >>> WeylAlgebra(QQ, "x", central="s").gens()
        (x, dx, s)
    """

    def __init__(
        self,
        base_ring: Field,
        variables: Names | None = None,
        order: str | TermOrder = "degrevlex",
        euler: Names | None = None,
        *,
        names: Names | None = None,
        central: Names | None = None,
    ) -> None:
        scalars = () if central is None else as_names(central)
        if names is not None and scalars and (listed := as_names(names))[-len(scalars) :] == scalars:
            names = listed[: -len(scalars)]
        generators = self._generator_names(variables, names)
        count, one = len(generators) // 2, as_field(base_ring).one()
        generators += scalars
        eulers = () if euler is None else as_names(euler)
        for name in eulers:
            if name not in generators[:count]:
                raise InputError(f"unknown Euler variable {name!r}; the variables are {', '.join(generators[:count])}")
        relations = {}
        for index, name in enumerate(generators[:count]):
            tail = unit_vector(len(generators), index) if name in eulers else (0,) * len(generators)
            relations[count + index, index] = Relation(one, {tail: one})
        self._define(base_ring, generators, relations, order)

    @staticmethod
    def _generator_names(variables: Names | None, names: Names | None) -> tuple[str, ...]:
        given = None if variables is None else as_names(variables)
        if names is None:
            if given is None:
                raise InputTypeError("a Weyl algebra needs its variables, as in WeylAlgebra(QQ, 'x, y')")
            for name in given:
                if "d" + name in given:
                    raise InputError(
                        f"the name 'd{name}' is repeated: each variable gets its derivative, so list only the "
                        "variables, or pass all generators as names="
                    )
            return (*given, *("d" + name for name in given))
        generators = as_names(names)
        half = generators[: len(generators) // 2]
        if len(generators) % 2 or given not in (None, half):
            raise InputError("names= lists the variables and then one derivative for each, such as 'x, y, dx, dy'")
        return generators

    def _family(self) -> str:
        eulers = [
            self._names[earlier]
            for (_, earlier), relation in self._algebra.relations.items()
            if self._algebra.unit not in relation.tail
        ]
        return f"Weyl algebra with Euler variables {', '.join(eulers)}," if eulers else "Weyl algebra"


class QuantumAffineSpace(PBWAlgebra):
    """
    The algebra with ``x_j*x_i = q*x_i*x_j`` for ``i < j``.

    INPUT:

    - ``base_ring`` -- the coefficient field
    - ``names`` -- the generators, the largest first, as a list or one string
    - ``q`` -- a nonzero element of the field
    - ``order`` -- a :class:`TermOrder` or its name

    OUTPUT: the algebra, which has the methods of :class:`PBWAlgebra`.

    EXAMPLES::

        >>> A = QuantumAffineSpace(RationalFunctionField(QQ, "q"), "x, y", "q")
        >>> A("(x + y)^2")
        x^2 + (q + 1)*x*y + y^2
    """

    def __init__(self, base_ring: Field, names: Names, q: Any, order: str | TermOrder = "degrevlex") -> None:
        scale, names = read_scale(as_field(base_ring), q), as_names(names)
        if not scale:
            raise InputError(f"q must be nonzero in {base_ring}")
        relations = {(later, earlier): Relation(scale, {}) for later in range(len(names)) for earlier in range(later)}
        self._define(base_ring, names, relations, order)
