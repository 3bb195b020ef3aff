"""
Run a whole chain of Gröbner bases modulo primes, and lift only its last result.

The bases on the way have far more terms and far longer coefficients than the answer, and are never lifted.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Hashable, Iterator, Sequence
from contextlib import closing
from functools import partial
from itertools import islice, starmap
from random import Random
from typing import Any, NamedTuple, TypeVar, cast

from flint import nmod

from ...core.fields.field import Field
from ...core.fields.finite_fields import GF
from ...core.fields.rational_functions import RationalFunctionField, value_at
from ...core.fields.rationals import QQ
from ...core.monomials import Coefficient, Polynomial, TermList
from ...core.runtime.control import Control
from ...core.runtime.tasks import stream_tasks
from ...modular import images as modular
from ...modular.functions.lifting import lift_functions
from ...modular.functions.samples import Point
from ...modular.lifting import lift
from ...modular.primes import random_primes
from .runs import Runs

Value = TypeVar("Value")


class Input(NamedTuple):
    """Polynomials and their field."""

    field: Field
    polynomials: Sequence[Polynomial]


#: A computation that works alike over every field. It goes to an executor's workers, so it has to pickle.
Task = Callable[[Input, Runs], Value]


def images(given: Input, control: Control) -> Iterator[Input]:
    """Yield the input modulo random primes at which no coefficient has a zero or a pole."""
    for prime in random_primes(control):
        control.check()
        if image := _image(given, GF(prime), control.random):
            yield image


def image_pairs(given: Input, control: Control) -> Iterator[tuple[Input, Input]]:
    """Yield two of `images` for each prime, with different values of the parameters."""
    for image in images(given, control):
        if other := _image(given, image.field, control.random):
            yield image, other


def _image(given: Input, field: Field, random: Random) -> Input | None:
    """Parameters get random values, and an algebraic number becomes a root."""
    residue = given.field._residue_map(field.characteristic(), random)
    return None if residue is None else _mapped(given, field, lambda value: field._convert(residue(value)))


def _mapped(given: Input, field: Field, residue: Callable[[Coefficient], Coefficient]) -> Input | None:
    try:
        polynomials = [{monomial: residue(value) for monomial, value in f.items()} for f in given.polynomials]
    except ZeroDivisionError:
        return None
    return Input(field, polynomials) if all(all(f.values()) for f in polynomials) else None


def _fraction_at(point: Point, prime: int, value: Coefficient) -> nmod:
    return nmod(value_at(value._numerator, point, prime), prime) / value_at(value._denominator, point, prime)


def _at_image(task: Task[Value], image: Input, winners: dict[Hashable, int], control: Control) -> Value:
    return task(image, Runs(control, winners))


def modular_results(
    task: Task[Value], given: Input, runs: Runs, count: int | None = None
) -> Generator[tuple[int, Value], None, None]:
    """Yield primes and the task's results there. The first run is alone, as it settles the races for all others."""
    remaining, primes = islice(images(given, runs.control), count), []

    def arguments() -> Iterator[tuple[Any, ...]]:
        for image in remaining:
            primes.append(image.field.characteristic())
            yield task, image, runs.winners

    first = next(remaining)
    yield first.field.characteristic(), task(first, runs)
    with closing(stream_tasks(runs.control, _at_image, arguments())) as results:
        for place, result in enumerate(results):
            yield primes[place], result


def agreed(task: Task[Value], given: Input, runs: Runs) -> Value:
    """Return the first result that two primes give. It has to be something that no field enters, such as heads."""
    return modular.agreed(task(image, runs) for image in images(given, runs.control))


def is_free_of_parameters(task: Task[list[TermList]], given: Input, runs: Runs) -> bool:
    """Tell whether there are parameters, and two random values of them give one result, which `lifted` can find."""
    if not given.field._has_flint_fractions:
        return False
    first, second = ([f.as_dict() for f in task(image, runs)] for image in next(image_pairs(given, runs.control)))
    return first == second


def _as_image(prime: int, result: Sequence[TermList]) -> modular.Image:
    return modular.Image.of(prime, tuple(tuple(f.monomials) for f in result), [f.coefficients for f in result])


def lifted(task: Task[list[TermList]], given: Input, runs: Runs) -> list[TermList]:
    """Return the result of a task, whose coefficients are known to be rational, once a fresh prime agrees with it."""
    with closing(modular_results(task, given, runs)) as results:
        found = lift(starmap(_as_image, results), runs.control)
    return list(map(TermList, found.shape, found.rationals()))


def _at_points(
    task: Task[list[TermList]],
    given: Input,
    winners: dict[Hashable, int],
    prime: int,
    points: Sequence[Point],
    control: Control,
) -> list[modular.Image | None]:
    field, runs = GF(prime), Runs(control, winners)
    inputs = (_mapped(given, field, partial(_fraction_at, point, prime)) for point in points)
    return [None if image is None else _as_image(prime, task(image, runs)) for image in inputs]


def interpolated(task: Task[list[TermList]], given: Input, runs: Runs) -> list[TermList]:
    """Do as `lifted` does over QQ(a, b, ...), from runs at many points. May raise `OutOfReach`."""
    task(next(images(given, runs.control)), runs)
    found = lift_functions(
        _at_points, (task, given, runs.winners), cast(RationalFunctionField, given.field), runs.control
    )
    return list(map(TermList, found.shape, found.fractions()))


def exactly(task: Task[Value], given: Input, runs: Runs) -> Value:
    """Run a task over the input's own field, after a run modulo a prime has shown the quickest way."""
    if not runs.winners:
        task(next(images(given, runs.control)), runs)
    return task(given, runs)


def solved(task: Task[list[TermList]], given: Input, runs: Runs) -> tuple[list[TermList], bool]:
    """Return the result of a task over the input's field, and whether it is certain."""
    if given.field == QQ and not runs.control.proof:
        return lifted(task, given, runs), False
    return exactly(task, given, runs), runs.proved


def solved_generically(task: Task[list[TermList]], given: Input, runs: Runs) -> tuple[list[TermList], bool]:
    """Do as `solved` does, for a result that the parameters may well not reach. Then they never enter as symbols."""
    if runs.control.proof or not is_free_of_parameters(task, given, runs):
        return solved(task, given, runs)
    return [TermList(f.monomials, list(map(given.field, f.coefficients))) for f in lifted(task, given, runs)], False


def decided(task: Task[Value], given: Input, runs: Runs) -> Value:
    """Return a result that no field enters: exactly for a proof, and otherwise as two primes give it."""
    return (exactly if runs.control.proof else agreed)(task, given, runs)
