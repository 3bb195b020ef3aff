"""
A module of finite rank modulo the derivatives or differences by one variable, as one scalar equation.

Let D be the derivation, or the shift less 1, and g a cyclic vector with L*g = 0. Every operator P in that variable is
D*A + r for a rational function r, its remainder. By Lagrange's identity, P*g is a derivative exactly if the remainder
of P is that of u*L for a rational function u.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

from ...core.fields.fractions import RationalFunction
from ...core.monomials import Monomial
from ...linear.parametric.vectors import Numerator, Vector
from ..annihilators import linear_relations
from ..bases import Divisors


class CyclicModule:
    """The quotient by a Gröbner basis, with the standard `monomials`, under the operator with one index."""

    def __init__(self, basis: Divisors, monomials: list[Monomial], index: int) -> None:
        self.basis, self.calculus, self.index = basis, basis.calculus, index
        #: A shift may be singular. Up to differences, so many steps take each vector into its invertible part.
        self._steps = 0
        spanning = list(map(self.calculus.unit, monomials))
        while not self.calculus.is_derivation(index):
            images = list(map(self._step, spanning))
            if not (dependent := self._relations(images)):
                break
            spanning = [image for place, image in enumerate(images) if place not in dependent]
            self._steps += 1
        self.rank = len(spanning)
        self._find_cyclic_vector(spanning, list(map(self.calculus.unit, monomials)))

    def _step(self, vector: Vector) -> Vector:
        return self.calculus.step(self.index, vector, self.basis.action)

    def _relations(self, vectors: list[Vector]) -> dict[int, dict[int, Numerator]]:
        return linear_relations(self.calculus, self.basis.control, True, vectors)

    def _orbit(self, vector: Vector, length: int) -> list[Vector]:
        orbit = [vector]
        while len(orbit) < length:
            self.basis.control.check()
            orbit.append(self._step(orbit[-1]))
        return orbit

    def _candidates(self, spanning: list[Vector]) -> Iterator[Vector]:
        """Nearly every combination with polynomials of a degree below the rank is cyclic. Simple ones come first."""
        calculus, random = self.calculus, self.basis.control.random
        variable, one = calculus.variables[self.index], calculus.one
        yield from spanning or [calculus.zero]
        for attempt in count():
            degree = min(attempt // 2, self.rank - 1)
            factors = (random.randint(1, 3 + attempt) * variable ** random.randint(0, degree) for _ in spanning)
            yield calculus.combination((f + random.randint(0, attempt), one, v) for f, v in zip(factors, spanning))

    def _find_cyclic_vector(self, spanning: list[Vector], units: list[Vector]) -> None:
        calculus, rank = self.calculus, self.rank
        for candidate in self._candidates(spanning):
            orbit = self._orbit(candidate, rank + 1)
            if min(found := self._relations(orbit)) == rank:
                break
        self._cyclic_orbit = orbit[:rank]
        #: The operator L. Its keys, and those of all operators here, are the powers of the one operator.
        self.equation = Vector(found[rank], calculus.one)
        if not self._steps and orbit[:rank] == units:
            self._coordinates = {next(iter(unit.entries)): calculus.unit(k) for k, unit in enumerate(units)}
            return
        targets = units if not self._steps else [self._orbit(unit, self._steps + 1)[-1] for unit in units]
        self._coordinates = {}
        for place, relation in self._relations(orbit[:rank] + targets).items():
            denominator = -relation.pop(place)
            self._coordinates[next(iter(units[place - rank].entries))] = calculus.reduced(relation, denominator)

    def _operator(self, vector: Vector) -> Vector:
        """Return P with P*g equal to the vector, after `_steps` shifts of it."""
        entries, denominator = self.calculus.on_coefficients(self.index, vector, self._steps) if self._steps else vector
        return self.calculus.combination((entry, denominator, self._coordinates[key]) for key, entry in entries.items())

    def _divided(self, operator: Vector) -> list[Vector]:
        """Return the remainder, and then the coefficients of the quotient A, each as a vector with the one key 0."""
        calculus, parts = self.calculus, [self.calculus.zero]
        is_derivation = calculus.is_derivation(self.index)
        for power in range(max(operator.entries, default=0), -1, -1):
            self.basis.control.check()
            own = Vector({0: operator.entries[power]}, operator.denominator) if power in operator.entries else parts[0]
            if is_derivation:
                parts.append(calculus.sum([own, -calculus.on_coefficients(self.index, parts[-1])]))
            else:
                total = calculus.sum([own, parts[-1]])
                parts.append(calculus.on_coefficients(self.index, total, -1) if power else total)
        return parts[:0:-1]

    def remainder(self, vector: Vector) -> RationalFunction:
        """Return r such that the vector is r*g up to a derivative."""
        return self.calculus.entry(self._divided(self._operator(vector))[0], 0)

    def certificate(self, vector: Vector, solution: RationalFunction) -> Vector:
        """Return the vector whose derivative is the given one, if the remainder of that is the one of solution*L."""
        calculus = self.calculus
        operator = calculus.sum([self._operator(vector), calculus.times(-solution, self.equation)])
        quotient = zip(self._divided(operator)[1:], self._cyclic_orbit)
        terms = [(part.entries[0], part.denominator, multiple) for part, multiple in quotient if part.entries]
        skipped = self._orbit(vector, self._steps)[: self._steps]
        return calculus.combination([*terms, *((-calculus.one, calculus.one, own) for own in skipped)])

    def adjoint(self) -> Vector:
        """
        Return the operator that takes u to the remainder of u*L, with monomials for keys.

        For a shift, its value is that remainder shifted `rank` times, so that no negative power occurs.
        """
        calculus, index, total = self.calculus, self.index, self.calculus.zero
        for power in range(self.rank, -1, -1) if calculus.is_derivation(index) else range(self.rank + 1):
            total = calculus.step(index, total)
            own = Vector({calculus.origin: self.equation.entries.get(power, calculus.one * 0)}, calculus.one)
            total = calculus.sum([-total if calculus.is_derivation(index) else total, own])
        return total

    def shifted(self, remainder: RationalFunction) -> RationalFunction:
        """Return a remainder as a value of `adjoint`."""
        calculus = self.calculus
        if calculus.is_derivation(self.index) or not remainder:
            return remainder
        return calculus.field._fraction(
            *calculus.moved(self.index, [remainder._numerator, remainder._denominator], self.rank)
        )
