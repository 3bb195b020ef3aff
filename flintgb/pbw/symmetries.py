"""The algebras of symmetries that have a name: enveloping algebras of Lie algebras, and quantum matrices."""

from __future__ import annotations

import re
from collections.abc import Mapping
from itertools import combinations, product
from typing import Any

from ..core.arguments import MOST_NAMES, Names, as_integer, as_names, shown
from ..core.errors import InputError, InputTypeError
from ..core.fields.field import Field, as_field
from ..core.monomials import multiply, unit_vector
from ..core.orders import TermOrder
from ..core.relations import Relation, Relations
from ..operations.root_systems import lie_algebra
from .presentation import read_scale
from .ring import PBWAlgebra


class EnvelopingAlgebra(PBWAlgebra):
    """
    The universal enveloping algebra of a Lie algebra, with ``x*y - y*x = [x,y]``.

    INPUT:

    - ``base_ring`` -- the coefficient field
    - ``basis`` -- a basis of the Lie algebra; or, without ``brackets``, a type: ``"gl2"``, ``"sl3"``, ``"so5"``,
      ``"sp4"``, ``"A2"`` to ``"D4"`` and so on, or ``"G2"``
    - ``brackets`` -- maps ``"[x,y]"`` or ``("x", "y")`` to a linear form; pairs that are left out commute
    - ``order`` -- a :class:`TermOrder` or its name
    - ``names`` -- in place of ``basis``, or other names for the basis of a type

    OUTPUT: the algebra, which has the methods of :class:`PBWAlgebra`. An error names a triple that breaks the Jacobi
    identity. A semisimple type has the Chevalley basis ``e1``, ``e2``, ... by rising height, ``f1``, ``f2``, ... and
    ``h1``, ``h2``, ...; in rank 1 it is ``e``, ``f``, ``h``. ``"gl2"`` has the matrix units ``e11``, ``e12``, ....

    EXAMPLES::

        >>> U = EnvelopingAlgebra(QQ, "e, f, h", {"[e,f]": "h", "[h,e]": "2*e", "[h,f]": "-2*f"})
        >>> U == EnvelopingAlgebra(QQ, "sl2"), U.center(2)
        (True, [1, e*f + 1/4*h^2 - 1/2*h])
        >>> EnvelopingAlgebra(QQ, "sl3")("e1*e2 - e2*e1")
        -e3
    """

    _association_failure = "the brackets break the Jacobi identity on the triple {x}, {y}, {z}"

    def __init__(
        self,
        base_ring: Field,
        basis: Names | None = None,
        brackets: Mapping[Any, Any] | None = None,
        order: str | TermOrder = "degrevlex",
        *,
        names: Names | None = None,
    ) -> None:
        field = as_field(base_ring)
        if isinstance(basis, Mapping) and brackets is None:
            basis, brackets = None, basis
        if brackets is None:
            if not isinstance(basis, str):
                raise InputTypeError("give the brackets of these generators, as in {'[x,y]': 'z'}")
            standard, relations = _of_type(field, basis)
            if len(names := as_names(standard if names is None else names)) != len(standard):
                raise InputError(f"{len(names)} names were given for the basis {', '.join(standard)}")
        else:
            given = {as_names(listed) for listed in (basis, names) if listed is not None}
            if len(given) != 1:
                raise InputError("name the basis of the Lie algebra once, as in 'e, f, h'")
            (names,) = given
            relations = _read_brackets(PBWAlgebra(field, names), brackets)
        self._define(field, names, relations, order)

    def _family(self) -> str:
        return "Enveloping algebra"


def _of_type(field: Field, name: str) -> tuple[list[str], Relations]:
    names, brackets = lie_algebra(name)
    relations = {}
    for pair, terms in brackets.items():
        tail = {unit_vector(len(names), index): field._convert(number) for index, number in terms.items()}
        relations[pair] = Relation(field.one(), {monomial: value for monomial, value in tail.items() if value})
    return names, relations


def _read_brackets(twin: PBWAlgebra, brackets: Mapping[Any, Any]) -> Relations:
    if not isinstance(brackets, Mapping):
        raise InputTypeError(f"the brackets must be a dict such as {{'[x,y]': 'z'}}, not {shown(brackets)}")
    relations: dict[tuple[int, int], Relation] = {}
    for key, given in brackets.items():
        left, right = _read_pair(twin, key)
        if (value := twin(given)).degree() > 1:
            raise InputError(f"a bracket must be linear, and {shown(value)} is not; PBWAlgebra takes other relations")
        relation = Relation(twin.base_ring().one(), (value if left > right else -value)._dict)
        if left == right and value or relations.setdefault((max(left, right), min(left, right)), relation) != relation:
            raise InputError(f"the bracket {key} is not antisymmetric")
    return relations


def _read_pair(twin: PBWAlgebra, key: Any) -> tuple[int, int]:
    pair = key
    if isinstance(key, str):
        pair = re.split(
            r",(?![-0-9, ]*[\])}])", key.strip().removeprefix("[").removesuffix("]" * ("[" in key.strip()[:1]))
        )
    if not isinstance(pair, list | tuple) or len(pair) != 2:
        raise InputError(f"a bracket is written '[x,y]' or ('x', 'y'), not {shown(key)}")
    return twin._index(pair[0]), twin._index(pair[1])


class QuantumMatrices(PBWAlgebra):
    """
    The coordinate algebra of quantum matrices, with the generators ``x11``, ``x12``, ... row by row.

    For the entries ``a``, ``b`` above ``c``, ``d`` of any two rows and columns, the relations are ``a*b = q*b*a``,
    ``a*c = q*c*a``, ``b*d = q*d*b``, ``c*d = q*d*c``, ``b*c = c*b`` and ``a*d - d*a = (q - 1/q)*b*c``.

    INPUT:

    - ``base_ring`` -- the coefficient field
    - ``n`` -- the size, or a pair of the numbers of rows and columns
    - ``q`` -- a nonzero element of the field
    - ``order`` -- a :class:`TermOrder` or its name, under which ``b*c`` is below ``a*d``; degrevlex is none
    - ``names`` -- other names for the entries, row by row

    OUTPUT: the algebra, which has the methods of :class:`PBWAlgebra`.

    EXAMPLES::

        >>> M = QuantumMatrices(RationalFunctionField(QQ, "q"), 2, "q", names="a, b, c, d")
        >>> M.center(2)
        [1, a*d - q*b*c]
    """

    def __init__(
        self, base_ring: Field, n: Any, q: Any, order: str | TermOrder = "deglex", *, names: Names | None = None
    ) -> None:
        field, shape = as_field(base_ring), n if isinstance(n, tuple | list) and len(n) == 2 else (n, n)
        rows, columns = (as_integer(size, "the size", minimum=1) for size in shape)
        if (count := rows * columns) ** 2 > MOST_NAMES * 4:
            raise InputError(f"{count} entries are too many; the limit is 200")
        if not (scale := read_scale(field, q)):
            raise InputError(f"q must be nonzero in {field}")
        cells = list(product(range(rows), range(columns)))
        names = as_names([f"x{i + 1}{'_' * (max(shape) > 9)}{j + 1}" for i, j in cells] if names is None else names)
        if len(names) != count:
            raise InputError(f"{len(names)} names were given for {count} entries")
        relations = {}
        for (earlier, (top, left)), (later, (bottom, right)) in combinations(enumerate(cells), 2):
            if top == bottom or left == right:
                relations[later, earlier] = Relation(1 / scale, {})
            elif left < right and scale * scale != 1:
                corners = unit_vector(count, top * columns + right), unit_vector(count, bottom * columns + left)
                relations[later, earlier] = Relation(field.one(), {multiply(*corners): 1 / scale - scale})
        self._define(field, names, relations, order)

    def _family(self) -> str:
        scales = [relation.scale for relation in self._algebra.relations.values() if not relation.tail]
        return f"Quantum matrices with q = {self.base_ring()._format(1 / scales[0]) if scales else 1},"
