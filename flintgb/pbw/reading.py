"""Elements of an algebra from text: one, the generators of an ideal, or those in a file."""

from __future__ import annotations

import re
import warnings
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..core.errors import InputError
from ..core.monomials import Coefficient, Monomial, Polynomial
from ..core.text.expanded import ExpandedReader, NotExpanded
from ..core.text.lists import Span, refuse_problem_header, split_argument, split_file
from ..core.text.parser import Grammar, names_in
from ..core.text.printouts import flattened, remove_comments
from ..core.text.source import Source, read_source, source_of_lines
from ..core.text.words import ROUND_WORD, Vocabulary, read_decimal
from .element import Element

if TYPE_CHECKING:
    from .ring import PBWAlgebra

_LETTERS_ON = re.compile(r"[^-+*/^\s0-9][^-+*/^\s]*")


class _TermReader(ExpandedReader):
    """Also reads the terms that have parameters, constants in brackets, or factors out of the standard order."""

    def __init__(self, ring: PBWAlgebra, spellings: list[str], vocabulary: Vocabulary) -> None:
        self._algebra, self._field, count = ring._algebra, ring.base_ring(), ring.ngens()
        pairs, convert = self._algebra.relations, self._field._convert
        super().__init__(spellings[:count], pairs, ring.characteristic(), convert, vocabulary)
        self._parameters = dict(zip(spellings[count:], self._field.gens()))
        self._field_knows_names = tuple(self._parameters) == self._field.variable_names()

    def _scalar(self, text: str, exponent: int) -> Coefficient:
        if text in self._parameters:
            value = self._parameters[text]
        elif text.startswith("("):
            value = self._constant(text[1:-1])
        else:
            value = self._convert(read_decimal(text))
        return value if exponent == 1 else self._field._power(value, exponent)

    def _constant(self, text: str) -> Coefficient:
        # The field is quicker, but would take a variable ab for the product of its parameters a and b.
        is_plain = self._field_knows_names and self._parameters.keys() >= set(_LETTERS_ON.findall(text))
        if is_plain and (value := self._field._read_expanded(text)) is not None:
            return value
        if (terms := self(text)) is None or terms.keys() - {self._algebra.unit}:
            raise NotExpanded
        return terms.get(self._algebra.unit, self._field.zero())

    def _product(self, left: Monomial, right: Polynomial) -> Polynomial:
        return self._algebra.products.monomial_times(left, right)


class Reader:
    """Reads text into one ring. `aliases` maps the names that the text uses to the ring's, where they differ."""

    def __init__(self, ring: PBWAlgebra, aliases: Mapping[str, str] | None = None) -> None:
        self._ring, field = ring, ring.base_ring()
        renamed = {name: alias for alias, name in (aliases or {}).items()}
        own_names = ring.variable_names() + field.variable_names()
        self._spellings = [renamed.get(name, name) for name in own_names]
        # A parameter can stand in a denominator: Macaulay2 prints 1/(2*a) as 1/2a, and a/2 before y in the same way.
        after_fraction = self._spellings[: ring.ngens() if field.parameters() else None]
        has_digits = field.is_finite() and not field.is_prime_field()
        self.vocabulary = Vocabulary(
            self._spellings, after_fraction, None if aliases is None else own_names, has_digits
        )
        self._terms = _TermReader(ring, self._spellings, self.vocabulary)

    @cached_property
    def _grammar(self) -> Grammar:
        names = dict(zip(self._spellings, self._ring._symbols.values()))
        return Grammar(names, self._ring, self._expanded, self.vocabulary, equations=True)

    def _expanded(self, text: str) -> Element | None:
        return None if (terms := self._terms(text)) is None else Element(self._ring, terms)

    def element(self, text: str) -> Element:
        """Return the value of an expression, or the difference of the sides of an equation."""
        return self._grammar.read(Source(text))

    def by_names(self, element: Element) -> Element:
        """Return an element of another ring, each of whose names must be one of this ring."""
        return self.element(text_with_known_names(element, self.vocabulary))

    def generators(self, text: str) -> list[Element]:
        """Return the elements of a list in which a line end is a blank, as it is in one element."""
        source = flattened(Source(text))
        if "#" in text or "//" in text:
            remove_comments(source, self.vocabulary)
        spans, joins_lines = split_argument(source, self.vocabulary.names)
        elements = self.at(source, spans)
        if joins_lines:
            message = "two lines were read as one product: commas separate generators, and * joins factors"
            warnings.warn(message, stacklevel=3)
        return elements

    def elements(self, text: str) -> list[Element]:
        """Return the elements in the content of a file."""
        return self._listed(source_of_lines(text))

    def file(self, path: Any, encoding: str | None = None) -> list[Element]:
        """Return the elements in a file."""
        return self._listed(read_source(path, encoding))

    def _listed(self, source: Source) -> list[Element]:
        source = flattened(source)
        remove_comments(source, self.vocabulary)
        refuse_problem_header(source, self.vocabulary.names)
        return self.at(source, split_file(source, self.vocabulary.names))

    def at(self, source: Source, spans: list[Span]) -> list[Element]:
        """Return the elements in these stretches of a text."""
        return [self._grammar.read(source, *span) for span in spans]


def text_with_known_names(element: Element, vocabulary: Vocabulary) -> str:
    """Return an element as text, if that cannot turn a variable xy of its ring into a product."""
    text, ring = repr(element), element.parent()
    if not vocabulary.names.keys() >= {*ring.variable_names(), *ring.base_ring().variable_names()}:
        for name in names_in(text, ROUND_WORD):
            if name not in vocabulary.names:
                raise InputError(vocabulary.unknown(name))
    return text
