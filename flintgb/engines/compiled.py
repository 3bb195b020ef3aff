"""The kernel's results over finite fields and number fields. Import this only if the kernel `IS_BUILT`."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.algebra import Algebra
from ..core.monomials import TermList
from ..core.runtime.control import Control
from ..modular.primes import random_primes
from .kernel._kernel import Outcome
from .kernel.problem import Image, Problem
from .kernel.race import Winner, race, run_within
from .result import Result, Signature, SignatureResult
from .strategy import Plan, Strategy
from .traced import number_fields
from .traced.derivations import Derivation
from .traced.lifting import lift, rational_images
from .traced.proof import cheaply_proved_basis, proved_basis


def _first_image(problem: Problem) -> Image:
    if problem.algebra.field.characteristic():
        return problem.own_image()
    if not problem.algebra.field.is_prime_field():
        return number_fields.first_image(problem)
    return next(rational_images(problem, random_primes(problem.control)))


def _finish(winner: Winner, image: Image) -> tuple[list[TermList], Outcome]:
    if winner.problem.algebra.field.characteristic():
        return winner.problem.export(winner.outcome), winner.outcome
    if not winner.problem.algebra.field.is_prime_field():
        return number_fields.lift(winner.problem, winner.strategy, winner.outcome)
    return lift(winner.problem, winner.strategy, learned=(image.prime, winner.outcome))


def groebner_basis(
    algebra: Algebra, generators: Sequence[TermList], plan: Plan, control: Control, budget: int | None = None
) -> Result | None:
    """Return the reduced basis, or None if a `budget` is given and the plan's favourite needs more work than that."""
    is_rational = not algebra.field.characteristic()
    while True:
        problem = Problem(algebra, generators, control)
        image = _first_image(problem)
        if budget is None:
            winner = race(problem, plan, image, is_rational)
        elif finished := run_within(problem, plan.favourite, image, is_rational, budget):
            winner = finished
        else:
            return None
        del problem
        if not (is_rational and control.proof):
            basis, outcome = _finish(winner, image)
            return Result(basis, not is_rational, outcome.statistics)
        proved = proved_basis(winner, image.prime) if budget is None else cheaply_proved_basis(winner, budget)
        if proved is not None:
            return Result(proved, True, winner.outcome.statistics)
        if budget is not None:
            return None


def derivation(algebra: Algebra, generators: Sequence[TermList], plan: Plan, control: Control) -> Derivation | None:
    """Return the exact way to a plan's result, with all its steps, or None if the prime that led it was unlucky."""
    problem = Problem(algebra, generators, control)
    winner, found = race(problem, plan, _first_image(problem), True), Derivation(algebra, generators, control, True)
    return found if found.follow(winner.problem, winner.outcome, "cofactors") else None


def signature_basis(
    algebra: Algebra, generators: Sequence[TermList], module_order: str, control: Control
) -> SignatureResult:
    """Return the minimal signature basis."""
    problem, is_rational = Problem(algebra, generators, control), not algebra.field.characteristic()
    elements = None
    while elements is None:
        image = _first_image(problem)
        winner = race(problem, Plan(Strategy("signature", module_order, reduced=False)), image, is_rational)
        if is_rational and control.proof:
            elements, outcome = proved_basis(winner, image.prime), winner.outcome
        else:
            elements, outcome = _finish(winner, image)
    signatures = [Signature(*signature) for signature in outcome.signatures]
    syzygies = [Signature(*signature) for signature in outcome.syzygy_signatures]
    return SignatureResult(
        list(zip(signatures, elements)), syzygies, control.proof or not is_rational, outcome.statistics
    )


def normal_forms(
    algebra: Algebra, polynomials: Sequence[TermList], basis: Sequence[TermList], control: Control
) -> list[TermList]:
    """Return remainders over a finite field."""
    problem = Problem(algebra, [*basis, *polynomials], control)
    outcome = problem.kernel.normal_forms(problem.own_image(), problem.poll, len(basis), problem.count_threads)
    return problem.export(outcome)
