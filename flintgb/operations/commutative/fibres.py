"""
Certificates from single fibres. Each is a proof, though a failure to find one proves nothing.

Where no leading coefficient vanishes, the characteristic polynomial of an element over K(u) specialises to that in
the fibre, and modulo a prime too. So it is squarefree if one image is, and its factors split as the images allow.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import reduce
from itertools import islice
from operator import mul

from ...core.algebra import Algebra
from ...core.fields import factoring
from ...core.fields.field import Field
from ...core.monomials import Coefficient, Polynomial, TermList, add_terms, unit_vector
from ...core.orders import TermOrder
from .images import FieldImage, field_images, random_number
from .localization import Localization
from .solving.finite import FiniteQuotient

_MOST_FIBRES = 40
# Two in three fibres of a prime have a rational point, so a few that tell nothing new are no reason to stop.
_MOST_USELESS_FIBRES = 14


def is_certainly_reduced(local: Localization) -> bool:
    fibres = (_factor_degrees(local, *image, fully=False) for image in islice(_images(local), 2))
    return any(fibres)


def is_certainly_a_field(local: Localization) -> bool:
    """Look for fibres whose points cannot all be divided into two groups of the same sizes."""
    sums, failures = (2 << local.degree) - 1, 0
    for image in _images(local):
        if degrees := _factor_degrees(local, *image):
            possible = reduce(lambda known, degree: known | known << degree, degrees, 1)
            failures += sums & possible == sums
            sums &= possible
            if sums == 1 + (1 << local.degree):
                return True
        else:
            failures += 2
        if failures > (min(local.degree + 2, _MOST_USELESS_FIBRES) if local.free else 2):
            break
    # Some Galois groups leave a doubt modulo every prime. Over an infinite field most fibres are fields too.
    field = local.workspace.field
    return bool(local.free) and not field.is_finite() and len(_factor_degrees(local, field, field._convert)) == 1


def _images(local: Localization) -> Iterator[FieldImage]:
    field = local.workspace.field
    return islice(
        field_images(field, local.workspace.control), _MOST_FIBRES if local.free or not field.characteristic() else 1
    )


def _factor_degrees(
    local: Localization, field: Field, image: Callable[[Coefficient], Coefficient], fully: bool = True
) -> list[int]:
    """Return the degrees of the points in a random fibre, or nothing if a random form does not separate them."""
    control, count = local.workspace.control, len(local.bound)
    point = {place: random_number(field, control, 100) for place in sorted(local.free)}

    def specialized(polynomial: TermList) -> Polynomial:
        terms = (
            (
                tuple([m[place] for place in local.bound]),
                [value ** m[place] for place, value in point.items() if m[place]],
            )
            for m in polynomial.monomials
        )
        values = map(image, polynomial.coefficients)
        return add_terms({}, [(m, reduce(mul, powers, value)) for (m, powers), value in zip(terms, values)])

    try:
        if not all(map(specialized, local.leading_coefficients)):
            return []
        fibre = list(map(specialized, local.basis))
    except ZeroDivisionError:
        return []
    algebra = Algebra(field, TermOrder("degrevlex")._for_variables(count), {})
    basis = list(map(algebra.sort, fibre))
    basis = local.workspace.basis(algebra, basis) if local.free else basis
    form = add_terms({}, [(unit_vector(count, place), random_number(field, control, 9)) for place in range(count)])
    if (
        not form
        or (minimal := FiniteQuotient(algebra, basis, control).powers(algebra.sort(form)).minimal).degree()
        < local.degree
    ):
        return []
    _, factors = factoring.factor(minimal, squarefree=not fully)
    return [factor.degree() for factor, _ in factors] if all(power == 1 for _, power in factors) else []
