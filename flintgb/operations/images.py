"""An algebra or a module and some of its members, modulo a prime."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.algebra import Algebra
from ..core.fields.finite_fields import GF
from ..core.monomials import Coefficient, TermList
from ..core.runtime.control import Control
from ..engines.subfields import mapped_algebra, mapped_polynomial


def modulo_prime(
    space: Algebra, polynomials: Sequence[TermList], prime: int, control: Control
) -> tuple[Algebra, list[TermList]] | None:
    """
    Return the images of the space and of the polynomials, with random values for any parameters.

    Return None if the field has no image at this prime, if a denominator vanishes, or if any coefficient does.
    """
    if (residue := space.field._residue_map(prime, control.random)) is None:
        return None
    field = GF(prime)

    def image(value: Coefficient) -> Coefficient:
        if not (number := residue(value)):
            raise ZeroDivisionError
        return field._convert(number)

    try:
        return mapped_algebra(space, field, image), [mapped_polynomial(f, image) for f in polynomials]
    except ZeroDivisionError:
        return None
