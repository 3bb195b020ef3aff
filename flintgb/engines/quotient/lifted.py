"""
Polynomials in one element t of a quotient over QQ, lifted from primes without the basis. Needs the kernel.

At each prime a trace gives the basis, and Wiedemann's method the polynomials. They are accepted once a full run at a
fresh prime agrees with them. If the trace turns out to be a bad one, `Unlucky` is raised, and the caller starts again.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import cached_property, partial

from flint import fmpq_poly, nmod_poly

from ...core.algebra import Algebra
from ...core.fields.rationals import rational_residue
from ...core.fields.univariate import padded, squarefree_part
from ...core.monomials import Monomial, TermList
from ...core.runtime.control import Control
from ...core.runtime.race import finish
from ...modular import images as modular
from ...modular.lifting import lifting
from ...modular.primes import random_primes
from ..kernel.problem import Image, Problem
from ..kernel.race import Winner, race
from ..staircase import standard_monomials
from ..strategy import automatic_plan
from ..traced.lifting import Replays, rational_images
from .multiplication import Multiplication
from .powers import Quotients, unit
from .wiedemann import Series, series

# The univariate steps at a prime, in the kernel's units: a fixed part, and one for each coefficient.
_WORK_OF_A_PRIME, _WORK_OF_A_COEFFICIENT = 10**5, 500

#: Takes the series at a prime to the polynomials that are to be lifted.
_Answer = Callable[[Series], list[nmod_poly]]


class TracedQuotient:
    """The quotient by some polynomials, as one run modulo a prime shows it. May raise `CapacityError`."""

    def __init__(
        self, algebra: Algebra, generators: Sequence[TermList], control: Control, others: Sequence[TermList] = ()
    ) -> None:
        """The primes avoid the denominators of `others` too, which are the elements that will be asked about."""
        self.algebra, self.control = algebra, control
        denominators = {value.q for polynomial in others for value in polynomial.coefficients}
        self._primes = (prime for prime in random_primes(control) if all(q % prime for q in denominators))
        problem = Problem(algebra, generators, control)
        image = next(rational_images(problem, self._primes))
        self.prime, self.winner = image.prime, race(problem, automatic_plan(algebra, generators, None), image, True)
        self.supports = self.winner.problem.kernel.monomials(self.winner.outcome)
        self.heads = [support[0] for support in self.supports]

    @cached_property
    def monomials(self) -> list[Monomial]:
        """The standard monomials, which must be finitely many."""
        return standard_monomials(self.algebra, self.heads, self.control) or []

    def images(self) -> Iterator[Image]:
        return rational_images(self.winner.problem, self._primes)


class LiftedPowers:
    """The powers of an element of a traced quotient that is finite and not zero."""

    def __init__(self, quotient: TracedQuotient, element: TermList, wanted: Sequence[TermList] = ()) -> None:
        self._quotient, algebra, self._degree = quotient, quotient.algebra, 0
        self._multiplication = Multiplication(
            algebra, quotient.supports, quotient.monomials, element, [unit(algebra), *wanted], quotient.control
        )
        #: The series at the prime of the trace.
        self.first = self._series(quotient.prime, quotient.winner.outcome.residues)
        self._degree = self.first.denominator.degree()
        #: The number of primes that the last result took.
        self.primes = 1

    def _series(self, prime: int, residues: array[int]) -> Series:
        multiplication, control = self._multiplication, self._quotient.control
        matrix = multiplication.matrix(prime, residues, partial(rational_residue, prime=prime))
        return series(matrix, prime, multiplication.size, multiplication.probes, control, self._degree)

    def minimal_polynomial(self) -> fmpq_poly:
        return self._lift(lambda found: [found.denominator])[0]

    def parametrization(self) -> list[fmpq_poly]:
        """Lift what `on_roots` gives."""
        return self._lift(on_roots)

    def _lift(self, answer: _Answer) -> list[fmpq_poly]:
        quotient = self._quotient

        def image(prime: int, residues: array[int]) -> modular.Image:
            modulus, *others = answer(self.first if prime == quotient.prime else self._series(prime, residues))
            # The modulus has the shortest numbers, and shows the denominator of the others.
            return modular.Image.of(prime, None, [*(padded(f, modulus.degree()) for f in others), modulus.coeffs()])

        with closing(_Images(quotient.winner, quotient.images(), quotient.prime, image)) as source:
            source.work += _WORK_OF_A_PRIME + _WORK_OF_A_COEFFICIENT * self._degree * self._multiplication.probes
            lifted = finish(lifting(source, quotient.control), quotient.control)
        self.primes = lifted.primes
        *others, modulus = (fmpq_poly(vector.numerators, vector.denominator) for vector in lifted.vectors())
        return [modulus, *others]


def on_roots(found: Series) -> list[nmod_poly]:
    """
    Return the squarefree part Q of the denominator, and the numerators over Q' of the wanted elements at its roots.

    That is right if the powers of t span the quotient. Otherwise it compares the highest poles of the series, which
    is right for all but special elements t.
    """
    modulus = squarefree_part(found.denominator)
    return [modulus, *Quotients(found.numerators[1:], found.numerators[0]).over(modulus.derivative(), modulus)]


class _Images(Replays):
    """Replays whose bases are turned into other images."""

    def __init__(
        self, winner: Winner, images: Iterator[Image], prime: int, image: Callable[[int, array[int]], modular.Image]
    ) -> None:
        super().__init__(winner.problem, winner.strategy, images, prime, winner.outcome)
        self._turn = image

    def _image(self, prime: int, residues: array[int]) -> modular.Image:
        return self._turn(prime, residues)
