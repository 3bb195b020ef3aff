"""
Wiedemann's method: the minimal polynomial of an element t of a finite quotient, and other elements in terms of t.

For a random linear functional f, the series of the f(t^i * w) is a fraction N_w/P, where P divides the minimal
polynomial. If P has the degree of the quotient, it is the minimal polynomial, the powers of t span the quotient,
and w = N_w(t)/N_1(t). Import this only if the kernel `IS_BUILT`.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from typing import NamedTuple

from flint import nmod_poly

from ...core.runtime.control import Control
from ...core.runtime.cores import available_cores
from ..kernel._kernel import SparseMatrix

# One functional reads dense panels, and sixteen read the sparse rows. One is quicker while the panels fit the cache,
# unless they are much larger than the rows. The recurrence of sixteen costs about as much as so many further rows.
_MOST_ENTRIES_OF_PANELS = 1_500_000
_ROWS_OF_OVERHEAD = 120
# A recurrence that so many further terms obey is taken as complete.
_SPARE_TERMS = 24


class Series(NamedTuple):
    """The fractions of one functional at all probes, of which the first must be 1."""

    denominator: nmod_poly
    numerators: list[nmod_poly]


def series(matrix: SparseMatrix, prime: int, size: int, probes: int, control: Control, degree: int = 0) -> Series:
    """
    Return fractions whose denominator has at most the degree of the minimal polynomial, and most likely is that.

    `degree` is the degree to expect, if one is known.
    """
    attempts = _sequences(matrix, size, probes, degree, control)
    while True:
        first, others = next(attempts)
        denominator = nmod_poly(matrix.recurrence(first).tolist(), prime)
        found = denominator.degree()
        if len(first) >= min(2 * size, 2 * found + _SPARE_TERMS):
            break
    heads = [nmod_poly(sequence[:found].tolist()[::-1], prime) for sequence in (first, *others)]
    return Series(denominator, [(head * denominator).right_shift(found) for head in heads])


def certain_series(matrix: SparseMatrix, prime: int, size: int, probes: int, control: Control) -> Series:
    """Return fractions over the minimal polynomial. Over a small field that takes a few functionals."""
    while True:
        control.report("minimal polynomial", dimension=size)
        found = series(matrix, prime, size, probes, control)
        if found.denominator.degree() == size or not any(evaluate(matrix, found.denominator)):
            return found


def evaluate(matrix: SparseMatrix, polynomial: nmod_poly) -> array[int]:
    """Return the coordinates of a polynomial in t."""
    return matrix.evaluate(array("I", map(int, polynomial.coeffs())), 0)


def _sequences(
    matrix: SparseMatrix, size: int, probes: int, degree: int, control: Control
) -> Iterator[tuple[array[int], list[array[int]]]]:
    """Yield ever longer sequences of the first probe, each with those of the others, which are half as long or more."""
    seed, panels = control.random.getrandbits(64), matrix.panel_entries()
    most = control.threshold("most_entries_of_panels", _MOST_ENTRIES_OF_PANELS)
    is_scalar = panels <= min(most, matrix.entries() + _ROWS_OF_OVERHEAD * size)
    threads = 1 if is_scalar else min(control.thread_count(), available_cores())
    length, may_use_blocks = 2 * degree + _SPARE_TERMS if degree else 2 * _SPARE_TERMS, not is_scalar
    while True:
        length = min(length, 2 * size)
        if may_use_blocks and 8 * length > size:
            may_use_blocks = False
            if terms := matrix.block_sequences(seed, [2 * size] + [size] * (probes - 1), threads):
                yield terms[: 2 * size], [terms[at : at + size] for at in range(2 * size, len(terms), size)]
        terms = matrix.scalar_sequences(seed, length) if is_scalar else matrix.direct_sequences(seed, length, threads)
        yield terms[:length], [terms[at : at + length] for at in range(length, len(terms), length)]
        # A low degree shows at once, and most others are the size.
        length = 2 * size if is_scalar else max(2 * length, may_use_blocks * (size // 8 + 1))
