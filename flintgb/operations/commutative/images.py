"""Random numbers, and images in finite fields. What holds in an image often proves the same of the original."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial

from ...core.algebra import Algebra
from ...core.fields.field import Field
from ...core.fields.finite_fields import GF
from ...core.monomials import Coefficient, TermList
from ...core.orders import TermOrder
from ...core.runtime.control import Control
from ...engines.choice import groebner_basis
from ...engines.staircase import hilbert_numerator
from ...modular.primes import random_primes

#: A field and a map into it, which raises `ZeroDivisionError` at a pole.
FieldImage = tuple[Field, Callable[[Coefficient], Coefficient]]

# A minimal polynomial may have roots modulo few primes.
_MOST_PRIMES = 200


def random_number(field: Field, control: Control, bound: int) -> Coefficient:
    """Return an element of a finite field, or otherwise an integer within the bound."""
    if field.is_finite():
        return field._numbered(control.random.randrange(int(field.order())))
    return field._convert(control.random.randint(-bound, bound))


def field_images(field: Field, control: Control) -> Iterator[FieldImage]:
    """Yield images modulo random primes. A field of positive characteristic is its own."""
    for prime, _ in zip(random_primes(control), range(_MOST_PRIMES)):
        if field.characteristic():
            yield field, field._convert
        elif (residue := field._residue_map(prime, control.random)) is not None:
            yield GF(prime), partial(_converted, GF(prime), residue)


def _converted(field: Field, residue: Callable[[Coefficient], int], value: Coefficient) -> Coefficient:
    return field._convert(residue(value))


def is_certainly_regular(algebra: Algebra, basis: list[TermList], factor: TermList, control: Control) -> bool:
    """
    Tell whether an image shows that a polynomial is no zero divisor modulo a reduced degrevlex basis.

    With all made homogeneous, adding a polynomial of degree d leaves at least 1 - t^d times the Hilbert series, and
    just that if it is no zero divisor. An image can only leave more.
    """
    field, image = next(field_images(algebra.field, control), (algebra.field, algebra.field._convert))
    larger = Algebra(field, TermOrder("degrevlex")._for_variables(algebra.count + 1), {})
    try:
        forms = [
            larger.sort({(*m, sum(f.head) - sum(m)): value for m, value in zip(f[0], map(image, f[1])) if value})
            for f in (*basis, factor.monic())
        ]
    except ZeroDivisionError:
        return False
    result, weights = groebner_basis(larger, forms, control), (1,) * larger.count
    before, after = (hilbert_numerator([f.head for f in part], weights, control) for part in (forms[:-1], result.basis))
    difference = Counter(before)
    difference.subtract({degree + sum(factor.head): value for degree, value in before.items()})
    difference.subtract(after)
    return not any(difference.values()) and (result.proved or not control.proof)
