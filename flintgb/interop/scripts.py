"""What the scripts for Singular and Macaulay2 share: names, polynomials as text, and reading the answers."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any

from ..core.arguments import as_flag, shown
from ..core.errors import InputError, InputTypeError
from ..core.fields.algebraic_numbers import AlgebraicNumber
from ..core.fields.fractions import RationalFunction
from ..core.indices import INDEX
from ..core.monomials import Coefficient, Monomial
from ..core.text.printing import format_sum
from ..pbw.element import Element
from ..pbw.ring import PBWAlgebra
from .names import legal_names
from .orders import require_small_weights

_INDICES_OR_COMMA = re.compile(rf"(?<=[\w\])])(?:{INDEX})|^ ++[0-9][ 0-9,]*+$|,(?=[0-9])", re.MULTILINE)
_LARGEST_EXPONENT = 2**31 - 1
_PRIME_BITS = 31
# Both systems hand parameters and algebraic numbers to the library Factory, which aborts on larger primes.
_PRIME_BITS_OF_EXTENSIONS = 29


def commas(items: Iterable[Any]) -> str:
    return ", ".join(map(str, items))


class Script(ABC):
    """A ring as one system writes it. The script calls the ring ``R`` and the ideal ``I``."""

    system: str
    comment: str

    def __init__(self, ring: PBWAlgebra) -> None:
        if not isinstance(ring, PBWAlgebra):
            raise InputTypeError(f"expected the ring that the polynomials lie in, not {shown(ring)}")
        self.ring, self.field = ring, ring.base_ring()
        own = ring.variable_names() + self.field.variable_names()
        names = legal_names(own, lambda name: name not in ("R", "I") and self.is_legal(name))
        self.variables, self.parameters = names[: ring.ngens()], names[ring.ngens() :]
        #: Our names by theirs, where they differ.
        self.aliases = {theirs: ours for theirs, ours in zip(names, own) if theirs != ours}

    @abstractmethod
    def is_legal(self, name: str) -> bool:
        """Tell whether a name is certain to serve for a variable."""

    @abstractmethod
    def ring_lines(self, exponent: int) -> list[str]:
        """Return the statements that define the ring, with room for this exponent."""

    @abstractmethod
    def ideal_lines(self, generators: Sequence[Element], side: str, basis: bool) -> list[str]:
        """Return the statements that define the ideal, and with `basis` those that print its basis."""

    def write(self, generators: Sequence[Element] | None = None, side: str = "left", basis: bool = False) -> str:
        """Return the script for the ring, and for an ideal if there are generators."""
        self._require_ring()
        exponent = self._largest_exponent([*(generators or ()), *self.ring.relations().values()])
        # Comments hold ASCII only, so that the script's encoding does not matter.
        lines = [f"{self.comment} {theirs} stands for {ours!a}" for theirs, ours in self.aliases.items()]
        lines += self.ring_lines(exponent)
        if generators is not None:
            lines += self.ideal_lines(generators, side, as_flag(basis, "basis"))
        return "\n".join(lines) + "\n"

    def write_element(self, element: Element) -> str:
        self._largest_exponent([element])
        return self.polynomial(element)

    def _require_ring(self) -> None:
        if not self.variables:
            raise InputError(f"a ring for {self.system} needs a variable")
        if self.field.parameters() and not self.field._has_flint_fractions:
            raise InputError(f"{self.system} has no field with both parameters and an algebraic number: {self.field}")
        bits = _PRIME_BITS_OF_EXTENSIONS if self.parameters else _PRIME_BITS
        if self.field.characteristic() >= 2**bits:
            raise InputError(f"{self.system} has no Gröbner bases over {self.field}: the prime must be below 2^{bits}")
        require_small_weights(self.ring.term_order(), self.system)

    def _largest_exponent(self, elements: Iterable[Element]) -> int:
        exponent = max((degree for element in elements for degree in element.degrees()), default=0)
        if exponent > _LARGEST_EXPONENT:
            raise InputError(f"{self.system} has no exponents of 2^31 or more")
        return exponent

    def polynomial(self, element: Element) -> str:
        return self.sum(zip(*element._terms))

    def sum(self, terms: Iterable[tuple[Monomial, Coefficient]]) -> str:
        return format_sum(((monomial, self.coefficient(value)) for monomial, value in terms), self.variables)

    def coefficient(self, value: Coefficient) -> str:
        if isinstance(value, AlgebraicNumber):
            return self.in_generator(value._residue)
        if not isinstance(value, RationalFunction):
            return self.field._format(value)
        if (constant := value._constant()) is not None:
            return value.parent().base_ring()._format(constant)
        numerator, denominator = (self._in_parameters(part.terms()) for part in (value._numerator, value._denominator))
        # Singular would read q^2/3 as q to the power 2/3.
        return numerator if denominator == "1" else f"({numerator})/({denominator})"

    def in_generator(self, polynomial: Any) -> str:
        """Write a univariate polynomial in the generator of a number field."""
        terms = [((power,), value) for power, value in enumerate(polynomial.coeffs()) if value]
        return self._in_parameters(reversed(terms))

    def _in_parameters(self, terms: Iterable[tuple[Monomial, Any]]) -> str:
        base = self.field.prime_subfield()
        return format_sum(((powers, base._format(base(value))) for powers, value in terms), self.parameters)

    def read(self, text: str) -> list[Element]:
        """Return the polynomials that the system printed."""
        from ..pbw.reading import Reader

        if not isinstance(text, str):
            raise InputTypeError(f"the output of {self.system} must be text, not {shown(text)}")
        # Neither system has a decimal comma, which the reader would fear in 2*x-1,3*y. Indices keep their places.
        spaced = _INDICES_OR_COMMA.sub(lambda match: ", " if match[0] == "," else match[0], text)
        return Reader(self.ring, aliases=self.aliases).elements(spaced)
