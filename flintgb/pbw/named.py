"""What an algebra and a quotient of one share: a field, an order, named generators, and the making of ideals."""

from __future__ import annotations

import sys
from abc import abstractmethod
from collections.abc import Iterable
from functools import cached_property
from typing import Any, Generic, TypeVar

from ..core.algebra import Algebra
from ..core.arguments import as_integer, as_item, as_names, as_sequence, normalize_name, shown
from ..core.errors import InputError, InputTypeError
from ..core.fields.field import Field
from ..core.foreign import is_of, system_of
from ..core.indices import python_names
from ..core.monomials import Coefficient, Monomial, unit_vector
from ..core.orders import TermOrder
from ..core.relations import Kind
from ..core.text.printing import latex_name
from .coercion import is_collection
from .ideals.generated import Generated
from .standard_form import StandardForm

Member = TypeVar("Member")


class NamedAlgebra(Generic[Member]):
    """The base of `PBWAlgebra` and `QuotientAlgebra`."""

    _algebra: Algebra
    _names: tuple[str, ...]
    _reader: Any

    @abstractmethod
    def __call__(self, value: Any = 0) -> Member: ...

    @abstractmethod
    def _element(self, value: Any) -> Member:
        """Convert an argument. Unlike a call, this refuses the elements of another algebra."""

    @abstractmethod
    def _term(self, monomial: Monomial, coefficient: Coefficient = None) -> Member: ...

    @abstractmethod
    def _ideal(self, generators: Iterable[Any], side: str) -> Any: ...

    def base_ring(self) -> Field:
        """
        Return the coefficient field.

        EXAMPLES::

            >>> WeylAlgebra(GF(7), "x, y").base_ring()
            GF(7)
        """
        return self._algebra.field

    def characteristic(self) -> int:
        """
        Return the characteristic of the field.

        EXAMPLES::

            >>> WeylAlgebra(GF(7), "x, y").characteristic()
            7
        """
        return self.base_ring().characteristic()

    def term_order(self) -> TermOrder:
        """
        Return the term order.

        EXAMPLES::

            >>> WeylAlgebra(GF(7), "x, y").term_order()
            degrevlex
        """
        return self._algebra.order

    def variable_names(self) -> tuple[str, ...]:
        """
        Return the names of the generators.

        EXAMPLES::

            >>> WeylAlgebra(GF(7), "x, y").variable_names()
            ('x', 'y', 'dx', 'dy')
        """
        return self._names

    def ngens(self) -> int:
        """
        Return the number of generators.

        EXAMPLES::

            >>> WeylAlgebra(GF(7), "x, y").ngens()
            4
        """
        return len(self._names)

    def gens(self) -> tuple[Member, ...]:
        """
        Return the generators.

        EXAMPLES::

            >>> WeylAlgebra(GF(7), "x, y").gens()
            (x, y, dx, dy)
        """
        return tuple(self._term(unit_vector(self.ngens(), index)) for index in range(self.ngens()))

    def gen(self, index: int = 0) -> Member:
        """
        Return one generator.

        INPUT:

        - ``index`` -- its place, counted from 0

        OUTPUT: an element.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x, y").gen(2)
            dx
        """
        return self._term(unit_vector(self.ngens(), as_item(range(self.ngens()), index, "generator")))

    def _first_ngens(self, count: int) -> tuple[Member, ...]:
        return self.gens()[:count]

    def zero(self) -> Member:
        """
        Return the element 0.

        EXAMPLES::

            >>> WeylAlgebra(GF(7), "x, y").zero()
            0
        """
        return self(0)

    def one(self) -> Member:
        """
        Return the element 1.

        EXAMPLES::

            >>> WeylAlgebra(GF(7), "x, y").one()
            1
        """
        return self._term(self._algebra.unit)

    def inject_variables(self, scope: dict[str, Any] | None = None, verbose: bool = False) -> None:
        """
        Define the generators and the field's parameters by their names. ``u[1]`` becomes an entry of a dict ``u``.

        INPUT:

        - ``scope`` -- the dict to put them in; by default the caller's globals
        - ``verbose`` -- whether to print the names

        OUTPUT: nothing.

        EXAMPLES::

            >>> WeylAlgebra(RationalFunctionField(QQ, "a"), "x").inject_variables(verbose=True)
            Defining x, dx, a
            >>> dx * x - a
            x*dx - a + 1
        """
        (sys._getframe(1).f_globals if scope is None else scope).update(python_names(self._symbols))
        if verbose:
            print("Defining", ", ".join(self._symbols))

    def ideal(self, *items: Any, generators: Any = None, side: str = "left") -> Any:
        """
        Return the ideal with these generators.

        INPUT:

        - ``items`` -- the generators: one by one, as a list, in one string with commas, or as another ideal, also
          Sage's
        - ``generators`` -- the same, by keyword
        - ``side`` -- ``"left"``, ``"right"`` or ``"twosided"``

        OUTPUT: an :class:`~flintgb.pbw.ideal.Ideal`. No basis is computed yet.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x").ideal(["x^2", "dx^2"]).groebner_basis()
            [1]
        """
        if generators is not None:
            if items:
                raise InputTypeError("give the generators by position or by keyword, not both")
            items = (generators,)
        # The side may follow a list without its keyword.
        if len(items) == 2 and is_collection(items[0]) and isinstance(items[-1], str):
            items, side = items[:1], items[-1]
        if len(items) != 1:
            return self._ideal(items, side)
        (given,) = items
        if isinstance(given, Generated) or is_of(given, "sage", "Ideal_generic"):
            return self._ideal(given.gens(), side)
        if isinstance(given, str):
            return self._ideal(self._reader.generators(given), side)
        return self._ideal(given if is_collection(given) else items, side)

    @cached_property
    def _symbols(self) -> dict[str, Member]:
        field = self.base_ring()
        return dict(zip(self._names + field.variable_names(), [*self.gens(), *map(self, field.gens())]))

    @cached_property
    def _latex_names(self) -> list[str]:
        names = [latex_name(name) for name in self._names]
        for index, (kind, partners) in enumerate(self._algebra.products.rules):
            if kind in (Kind.WEYL, Kind.EULER) and self._names[index] == "d" + self._names[partners[0]]:
                operator = r"\partial" if kind is Kind.WEYL else r"\theta"
                names[index] = f"{operator}_{{{names[partners[0]]}}}"
        return names

    def _indices(self, names: Any) -> list[int]:
        """Return the places of some variables, rising."""
        if isinstance(names, str):
            names = as_names(names)
        elif system_of(names) or not isinstance(names, Iterable) or isinstance(names, StandardForm):
            names = [names]
        return sorted(set(map(self._index, names)))

    def _index(self, variable: Any) -> int:
        """Return the place of a generator, given as an element or by its name."""
        if isinstance(variable, StandardForm):
            variable = self._element(variable)
        name = normalize_name(str(variable).strip())
        if name not in self._names:
            raise InputError(f"unknown variable {name!r}; the variables are {', '.join(self._names)}")
        return self._names.index(name)

    def _as_exponents(self, exponents: Any) -> Monomial:
        monomial = tuple(as_integer(power, "an exponent", minimum=0) for power in as_sequence(exponents, "exponents"))
        if len(monomial) != self.ngens():
            raise InputError(f"{shown(exponents)} does not have one exponent for each of the {self.ngens()} variables")
        return monomial

    def _require_same(self, other: Any) -> None:
        if other is not self and other != self:
            raise InputTypeError(f"the operands belong to different rings: {self}, and {other}")

    def __contains__(self, value: Any) -> bool:
        try:
            self._element(value)
        except (InputError, InputTypeError):
            return False
        return True
