"""
The structure constants of the classical Lie algebras and of G2, in a Chevalley basis.

Types A and D act on the weights of their defining representations, each simple root vector moving a weight to the
next. The other types are fixed points of a symmetry of those: their simple root vectors are sums over its orbits.
"""

from __future__ import annotations

import re
from itertools import combinations, product

from flint import fmpq

from ..core.errors import InputError
from ..core.fields.rationals import QQ
from ..core.monomials import unit_vector
from ..core.runtime.control import Control
from ..linear.echelon import solve

#: The nonzero entries of a matrix, by row and column.
Matrix = dict[tuple[int, int], fmpq]
#: For (later, earlier), the bracket of those two as the integer coefficient of each generator.
Brackets = dict[tuple[int, int], dict[int, fmpq]]

# Checking the Jacobi identity takes the cube of the dimension.
_LARGEST_DIMENSION = 150


def lie_algebra(name: str) -> tuple[list[str], Brackets]:
    """Return the generators' names and their brackets, for a name such as ``sl3``, ``so(5)`` or ``G2``."""
    match = re.fullmatch(r"(gl|sl|so|sp|[a-dg])_?[({]?([0-9]{1,3})[)}]?", name.replace(" ", "").lower())
    if not match:
        raise InputError(
            f"unknown Lie algebra {name!r}; name one such as gl2, sl3, so5, sp4, B2 or G2, or give brackets"
        )
    kind, size = match[1], int(match[2])
    if size * size > 4 * _LARGEST_DIMENSION or len(basis := _basis(name, kind, size)) > _LARGEST_DIMENSION:
        raise InputError(f"{name} is too large; the limit is the dimension {_LARGEST_DIMENSION}")
    return list(basis), _structure_constants(list(basis.values()))


def _basis(name: str, kind: str, size: int) -> dict[str, Matrix]:
    if kind == "gl" and size:
        cells = product(range(size), repeat=2)
        return {f"e{i + 1}{'_' * (size > 9)}{j + 1}": {(i, j): fmpq(1)} for i, j in cells}
    letter, rank = {
        "sl": ("a", size - 1),
        "so": ("b" if size % 2 else "d", size // 2),
        "sp": ("c", 0 if size % 2 else size // 2),
    }.get(kind, (kind, size))
    if rank < 1 + (letter == "d") or (letter == "g" and rank != 2):
        raise InputError(f"there is no semisimple Lie algebra {name}")
    raising = _simple_root_vectors(letter, rank)
    lowering = [{cell[::-1]: value for cell, value in matrix.items()} for matrix in raising]
    families = {
        "e": _root_vectors(raising, 1),
        "f": _root_vectors(lowering, -1),
        "h": list(map(_bracket, raising, lowering)),
    }
    return {
        stem + str(number) * (rank > 1): matrix
        for stem, matrices in families.items()
        for number, matrix in enumerate(matrices, 1)
    }


def _simple_root_vectors(letter: str, rank: int) -> list[Matrix]:
    one = fmpq(1)
    if letter == "a":
        return [{(i, i + 1): one} for i in range(rank)]
    if letter == "d":
        last = 2 * rank - 1
        chain = [{(i, i + 1): one, (last - i - 1, last - i): one} for i in range(rank - 1)]
        return [*chain, {(rank - 2, rank): one, (rank - 1, rank + 1): one}]
    if letter == "c":
        unfolded = _simple_root_vectors("a", 2 * rank - 1)
        return [unfolded[i] | unfolded[-1 - i] for i in range(rank)]
    if letter == "b":
        *chain, first, second = _simple_root_vectors("d", rank + 1)
        return [*chain, first | second]
    first, middle, second, third = _simple_root_vectors("d", 4)
    return [first | second | third, middle]


def _bracket(left: Matrix, right: Matrix, scale: fmpq | int = 1) -> Matrix:
    total: Matrix = {}
    for ((i, j), first), ((k, m), second) in product(left.items(), right.items()):
        if j == k:
            total[i, m] = total.get((i, m), fmpq(0)) + first * second
        if m == i:
            total[k, j] = total.get((k, j), fmpq(0)) - first * second
    return {cell: value * scale for cell, value in total.items() if value}


def _root_vectors(simple: list[Matrix], sign: int) -> list[Matrix]:
    """Return them by rising height. Dividing by the length of the root string so far keeps all constants integral."""
    roots = [unit_vector(len(simple), index) for index in range(len(simple))]
    vectors = dict(zip(roots, simple))
    for root in roots:
        for index, matrix in enumerate(simple):
            string = [(*root[:index], root[index] + step, *root[index + 1 :]) for step in (1, 0, -1, -2, -3)]
            scale = fmpq(sign, sum(lower in vectors for lower in string[1:]))
            if string[0] not in vectors and (higher := _bracket(matrix, vectors[root], scale)):
                vectors[string[0]] = higher
                roots.append(string[0])
    return list(vectors.values())


def _structure_constants(basis: list[Matrix]) -> Brackets:
    pairs = [pair[::-1] for pair in combinations(range(len(basis)), 2)]
    found = {pair: matrix for pair in pairs if (matrix := _bracket(basis[pair[0]], basis[pair[1]]))}
    return {pair: terms or {} for pair, terms in zip(found, solve(QQ, basis, list(found.values()), Control()))}
