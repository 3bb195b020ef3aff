"""
The isomorphism of K[A]/I with a product of rings K[t]/(f), in both directions.

Groups of parameters that no equation links are decomposed one by one, so that a grid of points needs no matrix
as large as the grid.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any, NamedTuple

from ..core.fields.factoring import irreducible_factors
from ..core.fields.univariate import Univariate, padded, shifts, univariate_ring
from ..core.monomials import Monomial
from ..core.runtime.control import Control
from ..engines.quotient.powers import variables
from ..linear.matrices import Matrix, Row, matrix, pick, times
from .components import Action, Component, components, composita, field_components
from .line import Line, extended_by_zero, plain_line
from .quotient import Quotient
from .tables import Tables

#: A product of basis elements, one from each group of parameters, by their numbers.
Cell = tuple[int, ...]


class Chart(NamedTuple):
    """A direct factor K[t]/(f) of the ring."""

    modulus: Univariate
    #: The parameters, as polynomials in t.
    images: list[Univariate]
    cells: list[Cell]
    #: Takes the coefficients of a residue to coordinates at the cells; None if they are the same.
    coordinates: Matrix | None


class Piece(NamedTuple):
    """Some points of a chart: those where a factor of its modulus vanishes."""

    chart: int
    modulus: Univariate


#: A function on the points, by its residues on some pieces. It is zero on the others.
Function = Iterable[tuple[Piece, Univariate]]


class Decomposition:
    """
    The charts of a quotient by a radical ideal.

    Over QQ each chart is a field, as that keeps the numbers short. Over GF(p) a modulus is factored only
    if a product of groups needs it, and otherwise dynamic evaluation finds the factors that matter.
    A primitive element of degree above `largest` is not computed: it raises `DegreeExceeded`.
    """

    def __init__(self, quotient: Quotient, control: Control, largest: float = math.inf) -> None:
        self.quotient, self.field, self.control = quotient, quotient.field, control
        self._largest = largest
        self._polynomial = univariate_ring(self.field)
        self._composita: dict[tuple[str, str], list[Component]] = {}
        self._idempotents: dict[int, tuple[Piece, Univariate]] = {}
        #: For each group, the matrix whose columns are the basis elements that cells count.
        self._bases: list[Matrix] = []
        charts = [Chart(self._polynomial([0, 1]), [], [()], None)]
        groups = quotient.tensor_factors(control)
        places: list[int] = []
        monomials: list[Monomial] = [()]
        for group, factor in groups:
            parts = self._components(factor, as_fields=len(groups) > 1 or not self.field.is_finite())
            powers = [row for part in parts for row in part.powers]
            self._bases.append(matrix(self.field, powers, factor.dimension).transpose())
            charts = self._products(charts, parts)
            places += group
            monomials = [earlier + monomial for earlier in monomials for monomial in factor.monomials]
        sources = sorted(range(len(places)), key=places.__getitem__)
        self.charts = [chart._replace(images=[chart.images[source] for source in sources]) for chart in charts]
        numbers = {tuple([monomial[source] for source in sources]): n for n, monomial in enumerate(monomials)}
        self._sources = [numbers[monomial] for monomial in quotient.monomials]

    def _components(self, factor: Quotient, as_fields: bool) -> list[Component]:
        if plain := _line_with_images(factor, self.control):
            line, images = plain
            found = [Component(line.modulus, images, shifts(line.modulus**0, line.modulus, factor.dimension))]
        else:
            action = Action(
                [Tables(factor, self.control).action(index) for index in range(factor.algebra.count)], factor.one()
            )
            found = list(components(self.field, action, self.control, self._largest))
        if not as_fields:
            return found
        return [part for whole in found for part in field_components(self.field, whole, self.control)]

    def _products(self, charts: Sequence[Chart], parts: Sequence[Component]) -> list[Chart]:
        products, start = [], 0
        for part in parts:
            numbers = range(start, start + len(part.powers))
            start = numbers.stop
            for chart in charts:
                self.control.check()
                images = chart.images + part.images
                cells = [(*cell, number) for number in numbers for cell in chart.cells]
                if len(numbers) == 1:
                    products.append(Chart(chart.modulus, images, cells, chart.coordinates))
                elif len(chart.cells) == 1:
                    products.append(Chart(part.modulus, images, cells, None))
                else:
                    products += self._composite_charts(chart, part, cells)
        return products

    def _composite_charts(self, chart: Chart, part: Component, cells: list[Cell]) -> list[Chart]:
        key, width = (str(chart.modulus), str(part.modulus)), chart.modulus.degree()
        if key not in self._composita:
            self._composita[key] = composita(self.field, chart.modulus, part.modulus, self.control, self._largest)
        found = []
        for modulus, (first, second), powers in self._composita[key]:
            images = _substitute(chart.images, first, modulus) + _substitute(part.images, second, modulus)
            if chart.coordinates is not None:
                slices = _slices(list(chain.from_iterable(powers)), width)
                powers = _slices(list(chain.from_iterable(times(self.field, slices, chart.coordinates))), len(cells))
            found.append(Chart(modulus, images, cells, matrix(self.field, powers, len(cells))))
        return found

    def interpolate(self, functions: Sequence[Function]) -> list[Row]:
        """Return the elements of K[A]/I that these functions are."""
        by_chart: dict[int, dict[int, Univariate]] = {}
        for number, function in enumerate(functions):
            self.control.check()
            for piece, residue in function:
                residues = by_chart.setdefault(piece.chart, {})
                residue = self._extended_by_zero(piece, residue)
                residues[number] = residues[number] + residue if number in residues else residue
        entries: dict[Cell, Any] = {}
        for index, residues in by_chart.items():
            self.control.check()
            modulus, _, cells, coordinates = self.charts[index]
            rows = [padded(residue, modulus.degree()) for residue in residues.values()]
            for number, row in zip(residues, rows if coordinates is None else times(self.field, rows, coordinates)):
                for cell, value in zip(cells, row):
                    key = (number, *cell)
                    entries[key] = entries[key] + value if key in entries else value
        expanded = self._expand({key: [value] for key, value in entries.items() if value})
        zero = self.quotient.row([])
        return pick([expanded.get((number,), zero) for number in range(len(functions))], self._sources)

    def _extended_by_zero(self, piece: Piece, residue: Univariate) -> Univariate:
        modulus = self.charts[piece.chart].modulus
        if piece.modulus.degree() == modulus.degree():
            return residue
        # FLINT's polynomials do not hash. The entry keeps the piece alive, so its identity is not reused.
        if id(piece) not in self._idempotents:
            self._idempotents[id(piece)] = piece, extended_by_zero(modulus**0, piece.modulus, modulus)
        return residue * self._idempotents[id(piece)][1] % modulus

    def _expand(self, rows: dict[Cell, Row]) -> dict[Cell, Row]:
        """Pass from cells to monomials, one group at a time from the last. Each step shortens the keys."""
        width = 1
        for basis in reversed(self._bases):
            self.control.check()
            size, zero = basis.nrows(), [self.field.zero()] * width
            keys = list(dict.fromkeys(key[:-1] for key in rows))
            stacked = [[value for key in keys for value in rows.get((*key, number), zero)] for number in range(size)]
            product = (basis * matrix(self.field, stacked, len(keys) * width)).tolist()
            rows = {
                key: [value for row in product for value in row[place * width : (place + 1) * width]]
                for place, key in enumerate(keys)
            }
            width *= size
        return rows


class LineDecomposition:
    """Does what `Decomposition` does, without a matrix, where the standard monomials are the powers of a variable."""

    def __init__(self, line: Line, images: list[Univariate], control: Control) -> None:
        self.line, self.quotient, self.control = line, line.quotient, control
        is_whole = self.quotient.field.is_finite() or line.modulus.degree() == 1
        moduli = [line.modulus] if is_whole else irreducible_factors(line.modulus)
        self.charts = [Chart(modulus, [image % modulus for image in images], [], None) for modulus in moduli]

    def interpolate(self, functions: Sequence[Function]) -> list[Row]:
        modulus, idempotents, rows = self.line.modulus, dict[int, tuple[Piece, Univariate]](), []
        for function in functions:
            total = modulus * 0
            for piece, residue in function:
                self.control.check()
                if id(piece) not in idempotents:
                    idempotents[id(piece)] = piece, self.line.extended(modulus**0, piece.modulus)
                total += residue * idempotents[id(piece)][1]
            rows.append(self.quotient.row(self.line.value(total % modulus).items()))
        return rows


def decomposed(quotient: Quotient, control: Control, largest: float = math.inf) -> Decomposition | LineDecomposition:
    plain = _line_with_images(quotient, control)
    return LineDecomposition(*plain, control) if plain else Decomposition(quotient, control, largest)


def _line_with_images(quotient: Quotient, control: Control) -> tuple[Line, list[Univariate]] | None:
    generators = [variable.as_dict() for variable in variables(quotient.algebra)]
    return plain_line(quotient, quotient.space(control).normal_forms(generators), control)


def _slices(values: Row, length: int) -> list[Row]:
    return [values[start : start + length] for start in range(0, len(values), length)]


def _substitute(polynomials: Sequence[Univariate], value: Univariate, modulus: Univariate) -> list[Univariate]:
    powers = [modulus**0]
    for _ in range(max(polynomial.degree() for polynomial in polynomials)):
        powers.append(powers[-1] * value % modulus)
    return [sum((power * c for power, c in zip(powers, f.coeffs())), modulus * 0) for f in polynomials]
