"""Locally closed sets of parameter values, over the algebraic closure."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import product

from .emptiness import fewest_generators, has_points, terms_of_basis
from .space import Basis, Condition, ParameterSpace, common_factor, distinct, is_whole, size

#: Polynomials whose common zeros are left out.
Hole = tuple[Condition, ...]

# Saturating a basis with more terms than this seldom makes it simpler, and can take longer than all the rest.
_MOST_TERMS_TO_TIDY = 200


class Locus:
    """
    The zeros of `zero` that lie in none of the `holes`. Each element of `zero` is squarefree.

    A locus is never empty: an operation returns None for that. If it `is_dense`, no hole covers a component.
    The whole space is ``Locus(space)``.
    """

    def __init__(
        self,
        space: ParameterSpace,
        zero: Basis = (),
        holes: Iterable[Hole] = (),
        is_dense: bool = True,
        is_basis: bool = True,
    ) -> None:
        self.space, self.zero, self.holes, self.is_dense = space, zero, tuple(holes), is_dense
        self.is_basis = is_basis
        self._most_terms = space.control.threshold("most_terms_to_tidy", _MOST_TERMS_TO_TIDY)
        #: Factors that vanish nowhere on the locus.
        self.units = [hole[0] for hole in self.holes if len(hole) == 1]

    def essential_factors(self, condition: Condition) -> list[Condition]:
        """Return the factors of a nonzero polynomial that may vanish here."""
        return [factor for factor in self.space.factors(condition) if factor not in self.units]

    def essential_part(self, condition: Condition) -> Condition:
        return self.space.product(self.essential_factors(condition))

    def where_zero(self, conditions: Iterable[Condition]) -> Locus | None:
        """Return the part on which all `conditions` vanish. Its ideal holds them."""
        if not self.is_basis:
            return self.with_basis().where_zero(conditions)
        zero = self._closure_with(conditions)
        return self if zero == self.zero else Locus(self.space, zero)._without(self.holes)

    def section(self, condition: Condition) -> Locus | None:
        """
        Do as `where_zero` does, for a part that will need no further Gröbner basis of the ideal.

        Where the basis of the equations would be long, the result just lists them, and `is_basis` is false.
        """
        equations = (*self.zero, self.essential_part(condition))
        if self.is_basis and (self._is_linear() or terms_of_basis(self.space, equations) <= self._most_terms):
            return self.where_zero([condition])
        return Locus(self.space, equations, self.holes, False, False)._without_tidying(())

    def with_basis(self) -> Locus:
        """Return the same set with a Gröbner basis of its equations, so that remainders tell what lies in the ideal."""
        return self if self.is_basis else Locus(self.space, self.space.basis(self.zero), self.holes, self.is_dense)

    def where_nonzero(self, conditions: Iterable[Condition]) -> Locus | None:
        """Return the part on which some of the `conditions` does not vanish."""
        return self._without([tuple(fewest_generators(self.space, self.zero, list(conditions)))])

    def vanishes_with(self, condition: Condition, other: Condition) -> bool:
        """Tell whether `condition` visibly vanishes at all points here at which `other` does."""
        return self.space.contains(self._closure_with([other]), [condition])

    def inequations(self) -> list[list[Condition]]:
        """Return the factors of polynomials whose common zeros are the union of the holes that matter."""
        holes = list(self.holes)
        for hole in reversed(self.holes):
            others = [other for other in holes if other is not hole]
            if self.is_dense and self.is_small():
                if others and is_whole(Locus(self.space, self.zero, others)._closure_with(hole)):
                    holes = others
            elif len(hole) > 1 and not has_points(self.space, (*self.zero, *hole), others):
                holes = others
        holes = [tuple(fewest_generators(self.space, self.zero, hole)) for hole in holes]
        return distinct(self.space.factors_of_product(choice) for choice in product(*holes))

    def is_small(self) -> bool:
        return self.is_basis and sum(map(len, self.zero)) <= self._most_terms

    def _is_linear(self) -> bool:
        return all(condition.total_degree() == 1 for condition in self.zero)

    def _closure_with(self, conditions: Iterable[Condition]) -> Basis:
        """Return a basis with squarefree elements that has the same zeros here as `conditions`."""
        parts = (self.essential_part(condition) for condition in conditions if condition)
        new = [self.essential_part(remainder) for remainder in self.space.remainders(parts, self.zero)]
        return self._squarefree(self.space.basis([*self.zero, *new])) if new else self.zero

    def _squarefree(self, basis: Basis) -> Basis:
        while (parts := tuple(map(self.essential_part, basis))) != basis:
            basis = self.space.basis(parts)
        return basis

    def _without(self, holes: Sequence[Hole], tidy: bool = False) -> Locus | None:
        """Return the part outside more holes, with its equations saturated unless they are long."""
        space, closure = self.space, Locus(self.space, self.zero)
        if self.is_basis and is_whole(self.zero):
            return None
        if not tidy and not self.is_small() and not self.is_hypersurface():
            return self._without_tidying(holes)
        if any(space.contains(self.zero, hole) for hole in holes):
            return None
        pieces = self._pieces(holes)
        zero = closure._saturation(pieces if self.is_dense else [*self.holes, *pieces])
        if zero == self.zero:
            return Locus(space, zero, self._largest([*self.holes, *pieces]))
        if is_whole(zero):
            return None
        closure = Locus(space, closure._squarefree(zero))
        return Locus(space, closure.zero, closure._largest(closure._pieces([*self.holes, *pieces])))

    def _without_tidying(self, holes: Sequence[Hole]) -> Locus | None:
        space, pieces = self.space, list(self.holes)
        for hole in holes:
            if not (hole := tuple(filter(None, hole))):
                return None
            common = common_factor(hole)
            pieces += [(factor,) for factor in self.essential_factors(common)]
            if not any((condition / common).is_constant() for condition in hole):
                pieces.append(tuple(condition / common for condition in hole))
        if not has_points(space, self.zero, pieces := distinct(pieces)):
            return None
        return Locus(space, self.zero, pieces, not pieces, self.is_basis)

    def closed(self) -> Locus:
        """Return a finite locus without the holes, whose points then are all the zeros."""
        return self if self.is_dense else self._without((), tidy=True) or self

    def _pieces(self, holes: Iterable[Hole]) -> list[Hole]:
        """Return simple holes that remove the same points here. One without polynomials removes all."""
        pieces: list[Hole] = []
        for hole in holes:
            remainders = self.space.remainders(hole, self.zero)
            common = common_factor(remainders)
            parts = [(factor,) for factor in self.essential_factors(common)]
            if len(remainders) > 1:
                parts.append(tuple(remainder / common for remainder in remainders))
            pieces += [piece for part in parts for piece in self._simplest_form(part)]
        return distinct(pieces)

    def _simplest_form(self, hole: Hole) -> list[Hole]:
        basis = self._closure_with(hole)
        if is_whole(basis):
            return []
        others = tuple(self.space.remainders(basis, self.zero))
        if len(others) == 1:
            return [(factor,) for factor in self.essential_factors(others[0])]
        return [hole if others and len(hole) <= len(others) else others]

    def _largest(self, holes: Iterable[Hole]) -> list[Hole]:
        """Drop the holes that visibly lie in simpler ones."""
        kept: list[Hole] = []
        for hole in sorted(holes, key=lambda hole: (len(hole), list(map(size, hole)))):
            if not any(self.space.contains((*hole, *self.zero), other) for other in kept):
                kept.append(hole)
        return kept

    def is_hypersurface(self) -> bool:
        """Tell whether the closure has at most one equation in a linear space."""
        return self.is_basis and all(condition.total_degree() == 1 for condition in self.zero[:-1])

    def _saturation(self, holes: Sequence[Hole]) -> Basis:
        """Return a basis for the components of the closure that lie in none of the reduced `holes`."""
        space, zero = self.space, self.zero
        if () in holes:
            return (space.one,)
        if not holes or self._is_linear():
            return zero
        if self.is_hypersurface():
            # The components are the factors of the equation.
            equation = zero[-1]
            for hole in holes:
                equation = equation / common_factor([equation, *hole])
            return zero if equation == zero[-1] else space.basis([*zero[:-1], equation])
        units = [hole[0] for hole in holes if len(hole) == 1]
        for hole in [(space.product(units),)] * bool(units) + [hole for hole in holes if len(hole) > 1]:
            if not is_whole(zero):
                zero = space.saturation(zero, hole)
        return zero
