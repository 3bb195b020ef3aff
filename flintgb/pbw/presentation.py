"""Read and check the relations of an algebra, given as products with their standard forms or as matrices Q and P."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ..core.arguments import as_sequence, shown
from ..core.errors import InputError, InputTypeError
from ..core.fields.field import Field
from ..core.foreign import system_of
from ..core.monomials import Coefficient, Polynomial
from ..core.relations import Relation, Relations
from ..core.text.parser import Grammar
from ..core.text.printing import format_monomial
from ..core.text.source import Source
from ..core.text.words import Vocabulary
from .element import Element
from .reading import text_with_known_names

if TYPE_CHECKING:
    from .ring import PBWAlgebra

Pair = tuple[int, int]


class _RightSide:
    """
    A right side while it is read, before the algebra exists.

    It multiplies commutatively, which is right as long as no product meets a pair with a relation out of order.
    """

    def __init__(self, value: Element, pairs: Collection[Pair]) -> None:
        self.value, self.pairs = value, pairs

    def _check_product(self, other: _RightSide) -> None:
        left, right, names = self.value.degrees(), other.value.degrees(), self.value.parent().variable_names()
        for later, earlier in self.pairs:
            if left[later] and right[earlier]:
                raise InputError(
                    "the right side of a relation must be in standard form, "
                    f"with {names[earlier]} before {names[later]} in each product"
                )

    def __bool__(self) -> bool:
        return bool(self.value)

    def __neg__(self) -> _RightSide:
        return _RightSide(-self.value, self.pairs)

    def __add__(self, other: _RightSide) -> _RightSide:
        return _RightSide(self.value + other.value, self.pairs)

    def __mul__(self, other: _RightSide) -> _RightSide:
        self._check_product(other)
        return _RightSide(self.value * other.value, self.pairs)

    def __truediv__(self, other: _RightSide) -> _RightSide:
        return _RightSide(self.value / other.value, self.pairs)

    def __pow__(self, exponent: int) -> _RightSide:
        if exponent > 1:
            self._check_product(self)
        return _RightSide(self.value**exponent, self.pairs)


def read_right_side(
    twin: PBWAlgebra, pairs: Collection[Pair], source: Source, start: int = 0, end: int | None = None
) -> Polynomial:
    """Read a stretch of text, in whose products none of `pairs` may be out of order."""
    symbols = {name: _RightSide(symbol, pairs) for name, symbol in twin._symbols.items()}
    grammar = Grammar(symbols, lambda number: _RightSide(twin(number), pairs), None, twin._reader.vocabulary)
    return grammar.read(source, start, end).value._terms.as_dict()


def _read_standard_form(twin: PBWAlgebra, value: Any, pairs: Collection[Pair]) -> Polynomial:
    if isinstance(value, Element):
        value = text_with_known_names(value, twin._reader.vocabulary)
    return read_right_side(twin, pairs, Source(value)) if isinstance(value, str) else twin(value)._terms.as_dict()


def read_scale(field: Field, value: Any) -> Coefficient:
    """Read a q. It may be a constant of some ring, as a parameter is after ``inject_variables``."""
    if isinstance(value, Element):
        value = text_with_known_names(value, Vocabulary(field.variable_names()))
    if isinstance(value, str) and value.isidentifier() and not field.variable_names():
        name = shown(value)
        raise InputError(f"unknown name {name}: {field} has no parameters; use RationalFunctionField({field}, {name})")
    return field._read(value)


def read_pair(twin: PBWAlgebra, word: Any) -> Pair:
    """Read the left side of a relation."""
    text = Source(word).text.strip() if isinstance(word, str) else ""
    factors = re.split(r"\s*\*\s*|(?<![,\s])\s+", text)
    vocabulary = Vocabulary(twin.variable_names() + twin.base_ring().variable_names()) if len(factors) == 1 else None
    if vocabulary and re.fullmatch(f"(?:{vocabulary.word})+", text):
        powers = [factor for part in re.findall(vocabulary.word, text) for factor in vocabulary.factors(part)]
        factors = [name for name, exponent in powers for _ in range(min(exponent, 3))]
    if len(factors) != 2:
        raise InputError(f"the left side of a relation must be a product of two variables such as 'y*x', not {word!r}")
    later, earlier = map(twin._index, factors)
    if later <= earlier:
        raise InputError(
            f"the left side {word!r} of a relation must have the later variable first, "
            f"in the order {', '.join(twin.variable_names())}"
        )
    return later, earlier


def read_relations(twin: PBWAlgebra, given: Mapping[str, Any]) -> Relations:
    """Read ``{"later*earlier": standard form}``. `twin` is the commutative ring with the same names."""
    if not isinstance(given, Mapping):
        raise InputTypeError(f"relations must be a dict such as {{'y*x': 'x*y + 1'}}, not {given!r}")
    sides = {read_pair(twin, word): value for word, value in given.items()}
    if len(sides) < len(given):
        raise InputError("two relations have the same left side")
    return standard_relations(twin, {pair: _read_standard_form(twin, value, sides) for pair, value in sides.items()})


def standard_relations(twin: PBWAlgebra, right_sides: Mapping[Pair, Polynomial]) -> Relations:
    """Split each right side into its q and its tail."""
    relations = {}
    for pair, tail in right_sides.items():
        relations[pair] = Relation(tail.pop(twin._algebra.relation_head(*pair), twin.base_ring().zero()), tail)
    return relations


def lower_triangle(matrix: Any, count: int, name: str) -> dict[Pair, Any]:
    """Return the entries below the diagonal."""
    rows = [
        as_sequence(row, f"a row of {name}") for row in as_sequence(getattr(matrix, "tolist", lambda: matrix)(), name)
    ]
    if len(rows) != count or any(not index <= len(row) <= count for index, row in enumerate(rows)):
        raise InputError(f"{name} must be a {count} by {count} matrix, or the rows of its lower triangle")
    return {(later, earlier): rows[later][earlier] for later in range(count) for earlier in range(later)}


def read_matrices(twin: PBWAlgebra, scale_matrix: Any, tail_matrix: Any) -> Relations:
    """Read the lower triangles of Q and P. `twin` is the commutative ring with the same names."""
    field = twin.base_ring()
    scales = {pair: read_scale(field, entry) for pair, entry in lower_triangle(scale_matrix, twin.ngens(), "Q").items()}
    tails = lower_triangle(tail_matrix, twin.ngens(), "P")
    pairs = [pair for pair in scales if scales[pair] != 1 or _read_standard_form(twin, tails[pair], ())]
    return {pair: Relation(scales[pair], _read_standard_form(twin, tails[pair], pairs)) for pair in pairs}


def check_relations(ring: PBWAlgebra) -> None:
    """Raise unless the ordered monomials are a basis, and the order suits the relations."""
    names, algebra = ring._names, ring._algebra
    for (later, earlier), relation in algebra.relations.items():
        if not relation.scale:
            raise InputError(
                f"the relation for {names[later]}*{names[earlier]} needs a nonzero multiple of "
                f"{names[earlier]}*{names[later]} on its right side"
            )
    if misplaced := algebra.misplaced_tail():
        later, earlier, monomial = misplaced
        raise InputError(
            f"in the relation for {names[later]}*{names[earlier]}, the tail term {format_monomial(monomial, names)}"
            f" is not below the head {names[earlier]}*{names[later]} in the order {algebra.order}"
        )
    if triple := algebra.nonassociative_triple():
        z, y, x = (names[index] for index in triple)
        raise InputError(ring._association_failure.format(x=x, y=y, z=z))


def require_standard_forms(ring: PBWAlgebra, twin: PBWAlgebra, sides: Iterable[Any]) -> None:
    """Another system's right sides were read commutatively, which is wrong for a product out of order."""
    for side in sides:
        if system_of(side) and ring(side)._dict != twin(side)._dict:
            raise InputError(f"the right side of a relation must be in standard form, and {shown(side)} is not")
