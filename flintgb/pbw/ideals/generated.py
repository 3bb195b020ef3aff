"""What ideals and submodules share: generators, a basis that is kept once known, membership and comparison."""

from __future__ import annotations

import time
from collections.abc import Iterable
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar, Unpack

from ...core.algebra import Algebra
from ...core.arguments import as_choice, as_integer, as_item, shown
from ...core.errors import FlintGBError, InputError, InputTypeError
from ...core.monomials import TermList
from ...core.orders import TermOrder
from ...core.runtime.control import Control
from ...core.text.typesetting import Typeset
from ...engines.choice import ALGORITHMS
from ...engines.criterion import meets_criterion
from ...engines.exact.reduction import reduced_basis
from ...engines.result import Result
from ...operations.cofactors import Cofactors
from ...operations.sides import SIDES, is_two_sided, left_view, mirror, sided_basis
from ..options import Options, controlled
from ..provenance import Origin
from .basis import GroebnerBasis

if TYPE_CHECKING:
    from ..ring import PBWAlgebra

Member = TypeVar("Member")


class Generated(Typeset, Generic[Member]):
    """An ideal or a submodule. Its ambient space is a ring or a free module, and converts its members."""

    _noun: str

    def __init__(self, ambient: Any, generators: Iterable[Any], side: str = "left") -> None:
        self._ambient, self._side = ambient, as_choice(side, "side", SIDES)
        self._generators: tuple[Any, ...] = tuple(ambient._element(generator) for generator in generators)
        self._known_basis: GroebnerBasis | None = None
        #: The unproved computation that gave the generators, if one did. A proof has to repeat it.
        self._origin: Origin | None = None
        self._lifter: Cofactors | None = None

    @property
    def _algebra(self) -> Algebra:
        return self._ambient._algebra

    @property
    def _scalars(self) -> PBWAlgebra:
        return self._ambient if self._algebra.degrees is None else self._ambient.base_ring()

    @property
    def _acting_side(self) -> str:
        """The side that computations need: in a commutative ring all sides are one."""
        return self._side if self._algebra.relations else "left"

    @property
    def _basis_side(self) -> str:
        """The side on which the basis generates: that of a two-sided ideal does so on the left."""
        return "right" if self._acting_side == "right" else "left"

    def side(self) -> str:
        """
        Return ``"left"``, ``"right"`` or ``"twosided"``.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x").ideal("dx").side()
            'left'
        """
        return self._side

    def gens(self) -> tuple[Member, ...]:
        """
        Return the generators as they were given, with repeats and zeros.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2", 0, "y").gens()
            (x^2, 0, y)
        """
        return self._generators

    def gen(self, index: int = 0) -> Member:
        """
        Return one generator.

        INPUT:

        - ``index`` -- its place among :meth:`gens`, counted from 0

        OUTPUT: an element, or for a submodule a vector.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2", 0, "y").gen(2)
            y
        """
        return as_item(self._generators, index, "generator")

    def ngens(self) -> int:
        """
        Return the number of generators.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2", 0, "y").ngens()
            3
        """
        return len(self._generators)

    def is_zero(self) -> bool:
        """
        Tell whether all generators are zero.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x").ideal("dx*x - x*dx - 1").is_zero()
            True
        """
        return not any(self._generators)

    def groebner_basis(
        self,
        algorithm: str = "auto",
        proof: bool = False,
        deg_bound: int | None = None,
        time_limit: float | None = None,
        threads: int | None = None,
        executor: Executor | None = None,
        progress: bool | None = None,
        seed: int | None = None,
    ) -> GroebnerBasis:
        """
        Return the reduced Gröbner basis.

        INPUT:

        - ``algorithm`` -- ``"auto"``, ``"f4"``, ``"signature"`` or ``"buchberger"``. All give the same basis.
          A named engine always runs; ``"auto"`` returns the basis that the ideal has already.
        - ``proof`` -- whether a result that was lifted from primes must be proved as well
        - ``deg_bound`` -- stop after this degree; for homogeneous generators in a graded algebra
        - ``time_limit`` -- the seconds after which :class:`~flintgb.TimeLimitError` is raised
        - ``threads``, ``executor`` -- how many primes run at once, and on what
        - ``progress`` -- whether to show progress; by default a long run does so in a terminal or notebook
        - ``seed`` -- an integer that fixes the random primes and points, so that a run can be repeated

        OUTPUT: a :class:`~flintgb.pbw.basis.GroebnerBasis`: monic elements, the largest head first.

        EXAMPLES::

            >>> A = WeylAlgebra(QQ, "x, y")
            >>> A.ideal("dx^2 - dy", "x*dx + 2*y*dy").groebner_basis(proof=True)
            [y^2*dy^2 - 1/4*x^2*dy + 3/2*y*dy, y*dx*dy + 1/2*x*dy + 1/2*dx, x*dx + 2*y*dy, dx^2 - dy]
        """
        if isinstance(algorithm, TermOrder) or (isinstance(algorithm, str) and "lex" in algorithm):
            raise InputError(f"the order belongs to the ring; use change_order({str(algorithm)!r}).groebner_basis()")
        as_choice(algorithm, "algorithm", ALGORITHMS)
        with Control(proof, time_limit, threads, executor, progress, seed) as control:
            if deg_bound is None:
                return self._basis(control, algorithm)
            bound = self._checked_degree_bound(deg_bound)
            self._certify(control)
            return self._compute(control, algorithm, bound)

    def _checked_degree_bound(self, deg_bound: Any) -> int:
        bound = as_integer(deg_bound, "deg_bound", minimum=0)
        if not self._algebra.is_graded():
            raise InputError("deg_bound needs a graded algebra, and the relations of this one are not homogeneous")
        for generator in self._generators:
            if not self._algebra.is_homogeneous([generator._terms]):
                raise InputError(f"deg_bound needs homogeneous generators, and {shown(generator)} is not homogeneous")
        return bound

    def _usable_basis(self, control: Control) -> GroebnerBasis | None:
        """Return the basis if it is known, and as certain as `control` demands."""
        known = self._known_basis
        return known if known is not None and (known.proved or not control.proof) else None

    def _basis(self, control: Control, algorithm: str = "auto") -> GroebnerBasis:
        """Return the whole reduced basis, and keep it."""
        self._certify(control)
        if algorithm == "auto" and (known := self._usable_basis(control)) is not None:
            return known
        basis = self._compute(control, algorithm, None)
        if self._known_basis is None or basis.proved or not self._known_basis.proved:
            self._known_basis = basis
        return basis

    def _compute(self, control: Control, algorithm: str, degree_bound: int | None) -> GroebnerBasis:
        start = time.perf_counter()
        return self._as_basis(self._run(control, algorithm, degree_bound), start, degree_bound is not None)

    def _run(self, control: Control, algorithm: str, degree_bound: int | None) -> Result:
        return sided_basis(self._algebra, self._acting_side, self._terms(), control, algorithm, degree_bound)

    def _as_basis(self, result: Result, start: float, truncated: bool = False) -> GroebnerBasis:
        statistics = {**result.statistics, "seconds": time.perf_counter() - start}
        elements, proved = self._ambient._from_terms(result.basis), result.proved and self._origin is None
        return GroebnerBasis(self._ambient, elements, proved, statistics, truncated, self._basis_side)

    def _terms(self) -> list[TermList]:
        return [generator._terms for generator in self._generators]

    def _certify(self, control: Control) -> None:
        """If a proof is demanded, repeat with proof the computation that gave the generators."""
        if control.proof:
            for link in self._unproved_chain():
                link._repeat(control)

    def _unproved_chain(self) -> list[Generated]:
        """Return this, if unproved, after the unproved operands behind it, which can be too many for recursion."""
        chain: dict[int, Generated] = {}
        stack: list[tuple[Generated, bool]] = [(self, False)]
        while stack:
            link, is_ready = stack.pop()
            if is_ready:
                chain[id(link)] = link
            elif (origin := link._origin) is not None and id(link) not in chain:
                operands = (operand for operand in origin[1] if isinstance(operand, Generated))
                stack += [(link, True), *((operand, False) for operand in operands)]
        return list(chain.values())

    def _repeat(self, control: Control) -> None:
        # Another thread's proof may clear the origin at any moment.
        if (origin := self._origin) is None:
            return
        operation, arguments = origin
        repeated = operation(*arguments, control)
        if repeated._generators != self._generators:
            raise FlintGBError(f"this {self._noun} came from an unlucky choice of primes; repeat that computation")
        if repeated._known_basis is not None:
            self._known_basis = repeated._known_basis
        self._origin = None

    def _one_sided_generators(self, control: Control) -> tuple[list[TermList], bool]:
        """Return nonzero generators for `_basis_side`, and whether they are certain."""
        if self._acting_side == "twosided":
            known = self._basis(control)._result()
            return known.basis, known.proved
        self._certify(control)
        return [terms for terms in self._terms() if not terms.is_zero()], self._origin is None

    def _derived(self, generators: Iterable[Any], certain: bool, origin: Origin) -> Self:
        """Return the result of an operation, in the same space and on the same side."""
        derived = type(self)(self._ambient, generators, self._side)
        derived._origin = None if certain else origin
        return derived

    def _derived_from_basis(self, result: Result, start: float, origin: Origin) -> Self:
        """Return the result of an operation that found its reduced basis."""
        basis = self._as_basis(result, start)
        derived = self._derived(basis, basis.proved, origin)
        derived._known_basis = basis
        return derived

    def basis_is_groebner(self, **options: Unpack[Options]) -> bool:
        """
        Tell whether the generators are a Gröbner basis. They need not be reduced.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: True or False. The answer is certain.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, dx").ideal("x^2", "dx^2").basis_is_groebner()
            True
            >>> WeylAlgebra(QQ, "x").ideal("x^2", "dx^2").basis_is_groebner()
            False
        """
        with controlled(options) as control:
            return self._generators_are_basis(control)

    def _generators_are_basis(self, control: Control) -> bool:
        """Apply Buchberger's criterion, which stops at the first failure. After a success the basis is known."""
        start, algebra, side = time.perf_counter(), self._algebra, self._acting_side
        generators = [terms for terms in self._terms() if not terms.is_zero()]
        if self._known_basis is not None and self._known_basis.proved:
            return {element._terms.head for element in self._known_basis} <= {terms.head for terms in generators}
        view, mirrored = left_view(algebra, side), mirror(algebra, side, generators)
        if not meets_criterion(view, mirrored, control):
            return False
        if side == "twosided" and not is_two_sided(algebra, generators, control):
            return False
        basis = mirror(algebra, side, reduced_basis(view, mirrored, control))
        self._known_basis = self._as_basis(Result(basis, True, {"engine": "criterion"}), start)
        return True

    def reduce(self, value: Any, **options: Unpack[Options]) -> Member:
        """
        Return the normal form.

        INPUT:

        - ``value`` -- an element of the ring, or for a submodule a vector
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: the representative of its class in which no head divides a term. It is zero exactly for members.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x").ideal("x", side="right").reduce("dx*x")
            1
        """
        member = self._ambient._element(value)
        with controlled(options) as control:
            return self._normal_forms([member], control)[0]

    def _normal_forms(self, members: Iterable[Any], control: Control) -> list[Any]:
        return self._basis(control)._normal_forms(members, control)

    def _holds(self, members: Iterable[Any], control: Control) -> bool:
        return not any(self._normal_forms(members, control))

    def __contains__(self, value: Any) -> bool:
        member = self._ambient._element(value)
        with Control() as control:
            return not member or self._holds([member], control)

    def _require_comparable(self, other: Any) -> None:
        if not isinstance(other, type(self)):
            raise InputTypeError(f"expected another {self._noun}, not {shown(other)}")
        self._ambient._require_same(other._ambient)
        if self._acting_side != other._acting_side:
            raise SideError(f"the {self._noun}s have different sides: {self._side} and {other._side}")

    def __le__(self, other: Self) -> bool:
        self._require_comparable(other)
        with Control() as control:
            return self.is_zero() or other._holds(self._generators, control)

    def __ge__(self, other: Self) -> bool:
        self._require_comparable(other)
        return other <= self

    def __lt__(self, other: Self) -> bool:
        return self <= other and self != other

    def __gt__(self, other: Self) -> bool:
        return self >= other and self != other

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return NotImplemented
        if self._ambient != other._ambient:
            return False
        with Control() as control:
            if self._acting_side == other._acting_side:
                return self._generators == other._generators or self._basis(control) == other._basis(control)
            # Sets of different sides are equal only if they are two-sided.
            basis = self._basis(control)
            return basis == other._basis(control) and is_two_sided(self._algebra, basis._result().basis, control)

    def __hash__(self) -> int:
        # Equal ideals can have any generators, and hashing must not start a computation.
        return hash(self._ambient)

    def __reduce__(self) -> tuple[Any, ...]:
        # Pickle meets the oldest operands first, and so never has to descend far.
        state = self._unproved_chain()[:-1], self._known_basis, self._origin
        return type(self), (self._ambient, self._generators, self._side), state

    def __setstate__(self, state: tuple[list[Generated], GroebnerBasis | None, Origin | None]) -> None:
        _, self._known_basis, self._origin = state

    def _latex_(self) -> str:
        return r"\left\langle " + ", ".join(generator._latex_() for generator in self._generators) + r"\right\rangle"


class SideError(InputError, InputTypeError):
    """The operands have different sides. That is a wrong value of ``side``, and makes them different kinds of thing."""
