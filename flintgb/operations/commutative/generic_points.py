"""
The components of an ideal that has dimension zero over K(u), by factors of minimal polynomials.

In positive characteristic K(u) is not perfect, and irreducible minimal polynomials do not make an ideal radical:
x^3 - s and y^3 - s over GF(3) are an example. But an irreducible polynomial without a derivative in x has one in
some u, as K is perfect. Letting x be free in place of that u lowers the inseparable degree of every component.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count

from ...core.algebra import Algebra
from ...core.errors import InputError
from ...core.monomials import Polynomial, TermList, add_terms, multiply, unit_vector, with_exponent
from ...core.orders import TermOrder
from ...engines.quotient.powers import Powers
from ..elimination import free_basis
from ..extensions import tagged
from .fibres import is_certainly_a_field, is_certainly_reduced
from .images import random_number
from .localization import Localization
from .solving.finite import Equations, FiniteQuotient
from .solving.representation import minimal_polynomial
from .workspace import ReducedIdeal

# Over a small field no linear form need separate the points, so after so many, products join them.
_LINEAR_ATTEMPTS = 2


def generic_components(ideal: ReducedIdeal, local: Localization, to_primes: bool) -> Iterator[ReducedIdeal]:
    """
    Yield the minimal primes of the contraction `ideal` of a localization.

    Without `to_primes`, yield radical ideals with the same intersection, which takes less.
    """
    workspace, field = ideal.workspace, ideal.workspace.field
    if not local.free and not to_primes and field.is_finite():
        reduced = FiniteQuotient(workspace.algebra, ideal.basis, workspace.control).reduced()
        workspace.proved &= reduced.proved
        yield ReducedIdeal(workspace, list(reduced.basis))
        return
    if local.degree == 1 or (is_certainly_a_field if to_primes else is_certainly_reduced)(local):
        yield ideal
        return
    for element, variable in _elements(local):
        if variable is None and not to_primes:
            # Each variable has a separable minimal polynomial (Seidenberg).
            yield ideal
            return
        workspace.control.report("splitting a component", degree=local.degree)
        minimal, value_of = _relation(ideal, local, element, variable)
        factors = workspace.factors_of(minimal, to_primes or 0 < field.characteristic() <= local.degree)
        is_squarefree = all(power == 1 for _, power in factors)
        is_separable = all(_has_derivative(factor, -1, local) for factor, _ in factors)
        separates = sum(power * max(m[-1] for m in factor) for factor, power in factors) == local.degree
        if is_squarefree and separates and (len(factors) == 1 or not to_primes):
            yield ideal
        elif len(factors) == 1 and is_squarefree and not is_separable and variable is not None:
            free = local.free - {_variable_to_bind(factors[0][0], local)} | {variable}
            yield from generic_components(ideal, Localization(ideal, free), to_primes)
        elif is_squarefree and (len(factors) == 1 or (is_separable and not to_primes)):
            continue
        elif is_separable and not to_primes:
            value = workspace.product(value_of(factor) for factor, _ in factors)
            yield from _components_with(ideal, value, local, to_primes, False)
        else:
            for factor, power in factors:
                yield from _components_with(ideal, value_of(factor), local, to_primes, separates and power == 1)
        return


def _components_with(
    ideal: ReducedIdeal, polynomial: TermList, local: Localization, to_primes: bool, is_prime: bool
) -> Iterator[ReducedIdeal]:
    part = Localization(ideal.workspace.ideal([*ideal.basis, polynomial]), local.free)
    contraction = part.contraction()
    yield from [contraction] if is_prime else generic_components(contraction, part, to_primes)


def _elements(local: Localization) -> Iterator[tuple[TermList, int | None]]:
    """Yield each variable that matters, with its place, and then random elements without end."""
    workspace = local.workspace
    algebra, field, control = workspace.algebra, workspace.field, workspace.control
    units = {place: unit_vector(algebra.count, place) for place in range(algebra.count)}
    bound = [place for place in reversed(local.bound) if units[place] not in local.heads]
    for place in bound:
        yield TermList([units[place]], [field.one()]), place
    monomials, factors = [units[place] for place in bound], [units[place] for place in (*bound, *sorted(local.free))]
    for attempt in count(1):
        if attempt > _LINEAR_ATTEMPTS and field.characteristic():
            monomials.append(multiply(control.random.choice(monomials), control.random.choice(factors)))
        terms = add_terms({}, [(monomial, random_number(field, control, 2 * attempt)) for monomial in monomials])
        if len(terms) > 1:
            yield algebra.sort(terms), None


def _relation(
    ideal: ReducedIdeal, local: Localization, element: TermList, variable: int | None
) -> tuple[Polynomial, Callable[[Polynomial], TermList]]:
    """Return an element's minimal polynomial, and the function that puts the element into a factor of that."""
    if local.free:
        return _minimal_polynomial(ideal, local, element, variable), partial(_value, ideal, element=element)
    workspace, algebra, field = ideal.workspace, ideal.workspace.algebra, ideal.workspace.field
    if field.is_finite():
        powers = FiniteQuotient(algebra, ideal.basis, workspace.control).powers(element)
        minimal, value_of = powers.minimal, partial(_value_from_powers, algebra, powers)
    else:
        # The engines lift only the result of reducing a value, which is far shorter than its normal form.
        minimal, proved = minimal_polynomial(Equations(algebra, ideal.basis), element, workspace.control)
        value_of = partial(_value, ideal, element=element)
        workspace.proved &= proved
    terms = enumerate(map(field._convert, minimal.coeffs()))
    return {(*algebra.unit, power): value for power, value in terms if value}, value_of


def _value_from_powers(algebra: Algebra, powers: Powers, polynomial: Polynomial) -> TermList:
    zero = algebra.field.zero()
    coefficients = [polynomial.get((*algebra.unit, power), zero) for power in range(max(polynomial)[-1] + 1)]
    return algebra.sort(powers.value(algebra.field._univariate_ring()(coefficients)))


def _minimal_polynomial(
    ideal: ReducedIdeal, local: Localization, element: TermList, variable: int | None
) -> Polynomial:
    """Return the generator of the relations between the u and an element, whose exponent comes last."""
    workspace, total = ideal.workspace, ideal.workspace.count
    if variable is None:
        graph = TermList(
            [*tagged(element, (0,)).monomials, unit_vector(total + 1, total)],
            [*element.coefficients, -workspace.field.one()],
        )
        generators, eliminated = [*(tagged(f, (0,)) for f in ideal.basis), graph], local.bound
    else:
        generators, eliminated = ideal.basis, [place for place in local.bound if place != variable]
    weights = [int(place in eliminated) for place in range(total + (variable is None))]
    if eliminated:
        algebra = Algebra(workspace.field, TermOrder.from_weights([weights]), {})
        generators = workspace.taken(free_basis(algebra, "left", generators, eliminated, workspace.control))
    (relation,) = generators
    if variable is None:
        return relation.as_dict()
    return {(*with_exponent(monomial, variable, 0), monomial[variable]): value for monomial, value in zip(*relation)}


def _value(ideal: ReducedIdeal, polynomial: Polynomial, element: TermList) -> TermList:
    """Put the element in the place of the last variable, modulo the ideal."""
    algebra = ideal.workspace.algebra
    if len(element.monomials) == 1:
        return algebra.sort(
            {multiply(m[:-1], tuple([m[-1] * e for e in element.head])): c for m, c in polynomial.items()}
        )
    value = TermList((), ())
    for power in reversed(range(1 + max(monomial[-1] for monomial in polynomial))):
        product = algebra.products.multiply(value.as_dict(), element.as_dict())
        coefficient = [(monomial[:-1], number) for monomial, number in polynomial.items() if monomial[-1] == power]
        value = ideal.remainder(algebra.sort(add_terms(product, coefficient)))
    return value


def _has_derivative(polynomial: Polynomial, place: int, local: Localization) -> bool:
    prime = local.workspace.field.characteristic()
    return not prime or any(monomial[place] % prime for monomial in polynomial)


def _variable_to_bind(inseparable: Polynomial, local: Localization) -> int:
    for place in sorted(local.free):
        if _has_derivative(inseparable, place, local):
            return place
    raise InputError(
        f"cannot decompose this ideal: it is inseparable over {local.workspace.field}, which is not a perfect field; "
        "make the field's parameters variables of the ring"
    )
