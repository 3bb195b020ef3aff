"""The toric ideal of an integer matrix."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from flint import fmpz_mat

from ...core.algebra import Algebra
from ...core.arguments import as_integer, as_sequence
from ...core.errors import InputError
from ...core.fields.finite_fields import GF
from ...core.monomials import Monomial, TermList, multiply, quotient
from ...core.orders import TermOrder
from ...core.runtime.control import Control
from ...engines import choice

#: The exponents of u - v, the head first.
Binomial = tuple[Monomial, Monomial]

# Differences of monomials have one basis over all fields, so that any prime gives the exact answer.
_PRIME = 32003
_VECTORS_FOR_A_DIMENSION = 8


def as_matrix(matrix: Any) -> list[list[int]]:
    """Return the rows of an integer matrix of Python, NumPy, SymPy, FLINT or Sage. A flat list is one row."""
    items = as_sequence(matrix.tolist() if hasattr(matrix, "tolist") else matrix, "the matrix")
    if items and not any(hasattr(item, "__iter__") or hasattr(item, "__len__") for item in items):
        items = [items]
    rows = [[as_integer(entry, "an entry of the matrix") for entry in as_sequence(row, "a row")] for row in items]
    if not rows or not rows[0] or any(len(row) != len(rows[0]) for row in rows):
        raise InputError("the matrix needs at least one row and one column, and rows of equal length")
    return rows


def _kernel(rows: Sequence[Sequence[int]]) -> list[list[int]]:
    """Return a short basis of all integer vectors that the matrix sends to zero."""
    hermite, transform = fmpz_mat([list(row) for row in rows]).transpose().hnf(True)
    basis = [vector for image, vector in zip(hermite.tolist(), transform.tolist()) if not any(image)]
    return [list(map(int, vector)) for vector in fmpz_mat(basis).lll().tolist()] if basis else []


def _basis(vectors: Sequence[Sequence[int]], control: Control) -> list[Binomial]:
    """Return the degrevlex basis of the binomials of the positive and negative parts."""
    field = GF(_PRIME)
    algebra = Algebra(field, TermOrder("degrevlex")._for_variables(len(vectors[0])), {})
    generators: list[TermList] = [
        algebra.sort({tuple(max(0, sign * entry) for entry in vector): field(sign) for sign in (1, -1)})
        for vector in vectors
    ]
    return [(f.monomials[0], f.monomials[1]) for f in choice.groebner_basis(algebra, generators, control).basis]


def toric_binomials(rows: Sequence[Sequence[int]], control: Control) -> list[Binomial]:
    """
    Return the reduced degrevlex basis of the toric ideal.

    One more variable makes the lattice homogeneous. Then dividing a degrevlex basis by the last variable saturates
    by it, and each variable that needs it takes that place in turn.
    """
    vectors: list[Monomial] = [(*vector, -sum(vector)) for vector in _kernel(rows)]
    if not vectors:
        return []
    needed, vectors = _variables_to_invert(vectors), _with_short_sums(vectors)
    for done, place in enumerate(needed):
        control.report("toric ideal", done=done, of=len(needed))
        rotated = [vector[place + 1 :] + vector[: place + 1] for vector in vectors]
        saturated = (quotient(head, tail) for head, tail in _basis(rotated, control))
        vectors = [vector[-place - 1 :] + vector[: -place - 1] for vector in saturated]
    return _basis([vector[:-1] for vector in vectors], control)


def _with_short_sums(basis: Sequence[Monomial]) -> list[Monomial]:
    """More short vectors bring the ideal nearer to its saturation, which keeps the first bases small."""
    longest, found = max(sum(map(abs, vector)) for vector in basis), list(basis)
    seen = set(found)
    for place, vector in enumerate(found):
        for new in (combine(vector, other) for other in found[:place] for combine in (multiply, quotient)):
            is_new = any(new) and new not in seen and tuple([-entry for entry in new]) not in seen
            if is_new and sum(map(abs, new)) <= longest:
                if len(found) >= _VECTORS_FOR_A_DIMENSION * len(basis):
                    return found
                seen.add(new)
                found.append(new)
    return found


def _variables_to_invert(vectors: Sequence[Monomial]) -> list[int]:
    """Once one side of a binomial is invertible, the variables of the other side are too."""
    sides = [[{place for place, entry in enumerate(v[:-1]) if sign * entry > 0} for sign in (1, -1)] for v in vectors]
    units, needed = set[int](), []
    while sides := [pair for pair in sides if not units >= pair[0] | pair[1]]:
        side, other = min(((a, b) for pair in sides for a, b in (pair, pair[::-1])), key=lambda p: len(p[0] - units))
        needed += sorted(side - units)
        units |= side | other
    return needed
