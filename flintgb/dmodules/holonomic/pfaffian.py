"""The first-order system that is equivalent to an ideal of finite rank."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, Unpack

from ...core.arguments import as_sequence, shown
from ...core.errors import InputError
from ...core.fields.fractions import RationalFunction
from ...core.foreign import interop
from ...core.monomials import Monomial
from ...core.runtime.control import Control
from ...engines.staircase import standard_monomials
from ...pbw.computed import Computed
from ...pbw.element import Element
from ...pbw.modules.submodule import Submodule
from ...pbw.options import Options, controlled
from ...pbw.ring import PBWAlgebra
from ..weyl import System, Weyl, weyl_system
from .central import at_central_values
from .connection import Connection
from .factored import Vector
from .heads import derivative_algebra, rational_heads
from .operators import as_vector, connection_of
from .solving import independent, solve

__all__ = ["PfaffianSystem", "pfaffian_system"]

Matrix = tuple[tuple[RationalFunction, ...], ...]


class PfaffianSystem(Computed):
    r"""
    The system `\partial_i F = P_i F`, where `F` is the column of some operators applied to a solution.

    It is what :func:`~flintgb.dmodules.pfaffian_system` returns. Indexing by a variable gives its matrix.

    EXAMPLES::

        >>> P = dmodules.pfaffian_system(WeylAlgebra(QQ, "x").ideal("dx^2 - x"))
        >>> P
        Pfaffian system of rank 2 in x, on the basis (1, dx)
        >>> P["x"]
        ((0, 1), (x, 0))
    """

    def __init__(
        self,
        ring: PBWAlgebra,
        basis: Sequence[Element],
        matrices: Sequence[Matrix],
        proved: bool,
        statistics: Mapping[str, Any],
    ) -> None:
        super().__init__(proved, statistics)
        self._ring, self._basis, self._matrices = ring, tuple(basis), tuple(matrices)

    @property
    def variables(self) -> tuple[str, ...]:
        """
        The names of the variables, in the order of the matrices.

        EXAMPLES::

            >>> dmodules.pfaffian_system(dmodules.appell(1)).variables
            ('x', 'y')
        """
        weyl = Weyl(self._ring, "a Pfaffian system")
        return weyl.names(weyl.variables)

    @property
    def basis(self) -> tuple[Element, ...]:
        """
        The operators that make `F` of a solution: the standard monomials from 1 up, unless others were asked for.

        EXAMPLES::

            >>> dmodules.pfaffian_system(dmodules.appell(1)).basis
            (1, dy, dx)
        """
        return self._basis

    @property
    def matrices(self) -> tuple[Matrix, ...]:
        """
        For each variable the rows of its matrix. Entries lie in a ``RationalFunctionField`` over ``QQ``.

        EXAMPLES::

            >>> dmodules.pfaffian_system(WeylAlgebra(QQ, "x, y").ideal("x*dx - 2", "dy - y")).matrices
            (((2/x,),), ((y,),))
        """
        return self._matrices

    def to_sympy(self, symbols: Any = ()) -> list[Any]:
        """
        Return the matrices in SymPy.

        INPUT:

        - ``symbols`` -- SymPy symbols to use for their names, such as ones with assumptions

        OUTPUT: a list with a ``Matrix`` for each variable

        EXAMPLES::

            >>> dmodules.pfaffian_system(WeylAlgebra(QQ, "x").ideal("dx^2 - x")).to_sympy()[0].det()
            -x
        """
        import sympy

        return [sympy.Matrix(rows) for rows in interop.sympy_output.to_sympy(self._matrices, symbols)]

    def __getitem__(self, variable: Any) -> Matrix:
        if (name := str(variable)) not in self.variables:
            raise InputError(f"there is no matrix for {shown(variable)}; the variables are {', '.join(self.variables)}")
        return self._matrices[self.variables.index(name)]

    # Indexing goes by names, so Python must not iterate by it.
    __iter__ = None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PfaffianSystem):
            return NotImplemented
        return (self._ring, self._basis, self._matrices) == (other._ring, other._basis, other._matrices)

    def __hash__(self) -> int:
        return hash((self._ring, self._basis))

    def __reduce__(self) -> tuple[Any, ...]:
        return PfaffianSystem, (self._ring, self._basis, self._matrices, self._proved, self._statistics)

    def __repr__(self) -> str:
        basis = ", ".join(map(repr, self._basis))
        return f"Pfaffian system of rank {len(self._basis)} in {', '.join(self.variables)}, on the basis ({basis})"


def pfaffian_system(ideal: Any, basis: Any = None, **options: Unpack[Options]) -> PfaffianSystem:
    r"""
    Return the connection matrices `P_i`, with `\partial_i F = P_i F` for `F = (b_1 f, \dots, b_r f)^T`.

    Here `f` is any solution of the ideal, `r` is its rank, and the `b_j` are a basis of the operators with rational
    coefficients modulo the ideal.

    INPUT:

    - ``ideal`` -- a left ideal of finite rank in a Weyl algebra of characteristic zero. For a submodule, `f` is a
      column of functions, and the `b_j` are vectors.
    - ``basis`` -- the operators `b_j`; by default the standard monomials in the derivatives under degrevlex
    - ``options`` -- ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as in ``groebner_basis``

    OUTPUT: a :class:`~flintgb.dmodules.holonomic.pfaffian.PfaffianSystem`. Its entries are rational functions in the
    variables, central variables and parameters. The generator of a number field stands in their numerators, as a name.
    Every solution satisfies the system, and only that the rank is no smaller rests on chance without ``proof``.

    EXAMPLES::

        >>> I = WeylAlgebra(RationalFunctionField(QQ, "n"), "x").ideal("x^2*dx^2 + x*dx + x^2 - n^2")
        >>> P = dmodules.pfaffian_system(I)
        >>> P.basis, P.matrices[0]
        ((1, dx), ((0, 1), ((-x^2 + n^2)/x^2, -1/x)))
        >>> dmodules.pfaffian_system(I, ["1", "x*dx"]).matrices[0]
        ((0, 1/x), ((-x^2 + n^2)/x, 0))

    ALGORITHM:

    Solve, order by order, the linear equations that the generators and `\partial_i\partial_j = \partial_j\partial_i`
    give for the derivatives of the standard monomials. Denominators stay in factors.
    """
    ideal, weyl = weyl_system(ideal, "pfaffian_system", central=True)
    chosen = None if basis is None else _as_operators(basis, ideal)
    with controlled(options) as control:
        start = time.perf_counter()
        ideal._certify(control)
        connection = _connection(ideal, weyl, control)
        monomials = [monomial for layer in connection.layers for monomial in layer]
        if chosen is None:
            chosen = [_standard_operator(ideal, weyl, monomial) for monomial in monomials]
        forms = [connection.normal_form(as_vector(connection.fractions, weyl, operator)) for operator in chosen]
        matrices = _matrices(connection, weyl.count, forms, _coordinates(connection, forms, monomials))
    proved = control.proof and ideal._origin is None
    return PfaffianSystem(weyl.ring, chosen, matrices, proved, {"seconds": time.perf_counter() - start})


def _as_operators(basis: Any, system: System) -> list[Any]:
    if isinstance(system, Submodule):
        return list(map(system.ambient_module()._element, as_sequence(basis, "the basis")))
    items = basis if isinstance(basis, str | Element) else as_sequence(basis, "the basis")
    return list(system.ring().ideal(items).gens())


def _standard_operator(system: System, weyl: Weyl, monomial: Monomial) -> Any:
    exponents = (0,) * weyl.count + monomial[: weyl.count] + (0,) * len(weyl.central)
    operator = weyl.from_standard(weyl.standard._term(exponents)).monic()
    return operator * system.ambient_module().gens()[monomial[-1] - 1] if isinstance(system, Submodule) else operator


def _connection(system: System, weyl: Weyl, control: Control) -> Connection:
    """Every relation that is found is exact. So all are there once their number is right."""
    while True:
        counts = _counts(system, weyl, control)
        if not sum(counts) and (special := at_central_values(system, weyl, "pfaffian_system", control)) is not system:
            return _connection(special, weyl, control)
        is_module = isinstance(system, Submodule)
        connection = connection_of(system, weyl, [] if is_module else counts, control)
        if sum(map(len, connection.layers)) == sum(counts) if is_module else connection.agrees_with_counts():
            return connection


def _counts(system: System, weyl: Weyl, control: Control) -> list[int]:
    """Return the number of standard monomials of each order. For a submodule only their sum has a meaning."""
    algebra = derivative_algebra(weyl.count + (weyl.space(system).rank or 0))
    monomials = standard_monomials(algebra, rational_heads(system, weyl, control), control)
    if monomials is None:
        raise InputError(
            f"pfaffian_system needs a finite holonomic rank, and the rank of this {system._noun} is infinite"
        )
    counts = Counter(map(sum, monomials))
    return [counts[order] for order in range(len(counts))]


def _coordinates(connection: Connection, forms: list[Vector], monomials: list[Monomial]) -> dict[Monomial, Vector]:
    """Express the standard monomials by the operators with these normal forms, whose labels are (-1, j)."""
    fractions, rank = connection.fractions, len(monomials)
    if len(forms) != rank:
        raise InputError(f"the basis needs as many operators as the rank, which is {rank}, and has {len(forms)}")
    # An independent set can look dependent at an unlucky point, but hardly at three.
    if all(len(independent(fractions, forms, monomials)[0]) < rank for _ in range(3)):
        raise InputError("the operators of the basis are dependent modulo the ideal, over the rational functions")
    return solve(fractions, forms, [{_label(j): -fractions.one} for j in range(rank)], set(monomials))


def _label(number: int) -> Monomial:
    """Return a key that differs from all monomials."""
    return -1, number


def _matrices(
    connection: Connection, count: int, forms: list[Vector], coordinates: dict[Monomial, Vector]
) -> list[Matrix]:
    fractions, labels = connection.fractions, [_label(number) for number in range(len(forms))]

    def row(index: int, form: Vector) -> tuple[RationalFunction, ...]:
        vector = fractions.substituted(connection.derivative(index, form), coordinates)
        return tuple(fractions.to_field(vector.get(label)) for label in labels)

    return [tuple(row(index, form) for form in forms) for index in range(count)]
