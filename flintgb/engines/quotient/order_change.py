"""The basis under a hard order by way of a degree order, where the quotient has finite dimension."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress

from ...core.algebra import Algebra
from ...core.fields.rationals import QQ
from ...core.fields.univariate import is_squarefree
from ...core.monomials import Monomial, TermList
from ...core.runtime.control import Control
from ...modular.images import Unlucky
from .. import kernel
from ..result import Result
from ..staircase import count_standard_monomials, standard_monomials
from .fglm import by_powers, by_walk, shape_of, with_same_heads
from .powers import Quotients, has_sparse_powers, variable_terms
from .shape_position import Shape, divided
from .spaces import quotient_space

if kernel.IS_BUILT:
    from .conjugates import ConjugateChange
    from .lifted import LiftedPowers, TracedQuotient

# A few sparse generators can have billions of standard monomials, and listing one takes some 200 bytes.
_LARGEST_DIMENSION = 2**21
# Over a number field, a smaller quotient is converted sooner in exact arithmetic.
_LEAST_DIMENSION_TO_LIFT = 12
# A direct run first gets about a fifth of what a conversion would cost, for each entry of a square matrix.
_WORK_BEFORE_SPARSE_METHOD, _WORK_BEFORE_DENSE_METHOD = 0.25, 150


class OrderChange:
    """From `source` to `target`. `directly` tries an engine under the target's order within a budget of work."""

    def __init__(
        self,
        source: Algebra,
        target: Algebra,
        below: Monomial | None,
        directly: Callable[[int], Result | None],
        control: Control,
    ) -> None:
        self._source, self._target, self._below, self._control = source, target, below, control
        self._directly, self._budget = directly, 0.0

    def basis(self, generators: Sequence[TermList], first_basis: Callable[[], Result]) -> Result | None:
        """Return None if the quotient is infinite, or too large."""
        source, control = self._source, self._control
        if source.field == QQ and not control.proof and kernel.serves(QQ) and Shape.of(self._target, 1, self._below):
            with suppress(Unlucky, kernel.CapacityError):
                traced = TracedQuotient(source, generators, control)
                if (size := self._size(traced.heads)) is None:
                    return None
                if found := self._direct_run(_WORK_BEFORE_SPARSE_METHOD * size**2) or self._lifted(traced, size):
                    return found
        return self.converted(first_basis())

    def _has_conjugates(self) -> bool:
        field = self._source.field
        is_number_field = not (field.is_prime_field() or field.characteristic() or field.parameters())
        return is_number_field and not self._control.proof and kernel.is_available()

    def _size(self, heads: Sequence[Monomial]) -> int | None:
        size = count_standard_monomials(self._source, heads, self._control)
        return None if size is None or size > _LARGEST_DIMENSION else size

    def _direct_run(self, budget: float) -> Result | None:
        if budget <= self._budget:
            return None
        self._budget = budget
        return self._directly(int(budget))

    def _lifted(self, traced: TracedQuotient, size: int) -> Result | None:
        """Lift the answer alone, if it is a minimal polynomial or follows from a univariate representation."""
        if not (shape := shape_of(self._target, size, self._below, self._control)):
            return None
        last, *others = (variable_terms(self._source, index) for index in (shape.last, *shape.others))
        powers = LiftedPowers(traced, last, others)
        if not others:
            basis = shape.basis(powers.minimal_polynomial(), [])
        elif powers.first.denominator.degree() == size and is_squarefree(powers.first.denominator):
            minimal, *numerators = powers.parametrization()
            quotients = Quotients(numerators, minimal.derivative())
            basis = shape.basis(minimal, divided(quotients, minimal, self._control, False))
        else:
            return None
        return _named(Result(basis, False, {**traced.winner.outcome.statistics, "primes": powers.primes}))

    def converted(self, first: Result) -> Result | None:
        """Do as `basis`, from the reduced basis in the source."""
        source, target, control = self._source, self._target, self._control
        heads = [polynomial.head for polynomial in first.basis]
        if (size := self._size(heads)) is None:
            return None
        if (unchanged := with_same_heads(first.basis, target)) is not None:
            return _named(first._replace(basis=unchanged))
        work = _WORK_BEFORE_SPARSE_METHOD if has_sparse_powers(source) else _WORK_BEFORE_DENSE_METHOD
        if direct := self._direct_run(work * size**2):
            return direct
        if self._has_conjugates() and size >= control.threshold("least_dimension_to_lift", _LEAST_DIMENSION_TO_LIFT):
            lifted = ConjugateChange(source, first.basis, target, self._below, control).basis(size)
            return _named(Result(lifted, False, first.statistics))
        space = quotient_space(source, first.basis, standard_monomials(source, heads, control) or [], control)
        if has_sparse_powers(source) or space.has_room():
            basis = by_powers(source, first.basis, space.monomials, target, control, self._below)
            if basis is not None:
                return _named(first._replace(basis=basis))
        if not space.has_room():
            return None
        direct = self._direct_run(_WORK_BEFORE_DENSE_METHOD * size**2)
        return direct or _named(first._replace(basis=by_walk(space, target, self._below)))


def _named(result: Result) -> Result:
    return result._replace(statistics={**result.statistics, "engine": result.statistics["engine"] + " and fglm"})
