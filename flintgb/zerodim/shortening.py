"""
Replace an element a of a large ring over QQ by one with the same zeros and fewer variables.

The basis of I + <a> modulo a prime often involves few of the groups of variables that no equation links. Its new
elements are lifted, and a combination b of them splits the small subring. That is then checked exactly: if a lies in
I + <b>, and that has the degree which I + <a> has modulo a prime, they are equal, since a prime can only raise it.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from ..core.errors import DivisionError
from ..core.fields.finite_fields import GF
from ..core.fields.rationals import QQ
from ..core.monomials import Monomial, Polynomial, add_multiple
from ..core.runtime.control import Control
from ..engines.choice import groebner_basis
from ..engines.normal_forms import normal_forms
from ..modular.images import Image
from ..modular.lifting import OutOfImages, lift
from ..modular.primes import random_primes
from .multiplier import Multiplier, Parts
from .quotient import Quotient, residues

# On fewer points the matrices cost less than a basis.
_FEWEST_POINTS = 100
_MOST_PRIMES = 20


def shortened(quotient: Quotient, element: Polynomial, control: Control) -> tuple[Multiplier, Parts] | None:
    """Return the multiplier of b in its subring and the parts there, or None if there seems to be no such b."""
    is_large = quotient.dimension >= control.threshold("fewest_points", _FEWEST_POINTS)
    if quotient.field != QQ or not is_large or not element or len(quotient.tensor_factors(control)) < 2:
        return None
    with suppress(OutOfImages):
        lifted = lift(islice(_images(quotient, element, control), _MOST_PRIMES), control, lambda candidate: True)
        shorter: Polynomial = {}
        for number, polynomial in enumerate(lifted.sparse()):
            add_multiple(shorter, QQ(control.random.randrange(1, 1000) if number else 1), polynomial)
        if (subring := quotient.around(shorter, control)) is quotient:
            return None
        multiplier = Multiplier(subring, shorter, control)
        parts = multiplier.parts()
        vanishing = quotient.extension(multiplier.quotient, parts.sum)
        if tuple(polynomial.head for polynomial in vanishing) == lifted.shape[0]:
            (rest,) = normal_forms(quotient.algebra, [quotient.algebra.sort(element)], vanishing, control)
            return (multiplier, parts) if rest.is_zero() else None
    return None


def _images(quotient: Quotient, element: Polynomial, control: Control) -> Iterator[Image]:
    """Yield the heads of I + <a>, and the elements with new ones, as long as those lie in a smaller subring."""
    for prime in random_primes(control):
        field = GF(prime)
        algebra = quotient.algebra.replaced(field)
        with suppress(DivisionError):
            images = [residues(polynomial, field) for polynomial in (*(f.as_dict() for f in quotient.basis), element)]
            basis = groebner_basis(algebra, list(map(algebra.sort, images)), control, "f4").basis
            new: list[dict[Monomial, int]] = [f.as_dict() for f in basis if f.head in quotient.places]
            if quotient.around([monomial for f in new for monomial in f], control) is quotient:
                return
            yield Image.of_sparse(prime, tuple(f.head for f in basis), new)
