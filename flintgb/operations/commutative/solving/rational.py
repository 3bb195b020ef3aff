"""Univariate representations over QQ, from their images modulo primes. Import this only if `HAS_TRACES`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from flint import fmpq_poly

from ....core.errors import InputError
from ....core.fields.factoring import factor
from ....core.fields.finite_fields import GF
from ....core.fields.univariate import is_squarefree
from ....core.monomials import TermList
from ....core.runtime.control import Control
from ....engines.quotient.lifted import LiftedPowers, TracedQuotient, on_roots
from ....engines.quotient.powers import variables
from ....engines.staircase import has_finite_staircase
from ....modular.images import Image, Unlucky, agreed, at_primes
from ....modular.lifting import lift
from .finite import Equations, FiniteQuotient, image_of, require_finite
from .parametrization import Parametrization, linear_forms

# A variable gives the shortest numbers. Up to this size it costs little to try each.
_LARGEST_SIZE_FOR_ALL_VARIABLES = 100


def _traced(system: Equations, control: Control, *others: TermList) -> TracedQuotient:
    """Return a finite quotient. With no points or too many, nothing is lifted, so a second prime confirms that."""
    quotient = TracedQuotient(system.algebra, system.generators, control, others)
    is_final = quotient.heads == [system.algebra.unit] or not has_finite_staircase(system.algebra, quotient.heads)
    if is_final and TracedQuotient(system.algebra, system.generators, control).heads != quotient.heads:
        raise Unlucky
    require_finite(system.algebra, quotient.heads, control)
    return quotient


def minimal_polynomial(system: Equations, element: TermList, control: Control) -> fmpq_poly:
    while True:
        with suppress(Unlucky):
            quotient = _traced(system, control, element)
            return LiftedPowers(quotient, element).minimal_polynomial() if quotient.monomials else fmpq_poly([1])


def parts_and_size(system: Equations, control: Control) -> tuple[list[Parametrization], int]:
    """
    Return the parametrization of all points, if there are any, and their number with multiplicity.

    A proof checks that the points are distinct zeros, and counts them against a proved basis.
    """
    exact = system.quotient(control) if control.proof else None
    if exact is not None and not exact.size:
        return [], 0
    while True:
        with suppress(Unlucky):
            parts, size = _unproved(system, control, exact)
            if exact is None or (size == exact.size and _is_complete(parts[0], system, exact)):
                return parts, size


def _is_complete(points: Parametrization, system: Equations, exact: FiniteQuotient) -> bool:
    count = points.polynomial.degree()
    return points.solves(system.generators, exact.control) and (count == exact.size or count == exact.reduced().size)


def _unproved(system: Equations, control: Control, exact: FiniteQuotient | None) -> tuple[list[Parametrization], int]:
    try:
        quotient = _traced(system, control)
    except InputError:
        if exact is None:
            raise
        raise Unlucky from None
    if not (size := len(quotient.monomials)):
        return [], 0
    distinct = None
    for form, powers, prime in _candidates(system, quotient, control):
        control.report("separating the points", points=size)
        minimal = powers.first.denominator
        if minimal.degree() < size:
            if is_squarefree(minimal):
                continue
            distinct = distinct or agreed(at_primes(_count_distinct, (system._replace(basis=None),), control))
            if not _gives_all(system, form, powers, distinct, prime, control):
                continue
        polynomial, *numerators = powers.parametrization()
        if polynomial.degree() < on_roots(powers.first)[0].degree():
            break
        return [Parametrization(form, polynomial, numerators)], size
    raise Unlucky


def _candidates(
    system: Equations, quotient: TracedQuotient, control: Control
) -> Iterator[tuple[TermList, LiftedPowers, int]]:
    """Yield forms with their powers and the prime of those. Raise `Unlucky` if two primes differ on the size."""
    coordinates, size = variables(system.algebra), len(quotient.monomials)
    for form in coordinates[::-1] if size <= _LARGEST_SIZE_FOR_ALL_VARIABLES else coordinates[-1:]:
        yield form, LiftedPowers(quotient, form, coordinates), quotient.prime
    for form in linear_forms(system.algebra, control):
        larger = TracedQuotient(*system.with_form(form)[:2], control)
        if not has_finite_staircase(larger.algebra, larger.heads) or len(larger.monomials) != size:
            raise Unlucky
        *others, last = variables(larger.algebra)
        yield form, LiftedPowers(larger, last, others), larger.prime


def _modulo(system: Equations, prime: int) -> Equations:
    algebra = system.algebra.replaced(GF(prime))
    return Equations(algebra, [image_of(generator, algebra) for generator in system.generators])


def _quotient_at(system: Equations, prime: int, control: Control) -> FiniteQuotient | None:
    try:
        return _modulo(system, prime).quotient(control)
    except (ZeroDivisionError, InputError):
        return None


def _count_distinct(system: Equations, prime: int, control: Control) -> int | None:
    quotient = _quotient_at(system, prime, control)
    return None if quotient is None else quotient.reduced().size


def _gives_all(
    system: Equations, form: TermList, powers: LiftedPowers, distinct: int, prime: int, control: Control
) -> bool:
    """Tell whether the highest poles give all points, where the powers of the form do not span the quotient."""
    (polynomial, *numerators), image = on_roots(powers.first), _modulo(system, prime)
    points = Parametrization(image_of(form, image.algebra), polynomial, numerators)
    return polynomial.degree() >= distinct and points.solves(image.generators, control)


def multiplicities(system: Equations, points: Parametrization, control: Control) -> list[tuple[fmpq_poly, int]]:
    """Return the squarefree parts of the form's characteristic polynomial, with their exponents."""
    lifted = lift(at_primes(_squarefree_parts, (system._replace(basis=None), points.form), control), control)
    return list(zip(map(fmpq_poly, lifted.rationals()), lifted.shape))


def _squarefree_parts(system: Equations, form: TermList, prime: int, control: Control) -> Image | None:
    if not (quotient := _quotient_at(system, prime, control)) or not quotient.size:
        return None
    characteristic = quotient.characteristic_polynomial(image_of(form, quotient.algebra))
    parts = sorted(factor(characteristic, squarefree=True)[1], key=lambda part: part[1])
    return Image.of(prime, tuple(exponent for _, exponent in parts), [part.coeffs() for part, _ in parts])
