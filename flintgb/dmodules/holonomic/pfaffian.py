"""A first-order system as users hold it. Pickles name this module."""

from __future__ import annotations

import time
from collections.abc import Mapping, Sequence
from typing import Any, Unpack

from ...core.arguments import as_integer, as_sequence, shown
from ...core.errors import DivisionError, InputError
from ...core.fields.fractions import RationalFunction
from ...core.fields.rational_functions import RationalFunctionField
from ...core.fields.substitution import FieldMap, by_names
from ...core.foreign import interop
from ...core.forwardings import forwarding
from ...core.text.typesetting import latex, latex_matrix
from ...pbw.computed import Computed
from ...pbw.element import Element
from ...pbw.evaluation import named_values
from ...pbw.modules.vector import Vector
from ...pbw.options import Options, controlled
from ...pbw.ring import PBWAlgebra
from ..pfaffian.bases import Operators
from ..pfaffian.curves import Curve
from ..pfaffian.frames import Frame, Matrix, vector_of
from ..pfaffian.paths import Path
from ..weyl import Weyl
from .operators import coefficient_field, fractions_in

__getattr__ = forwarding(__name__)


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
        basis: Sequence[Any],
        matrices: Sequence[Matrix],
        proved: bool,
        statistics: Mapping[str, Any],
        variables: Sequence[str] | None = None,
        curve: Mapping[str, RationalFunction] | None = None,
    ) -> None:
        super().__init__(proved, statistics)
        self._ring, self._basis, self._matrices = ring, tuple(basis), tuple(matrices)
        self._weyl = weyl = Weyl(ring, "a Pfaffian system")
        self._variables, self._curve = tuple(variables or weyl.names(weyl.variables)), dict(curve or {})
        constants = coefficient_field(weyl).variable_names()[weyl.count :]
        self._field = RationalFunctionField(ring.base_ring().prime_subfield(), self._variables + constants)

    @property
    def variables(self) -> tuple[str, ...]:
        """
        The names of the variables, in the order of the matrices.

        EXAMPLES::

            >>> dmodules.pfaffian_system(dmodules.appell(1)).variables
            ('x', 'y')
        """
        return self._variables

    @property
    def curve(self) -> dict[str, RationalFunction]:
        """
        The values of the variables that a curve has replaced. It is empty for a general system.

        EXAMPLES::

            >>> dmodules.pfaffian_system(dmodules.appell(1), along={"y": "2*x"}).curve
            {'y': 2*x}
        """
        return dict(self._curve)

    @property
    def basis(self) -> tuple[Any, ...]:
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

    def evaluate(self, point: Mapping[Any, Any] | None = None, /, **named: Any) -> tuple[Any, ...]:
        """
        Return the matrices at a point. Calling the system does the same.

        INPUT:

        - ``point`` -- a dict of values for variables and parameters: exact numbers, floats or FLINT's balls
        - ``named`` -- more values, by keyword

        OUTPUT: for each variable the rows of its matrix, with entries of the kind that was given. Beside exact values,
        names without one stay. An error tells if a denominator vanishes.

        EXAMPLES::

            >>> dmodules.pfaffian_system(WeylAlgebra(QQ, "x").ideal("x*dx^2 + dx - x")).evaluate(x=2)
            (((0, 1), (1, -1/2)),)
        """
        inclusion = self._with_constants(self._field)
        values, constants = named_values(point, named), PBWAlgebra(inclusion.target, ())
        for name in values.keys() - {*self._field.variable_names()}:
            raise InputError(f"unknown name {name!r}; the system has {', '.join(self._field.variable_names())}")
        return tuple(
            tuple(tuple(constants(inclusion(f))(values) for f in row) for row in rows) for rows in self._matrices
        )

    __call__ = evaluate

    def _with_constants(self, field: RationalFunctionField) -> FieldMap:
        """Entries hold the generator of a number field as a free name. Return the map that gives it its relation."""
        constants = self._ring.base_ring().constant_field()
        names = [name for name in field.variable_names() if name not in constants.variable_names()]
        return by_names(field, RationalFunctionField(constants, names))

    def along(self, curve: Mapping[Any, Any], **options: Unpack[Options]) -> PfaffianSystem:
        """
        Return the system on a curve. ``pfaffian_system(..., along=curve)`` finds it without this one, and far sooner.

        INPUT:

        - ``curve`` -- a dict from variables to rational functions of new names and of the other variables
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a system on the same basis, with a matrix for each variable that stays and for each new name.

        EXAMPLES::

            >>> P = dmodules.pfaffian_system(WeylAlgebra(QQ, "x, y").ideal("x*dx - 2", "dy - y"))
            >>> P.along({"x": "1 + t", "y": "2*t"}).matrices
            ((((4*t^2 + 4*t + 2)/(t + 1),),),)
        """
        path, matrices, places = Curve(self._field, self._variables, curve), [], range(len(self._basis))
        for name in self._curve.keys() & {*path.variables}:
            raise InputError(f"{name} has a value already; give the curve's variable a new name")
        with controlled(options) as control:
            start, inclusion = time.perf_counter(), self._with_constants(path.target)
            for slopes in map(path.slopes, path.variables):

                def entry(row: int, column: int, slopes: Any = slopes) -> RationalFunction:
                    control.check()
                    parts = (slope * path.pulled(self._matrices[place][row][column]) for place, slope in slopes)
                    total = sum(parts, path.target.zero())
                    return total if inclusion.target == path.target else path.target._read(str(inclusion(total)))

                try:
                    matrices.append(tuple(tuple(entry(row, column) for column in places) for row in places))
                except DivisionError as error:
                    raise DivisionError(f"the curve lies among the poles of the system: {error}") from None
        return self._like(self._basis, matrices, start, path.variables, path.after(self._curve))

    def change_basis(self, basis: Any = None, *, matrix: Any = None, **options: Unpack[Options]) -> PfaffianSystem:
        """
        Return the system for another column `G F`, whose matrices are `(\\partial_i G + G P_i) G^{-1}`.

        INPUT:

        - ``basis`` -- the new operators, whose coefficients may be rational functions. The present basis must hold the
          function itself, and the system must not be on a curve.
        - ``matrix`` -- in place of that, the rows of `G`: rational functions in the system's names
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a system. Members of its basis that are not in the Weyl algebra lie in an :class:`~flintgb.OreAlgebra`.

        EXAMPLES::

            >>> P = dmodules.pfaffian_system(WeylAlgebra(QQ, "x").ideal("x*dx^2 + dx - x"))
            >>> P.change_basis(["1", "1/x*dx"])["x"]
            ((0, x), (1/x, -2/x))
            >>> P.change_basis(matrix=[[1, 0], [0, "1/x"]]).basis
            (1, 1/x*dx)
        """
        if (basis is None) == (matrix is None):
            raise InputError("give either the operators of the new basis, or its matrix")
        rank = len(self._basis[0]) if self._basis and isinstance(self._basis[0], Vector | tuple) else None
        operators = Operators(self._weyl, rank, self._variables)
        with controlled(options) as control:
            start = time.perf_counter()
            frame = Frame.of_matrices(fractions_in(self._weyl, control, self._field), self._matrices)
            if matrix is None:
                members = operators.read(basis)
                forms = self._normal_forms(frame, operators, members)
            else:
                rows = self._read_matrix(matrix)
                members = [operators.combination(row, self._basis) for row in rows]
                forms = [vector_of(frame.fractions, dict(zip(frame.keys, row))) for row in rows]
            return self._like(members, frame.matrices(forms), start, self._variables, self._curve)

    def _read_matrix(self, matrix: Any) -> list[list[RationalFunction]]:
        given = as_sequence(matrix.tolist() if hasattr(matrix, "tolist") else matrix, "the matrix")
        rows = [[repr(f) if isinstance(f, Element) else f for f in as_sequence(row, "a row")] for row in given]
        if {len(rows), *map(len, rows)} != {len(self._basis)}:
            raise InputError(f"the matrix needs {len(self._basis)} rows and columns, as many as the rank")
        return [list(map(self._field._read, row)) for row in rows]

    def _normal_forms(self, frame: Frame, operators: Operators, members: Sequence[Any]) -> list[Any]:
        if self._curve:
            raise InputError("on a curve, give matrix=; or give basis= and along= to pfaffian_system")
        fractions, count = frame.fractions, self._weyl.count
        for key, member in zip(frame.keys, self._basis):
            (monomial, value), *others = vector_of(fractions, operators.terms(member)).items()
            if not others and not any(monomial[:count]):
                frame.forms[monomial] = {key: fractions.inverse(value)}
        vectors = [vector_of(fractions, operators.terms(member)) for member in members]
        if any((0,) * count + monomial[count:] not in frame.forms for vector in vectors for monomial in vector):
            raise InputError("this basis does not hold the function itself; give matrix=, or basis= to pfaffian_system")
        return list(map(frame.normal_form, vectors))

    def _like(self, basis: Sequence[Any], matrices: Sequence[Matrix], start: float, *place: Any) -> PfaffianSystem:
        return system_of(self._ring, basis, matrices, self._proved, {"seconds": time.perf_counter() - start}, *place)

    def solve(
        self, values: Any, start: Any, end: Any, bits: int = 53, via: Any = (), **options: Unpack[Options]
    ) -> list[Any]:
        """
        Return the values of a solution at the end of a path, from those at its start, as balls that hold them.

        INPUT:

        - ``values`` -- those of `F` at the start, in the order of :attr:`basis`: FLINT's balls, or exact numbers
        - ``start``, ``end`` -- dicts by name, or numbers if there is one variable. A coordinate is rational, complex
          as in ``"1 + I/2"``, a float, which counts as exact, or a ball. Parameters get their values here too.
        - ``bits`` -- the relative accuracy that is wanted
        - ``via`` -- further points; the path runs straight from each to the next
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a list of ``arb``, or of ``acb`` if any input is complex. The radii are proved bounds. They are below
        ``2**-bits`` times the largest value, and as a rule times each value, unless the balls that were given are too
        wide for that. An error tells if the path meets a pole of the matrices, or may do so within the balls.

        EXAMPLES::

            >>> P = dmodules.pfaffian_system(WeylAlgebra(QQ, "x").ideal("dx^2 + 1"))
            >>> P.solve([0, 1], {"x": 0}, {"x": 100})[0].str(15, radius=False)
            '-0.506365641109759'

        ALGORITHM:

        Taylor series with exact midpoints. Gronwall's inequality bounds each step's error by its residual.
        """
        bits, corners = as_integer(bits, "bits", minimum=1), [start, *as_sequence(via, "via"), end]
        if not self._basis and not as_sequence(values, "the values"):
            return []
        matrices, modulus = dict(zip(self._variables, self._matrices)), self._ring.base_ring()._minimal_polynomial()
        with controlled(options) as control:
            return Path(self._field, matrices, modulus, corners, control).continued(values, bits)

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
        return self._identity() == other._identity()

    def _identity(self) -> tuple[Any, ...]:
        return self._ring, self._basis, self._variables, self._curve, self._matrices

    def __hash__(self) -> int:
        return hash((self._ring, len(self._basis)))

    def __reduce__(self) -> tuple[Any, ...]:
        known = self._proved, self._statistics
        return type(self), (self._ring, self._basis, self._matrices, *known, self._variables, self._curve)

    def __repr__(self) -> str:
        basis = ", ".join(map(repr, self._basis))
        curve = "".join(f", {name} = {value}" for name, value in self._curve.items())
        place = ", ".join(self._variables) + curve.replace(",", " along", 1)
        return f"Pfaffian system of rank {len(self._basis)} in {place}, on the basis ({basis})"

    def _latex_(self) -> str:
        pairs = zip(self._variables, self._matrices)
        return r",\quad ".join(rf"\partial_{{{latex(name)}}} F = {latex_matrix(rows)} F" for name, rows in pairs)


class TransformedSystem(PfaffianSystem):
    """A system on a curve, or on a basis with rational coefficients. Files hold it as a kind of its own."""


def system_of(
    ring: PBWAlgebra,
    basis: Sequence[Any],
    matrices: Sequence[Matrix],
    proved: bool,
    statistics: Mapping[str, Any],
    variables: Sequence[str] | None = None,
    curve: Mapping[str, RationalFunction] | None = None,
) -> PfaffianSystem:
    if not curve and all(isinstance(member, Element | Vector) for member in basis):
        return PfaffianSystem(ring, basis, matrices, proved, statistics)
    return TransformedSystem(ring, basis, matrices, proved, statistics, variables, curve)
