"""The algebra of operators whose coefficients are rational functions."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any, Unpack

from ..core.arguments import Names, as_item, as_names, fresh_name, shown
from ..core.errors import InputError
from ..core.fields.field import Field, as_field
from ..core.fields.fractions import RationalFunction
from ..core.fields.rational_functions import RationalFunctionField
from ..core.monomials import Coefficient
from ..core.text.printing import latex_name
from ..core.text.typesetting import Typeset
from ..linear.parametric.vectors import Vector
from ..pbw.ideals.ideal import Ideal
from ..pbw.options import Options, controlled
from .calculus import Calculus, Kind
from .element import OreOperator
from .expressions.closure import expression_annihilator
from .ideal import OreIdeal
from .reading import read_generators, read_operator


class OreAlgebra(Typeset):
    """
    The linear operators in derivations, shifts and q-shifts, with rational functions for coefficients.

    Calling the algebra converts text, a number, a rational function, an element of a Weyl algebra with the same names,
    or a linear equation or operator of SymPy.

    INPUT:

    - ``base_ring`` -- the field of the constants, which may have parameters
    - ``diff`` -- variables ``x`` with a derivation: ``dx*x = x*dx + 1``
    - ``shift`` -- variables ``n`` with a shift: ``Sn*n = (n + 1)*Sn``
    - ``q_shift`` -- variables ``x`` with a q-shift: ``Qx*x = q*x*Qx``
    - ``q`` -- the factor of the q-shifts, a nonzero constant. A name that the field lacks becomes a parameter.
    - ``names`` -- for Sage's ``O.<n, Sn> = ...``: the operators, with or without the variables before them

    OUTPUT: the algebra. Monomials in the operators are ordered by degrevlex, with the derivations first.

    EXAMPLES::

        >>> O = OreAlgebra(QQ, diff="x", shift="n")
        >>> O
        Ore algebra in dx, Sn over QQ(x, n)
        >>> O("dx*Sn*n/x")
        (n + 1)/x*dx*Sn + (-n - 1)/x^2*Sn
        >>> OreAlgebra(QQ, q_shift="x")("Qx^2*x")
        x*q^2*Qx^2
    """

    def __init__(
        self,
        base_ring: Field,
        diff: Names = (),
        shift: Names = (),
        q_shift: Names = (),
        q: Any = "q",
        *,
        names: Names | None = None,
    ) -> None:
        constants = as_field(base_ring)
        self._groups = tuple(as_names(() if group is None else group) for group in (diff, shift, q_shift))
        self._variables = tuple(name for group in self._groups for name in group)
        if self._groups[2] and str(q).isidentifier() and str(q) not in constants.variable_names():
            constants = RationalFunctionField(constants.constant_field(), [*constants.parameters(), str(q)])
        kinds = [kind for kind, group in zip(Kind, self._groups) for _ in group]
        self._constants, self._names = constants, tuple(k.value + name for k, name in zip(kinds, self._variables))
        _require_distinct([*self._variables, *self._names, *constants.variable_names()])
        if names is not None and as_names(names) not in (self._names, self._variables + self._names):
            raise InputError(f"the names must be {', '.join(self._variables + self._names)}, or the operators alone")
        # A field of rational functions needs a name.
        parameters = [*self._variables, *constants.parameters()] or [fresh_name("_", constants.variable_names())]
        field = RationalFunctionField(constants.constant_field(), parameters)
        self._q = constants(q) if self._groups[2] else constants.one()
        if not self._q:
            raise InputError("q must not be zero")
        self._calculus = Calculus(field, kinds, field(self._q))

    def base_ring(self) -> Field:
        """
        Return the field of the constants.

        EXAMPLES::

            >>> OreAlgebra(QQ, q_shift="x").base_ring()
            QQ(q)
        """
        return self._constants

    def coefficient_field(self) -> Field:
        """
        Return the field of the coefficients: the rational functions in the variables and the parameters.

        EXAMPLES::

            >>> OreAlgebra(RationalFunctionField(QQ, "a"), diff="x").coefficient_field()
            QQ(x, a)
        """
        return self._calculus.field if self._variables else self._constants

    def variable_names(self) -> tuple[str, ...]:
        """
        Return the names of the variables, in the order of their operators.

        EXAMPLES::

            >>> OreAlgebra(QQ, shift="n, k", diff="x").variable_names()
            ('x', 'n', 'k')
        """
        return self._variables

    def gens(self) -> tuple[OreOperator, ...]:
        """
        Return the operators.

        EXAMPLES::

            >>> OreAlgebra(QQ, shift="n, k", diff="x").gens()
            (dx, Sn, Sk)
        """
        return tuple(self._wrap(self._calculus.generator(index)) for index in range(len(self._names)))

    def gen(self, index: int = 0) -> OreOperator:
        """
        Return one operator.

        INPUT:

        - ``index`` -- its place, counted from 0

        OUTPUT: an element.

        EXAMPLES::

            >>> OreAlgebra(QQ, shift="n, k").gen(1)
            Sk
        """
        return as_item(self.gens(), index, "operator")

    def _first_ngens(self, count: int) -> tuple[OreOperator, ...]:
        return (*map(self, self._variables), *self.gens())[-count:]

    def ideal(self, *generators: Any) -> OreIdeal:
        """
        Return a left ideal.

        INPUT:

        - ``generators`` -- operators, or one list or text of them, or an ideal of a Weyl algebra

        OUTPUT: an :class:`~flintgb.ore.ideal.OreIdeal`.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x, y").ideal("x*dx - 2", "dy - y")
            Left ideal (x*dx - 2, dy - y) of Ore algebra in dx, dy over QQ(x, y)
        """
        premises = [given for given in generators if isinstance(given, Ideal)]
        return self._ideal(read_generators(self, generators), premises=premises)

    def annihilator(self, expression: Any, **options: Unpack[Options]) -> OreIdeal:
        """
        Return an ideal of finite rank whose operators kill an expression.

        It is the whole annihilator unless the expression's functions obey a relation that is not known here.

        INPUT:

        - ``expression`` -- an expression of SymPy in the variables and parameters, made of sums and products of the
          functions that :doc:`/ore` lists; or a rational function, also as text
        - ``options`` -- ``time_limit`` and the other keywords of ``groebner_basis``

        OUTPUT: an :class:`~flintgb.ore.ideal.OreIdeal`, generated by its basis. The result is certain.

        EXAMPLES::

            >>> import sympy
            >>> x, n = sympy.symbols("x, n")
            >>> OreAlgebra(QQ, diff="x").annihilator(sympy.exp(x) + sympy.sqrt(x)).gens()
            ((4*x^2 - 2*x)*dx^2 + (-4*x^2 - 1)*dx + 2*x + 1,)
            >>> OreAlgebra(QQ, diff="x", shift="n").annihilator(sympy.besselj(n, x)).gens()
            (x*Sn^2 + (-2*n - 2)*Sn + x, x*dx + x*Sn - n)
        """
        with controlled(options) as control:
            return self._ideal(expression_annihilator(self._calculus, expression, control), is_basis=True)

    def _wrap(self, vector: Vector) -> OreOperator:
        return OreOperator(self, vector)

    def _ideal(self, vectors: Iterable[Vector], is_basis: bool = False, premises: Iterable[Ideal] = ()) -> OreIdeal:
        return OreIdeal(self, list(map(self._wrap, vectors)), is_basis, premises)

    def _like(self, diff: Names = (), shift: Names = (), q_shift: Names = ()) -> OreAlgebra:
        """Return another algebra over the same constants."""
        return OreAlgebra(self._constants, diff, shift, q_shift, self._q)

    def _without(self, indices: Iterable[int]) -> OreAlgebra:
        gone = {self._variables[index] for index in indices}
        return self._like(*([name for name in group if name not in gone] for group in self._groups))

    def _indices(self, variables: Any) -> list[int]:
        """Return the places of variables, which may be given by their operators too."""
        places = {name: index for names in (self._variables, self._names) for index, name in enumerate(names)}
        names = as_names([variables] if isinstance(variables, OreOperator | RationalFunction) else variables)
        for name in names:
            if name not in places:
                raise InputError(f"{shown(name)} is no variable of the {self}")
        return list(dict.fromkeys(places[name] for name in names))

    def _handed_out(self, value: RationalFunction) -> Coefficient:
        return value if self._variables else self._constants(repr(value))

    @cached_property
    def _latex_names(self) -> list[str]:
        symbols = {Kind.DERIVATION: r"\partial", Kind.SHIFT: "S", Kind.Q_SHIFT: "Q"}
        return [f"{symbols[kind]}_{{{latex_name(name)}}}" for kind, name in zip(self._calculus.kinds, self._variables)]

    def __call__(self, value: Any) -> OreOperator:
        if isinstance(value, OreOperator) and value._ring is self:
            return value
        return self._wrap(read_operator(self, value))

    def _arguments(self) -> tuple[Any, ...]:
        return self._constants, *self._groups, self._constants._format(self._q)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OreAlgebra) and self._arguments() == other._arguments()

    def __hash__(self) -> int:
        return hash(self._arguments())

    def __reduce__(self) -> tuple[Any, ...]:
        return OreAlgebra, self._arguments()

    def __repr__(self) -> str:
        factor = f", with q = {self._arguments()[-1]}" if self._groups[2] and self._arguments()[-1] != "q" else ""
        return f"Ore algebra in {', '.join(self._names) or 'no operators'} over {self.coefficient_field()}{factor}"

    def _latex_(self) -> str:
        prime = self._constants.characteristic()
        base = rf"\mathbb{{F}}_{{{prime}}}" if prime else r"\mathbb{Q}"
        names = ", ".join(map(latex_name, self.coefficient_field().variable_names()))
        return rf"{base}{f'({names})' * bool(names)}\langle {', '.join(self._latex_names)} \rangle"


def _require_distinct(names: list[str]) -> None:
    for place, name in enumerate(names):
        if name in names[:place]:
            raise InputError(f"the name {name!r} is repeated: each variable has one operator, and no constant its name")
