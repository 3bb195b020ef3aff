"""The normal forms of some monomials, from the rows of a prolongation: in general, or on a curve."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress

from ...core.errors import InputError
from ...core.monomials import Monomial
from ...core.runtime.control import Control
from ...linear.parametric.relations import relations
from ...linear.parametric.vectors import Vectors
from ...modular.images import Unlucky
from ...ore.calculus import raised
from ...ore.derivations.factored import Fraction, Fractions, Sums, Vector
from ...ore.derivations.points import Point
from ...ore.derivations.solving import independent, triangular
from ..holonomic.operators import as_vector, fractions_in, monomial_key
from ..weyl import System, Weyl
from .curves import Curve
from .frames import Frame, vector_of
from .prolongation import Prolongation, Row, Selection

# A curve on which the generic order does not suffice is given this many more.
_FURTHER_ORDERS = 2


class Border:
    """Makes the frame on the standard monomials, which also knows the normal forms of the monomials `extra`."""

    def __init__(self, system: System, weyl: Weyl, rank: int, extra: Collection[Monomial], control: Control) -> None:
        self._weyl, self._rank, self._extra, self._control = weyl, rank, extra, control
        self._fractions = fractions = fractions_in(weyl, control)
        rows = [_without_denominators(fractions, as_vector(fractions, weyl, g)) for g in system.gens() if g]
        positions = weyl.space(system).rank
        self._prolongation = Prolongation(rows, weyl.count, positions, monomial_key(weyl.count, positions), control)

    def _wanted(self, indices: Iterable[int]) -> Callable[[list[Monomial]], list[Monomial]]:
        others, moving = [*self._prolongation.origins, *self._extra], list(indices)
        return lambda standard: [*others, *(raised(monomial, index) for monomial in standard for index in moving)]

    def _generic(self, wanted: Callable[[list[Monomial]], list[Monomial]]) -> Selection:
        point = Point(self._fractions)
        if (selection := self._prolongation.select(self._rank, wanted, point.coordinates, point.prime)) is None:
            raise Unlucky
        return selection

    def frame(self) -> Frame:
        fractions, indices = self._fractions, range(self._weyl.count)
        selection = self._generic(wanted := self._wanted(indices))
        rows = [{m: Fraction(value, 1, Counter()) for m, value in row.items()} for row in selection.rows]
        forms = self._forms(fractions, wanted(selection.standard), selection.standard, rows, _eliminated)
        derivatives = [{m: forms[raised(m, index)] for m in selection.standard} for index in indices]
        return Frame(fractions, selection.standard, derivatives, forms)

    def frame_on(self, curve: Curve) -> Frame:
        """The standard monomials are those at a generic point of the curve, which may lie among the general poles."""
        fractions = fractions_in(self._weyl, self._control, curve.target)
        slopes = [vector_of(fractions, {(i,): value for i, value in curve.slopes(name)}) for name in curve.variables]
        wanted = self._wanted({index for own in slopes for (index,) in own})
        standard, selected, _ = self._on_curve(curve, fractions, wanted)
        field = self._fractions.field
        pulled = ({m: curve.pulled(field._fraction(c, field._unit)) for m, c in row.items()} for row in selected)
        rows = [vector_of(fractions, row) for row in pulled]
        method = _related if self._weyl.ring.base_ring()._minimal_polynomial() is None else _eliminated
        forms = self._forms(fractions, wanted(standard), standard, rows, method)
        derivatives = [
            {m: fractions.substituted(own, {key: forms[raised(m, *key)] for key in own}) for m in standard}
            for own in slopes
        ]
        return Frame(fractions, standard, derivatives, forms)

    def _on_curve(
        self, curve: Curve, fractions: Fractions, wanted: Callable[[list[Monomial]], list[Monomial]]
    ) -> Selection:
        order, values = (
            self._generic(wanted).order,
            [fractions.from_field(v) if v else None for v in curve.values.values()],
        )
        for further in (0, _FURTHER_ORDERS):
            point = Point(fractions)
            with suppress(ZeroDivisionError):
                image = [0 if value is None else int(point.value(value)) for value in values]
                found = self._prolongation.select(self._rank, wanted, image, point.prime, order + further, not further)
                if found is not None:
                    return found
        raise InputError(
            f"the curve lies in the singular locus: on it the system does not have its rank {self._rank}; "
            "restriction_ideal gives the equations that hold there"
        )

    def _forms(
        self,
        fractions: Fractions,
        wanted: Sequence[Monomial],
        standard: Sequence[Monomial],
        rows: Sequence[Vector],
        method: Callable[..., dict[Monomial, Vector]],
    ) -> dict[Monomial, Vector]:
        constant = dict(zip(wanted, self._prolongation.forms(wanted)))
        targets = sorted({monomial for form in constant.values() for monomial, _ in form}.difference(standard))
        values = method(fractions, rows, targets, standard, self._prolongation.order) if targets else {}
        forms = {}
        for monomial, form in constant.items():
            sums = Sums()
            for other, number in form:
                scale = Fraction(fractions.one.numerator * number.p, int(number.q), Counter())
                sums.add(fractions.one if number == 1 else scale, values.get(other, {other: fractions.one}))
            forms[monomial] = fractions.total(sums)
            if not forms[monomial].keys() <= {*standard}:
                raise Unlucky
        return forms


def _without_denominators(fractions: Fractions, vector: Vector) -> Row:
    return Vectors(fractions.field).of({key: fractions.to_field(value) for key, value in vector.items()}).entries


def _eliminated(
    fractions: Fractions,
    rows: Sequence[Vector],
    targets: Sequence[Monomial],
    standard: Sequence[Monomial],
    order: Callable[[Monomial], int],
) -> dict[Monomial, Vector]:
    """
    Solve by sparse elimination. Rows of low order that determine their own unknowns are solved apart, and their
    values enter the others last, which keeps their denominators out of the elimination.
    """
    others = sorted({monomial for row in rows for monomial in row}.difference(targets, standard), key=order)
    columns = [*targets, *others]
    parts = [{m: value for m, value in row.items() if m not in standard} for row in rows]
    unknowns = {columns[place] for place in independent(fractions, parts, columns)[1]}
    if len(unknowns) < len(rows):
        raise Unlucky
    values: dict[Monomial, Vector] = {}
    block: list[Vector] = []
    for top in sorted(set(map(order, unknowns.union(others, standard)))):
        block += [row for row in rows if max(map(order, row)) == top]
        own = {monomial for row in block for monomial in row if monomial in unknowns and monomial not in values}
        if len(own) == len(block):
            solved: dict[Monomial, Vector] = {}
            for head, row in reversed(triangular(fractions, dict(enumerate(map(dict, block))), own).items()):
                solved[head] = fractions.substituted(row, solved)
            needed = own if any(max(map(order, row)) > top for row in rows) else own.intersection(targets)
            values |= {head: fractions.substituted(solved[head], values) for head in needed}
            block = []
    return values


def _related(
    fractions: Fractions,
    rows: Sequence[Vector],
    targets: Sequence[Monomial],
    standard: Sequence[Monomial],
    order: Callable[[Monomial], int],
) -> dict[Monomial, Vector]:
    """Find each target's relation with the standard monomials. In few variables, interpolation is far quicker."""
    field, control, known = fractions.field, fractions.control, set(standard)

    def keyed(row: Row) -> dict[tuple[bool, int, Monomial], dict[Monomial, int]]:
        return {(m not in known, order(m), m): value.to_dict() for m, value in row.items()}

    span = [keyed(_without_denominators(fractions, row)) for row in rows]
    units = [keyed({monomial: field._unit}) for monomial in (*standard, *targets)]
    found, values = relations(field, span, units, control, certain=control.proof).combinations, {}
    for number, target in enumerate(targets, len(standard)):
        if number not in found or any(len(standard) <= other < number for other in found[number]):
            raise Unlucky
        terms = {standard[k]: value for k, value in found[number].items() if 0 <= k < len(standard)}
        values[target] = vector_of(fractions, {m: field._fraction(-c, found[number][number]) for m, c in terms.items()})
    return values
