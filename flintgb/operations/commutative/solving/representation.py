"""
The rational univariate representation of a system, minimal polynomials, and multiplicities.

Over QQ each is computed modulo primes and lifted alone. Over the other fields it comes from the reduced basis.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, count
from typing import NamedTuple

from ....core.errors import InputError
from ....core.fields.factoring import factor, irreducible_factors
from ....core.fields.rationals import QQ
from ....core.fields.univariate import Univariate, is_squarefree, squarefree_part
from ....core.monomials import TermList
from ....core.runtime.control import Control
from ....engines.abilities import HAS_TRACES, CapacityError, runs_at_small_primes
from ....engines.quotient.powers import Powers, has_sparse_powers, variables
from .finite import Equations, FiniteQuotient
from .parametrization import Parametrization, linear_forms

if HAS_TRACES:
    from . import rational

# Up to this size a form's dense matrix costs less than a basis with the form as a variable.
_LARGEST_SIZE_FOR_NORMAL_FORMS = 500
# Where the field may have too few elements, so many linear forms are tried, and so many others, before a split.
_ATTEMPTS_OF_A_KIND = 6


class Representation(NamedTuple):
    """The distinct points of a system. There is one part, unless there is no point or the field is too small."""

    parts: list[Parametrization]
    #: The number of points with multiplicity.
    size: int
    proved: bool


def _lifts(system: Equations) -> bool:
    return system.algebra.field == QQ and system.algebra.count > 1 and runs_at_small_primes(QQ)


def representation(system: Equations, control: Control) -> Representation:
    """Return the points, or raise if they are infinitely many. With a proof, they are checked exactly."""
    if _lifts(system):
        with suppress(CapacityError):
            return Representation(*rational.parts_and_size(system, control), control.proof)
    quotient = system.quotient(control)
    if not quotient.size:
        return Representation([], 0, quotient.proved)
    if not system.algebra.count:
        line = system.algebra.field._univariate_ring()([0, 1])
        return Representation([Parametrization(TermList([], []), line, [])], 1, quotient.proved)
    coordinates = variables(system.algebra)
    powers = quotient.powers(coordinates[-1], coordinates)
    if powers.minimal.degree() == quotient.size:
        return Representation([_parametrization(coordinates[-1], powers)], quotient.size, quotient.proved)
    reduced = quotient.reduced()
    parts = _parts(reduced, system.generators if reduced is quotient else reduced.basis)
    return Representation(list(parts), quotient.size, reduced.proved)


def _parametrization(form: TermList, powers: Powers) -> Parametrization:
    modulus = _separable(squarefree_part(powers.minimal))
    return Parametrization(form, modulus, powers.wanted().over(modulus.derivative(), modulus))


def _separable(polynomial: Univariate) -> Univariate:
    if not is_squarefree(polynomial):
        raise InputError("there is no univariate representation: a solution is inseparable over the field")
    return polynomial


def _parts(quotient: FiniteQuotient, generators: Sequence[TermList]) -> Iterator[Parametrization]:
    """Search a quotient without nilpotents for an element that separates its points, or else split it."""
    algebra, coordinates = quotient.algebra, variables(quotient.algebra)
    is_small = algebra.field.is_finite() and algebra.field.order() < quotient.size**2
    first = coordinates[::-1] if quotient.size <= _LARGEST_SIZE_FOR_NORMAL_FORMS else []
    for attempt, form in zip(count(-len(first)), chain(first, _forms(quotient, is_small))):
        quotient.control.report("separating the points", points=quotient.size)
        is_long = quotient.size > quotient.control.threshold("largest_size_for_forms", _LARGEST_SIZE_FOR_NORMAL_FORMS)
        if is_long and has_sparse_powers(algebra) and 0 <= attempt < _ATTEMPTS_OF_A_KIND:
            larger = Equations(algebra, generators).with_form(form)
            *others, last = variables(larger.algebra)
            powers = larger.quotient(quotient.control).powers(last, others)
        else:
            powers = quotient.powers(form, coordinates)
        if _separable(powers.minimal).degree() == quotient.size:
            yield _parametrization(form, powers)
            return
        if is_small and attempt >= 2 * _ATTEMPTS_OF_A_KIND and len(factors := irreducible_factors(powers.minimal)) > 1:
            for part in (quotient.modulo([powers.value(polynomial)]) for polynomial in factors):
                yield from _parts(part, part.basis)
            return


def _forms(quotient: FiniteQuotient, is_small: bool) -> Iterator[TermList]:
    """Over a small field no linear form need separate, so further standard monomials join in."""
    algebra, random = quotient.algebra, quotient.control.random
    for attempt, form in enumerate(linear_forms(algebra, quotient.control)):
        terms = form.as_dict()
        if is_small and attempt >= _ATTEMPTS_OF_A_KIND:
            for monomial in random.sample(quotient.monomials, min(quotient.size, attempt)):
                terms[monomial] = algebra.field.from_integer(random.randrange(int(algebra.field.order())))
        yield algebra.sort({monomial: value for monomial, value in terms.items() if value})


def minimal_polynomial(system: Equations, element: TermList, control: Control) -> tuple[Univariate, bool]:
    """Return the least monic polynomial in an element that the ideal holds, and whether it is certain."""
    if _lifts(system) and not control.proof:
        with suppress(CapacityError):
            return rational.minimal_polynomial(system, element, control), False
    quotient = system.quotient(control)
    minimal = quotient.powers(element).minimal if quotient.size else system.algebra.field._univariate_ring()([1])
    return minimal, quotient.proved


def multiplicities(
    system: Equations, points: Parametrization, size: int, control: Control
) -> list[tuple[Univariate, int]]:
    """Split the polynomial of all points of a system over QQ into the parts of each multiplicity."""
    if points.polynomial.degree() == size:
        return [(points.polynomial, 1)]
    if _lifts(system) and not control.proof:
        return rational.multiplicities(system, points, control)
    return factor(system.quotient(control).characteristic_polynomial(points.form), squarefree=True)[1]
