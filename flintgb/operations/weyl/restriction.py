"""
The restriction M/(x_1*M + ... + x_k*M) of a holonomic module M to where some variables are zero.

Finding out how many derivatives matter (`bounds`) often costs a hundred times more than their relations do.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ...core.errors import InputError
from ...core.fields import factoring
from ...core.fields.rationals import QQ
from ...core.fields.univariate import univariate_ring
from ...core.monomials import Monomial, TermList
from ...core.runtime.control import Control
from ...modular.images import agreed
from .bounds import LARGEST_GUESS, bound, largest_root
from .images import Input, image_pairs, images, solved, solved_generically
from .minimal_polynomials import coefficients_of
from .relations import Subspace
from .runs import Runs
from .spaces import Space


class Restricted(NamedTuple):
    """The reduced basis of some relations, under degrevlex before positions, in the other variables."""

    space: Space
    basis: list[TermList]
    proved: bool


class NotHolonomicError(InputError):
    """A computation needs a holonomic ideal or submodule."""


def restrict(space: Space, variables: Sequence[int], given: Input, control: Control, whole: bool = False) -> Restricted:
    """
    Return the relations among the classes of the generators, or if `whole` among all of `derivative_monomials` of them.

    The space has no central variables. Parameters count as generic.
    """
    subspace, runs = Subspace(space, tuple(variables), (1,) * len(variables)), Runs(control)
    if given.field != QQ and not control.proof and not whole and (basis := _guided(subspace, given, runs)) is not None:
        return Restricted(subspace.remaining(space.rank), basis, False)
    found, proved = solved_generically(partial(_restricted, subspace, whole, None), given, runs)
    if not found:
        raise NotHolonomicError("the system is not holonomic")
    root = largest_root(given.field, found[0], whole) or 0
    if root > LARGEST_GUESS:
        found, proved = solved_generically(partial(_restricted, subspace, whole, root), given, runs)
    rank = len(space.positions()) * math.comb(root + len(variables), root) if whole else space.rank
    return Restricted(subspace.remaining(rank), found[1:], proved)


def restrict_partly(space: Space, variables: Sequence[int], depth: int, given: Input, control: Control) -> Restricted:
    """Return those of the relations among the generators that the derivatives up to an order show."""
    subspace = Subspace(space, tuple(variables), (1,) * len(variables))
    return Restricted(subspace.remaining(space.rank), *solved(partial(_partly, subspace, depth), given, Runs(control)))


def _restricted(subspace: Subspace, whole: bool, root: int | None, given: Input, runs: Runs) -> list[TermList]:
    """Return a part of the b-function and then the basis, or nothing if the system is not holonomic."""
    if (found := bound(subspace, whole, given, runs)) is None:
        return []
    if (root := root or largest_root(given.field, found.b, whole)) is None:
        space = subspace.remaining(len(subspace.space.positions()) if whole else subspace.space.rank)
        return [found.b, *(TermList([(0,) * space.size + end], [given.field.one()]) for end in space.positions())]
    return [found.b, *found.subspace.relations(found.operators, root + found.slack, whole, runs)]


def _partly(subspace: Subspace, depth: int, given: Input, runs: Runs) -> list[TermList]:
    """Multiples of a basis under degrevlex show most relations at a far smaller depth than those of the generators."""
    basis = runs.basis("operators", subspace.space.algebra(given.field), given.polynomials)
    operators = [*given.polynomials, *(f.as_dict() for f in reversed(basis))]
    return subspace.relations(Input(given.field, operators), depth, False, runs)


def _guided(subspace: Subspace, given: Input, runs: Runs) -> list[TermList] | None:
    """
    Bound the derivatives only modulo primes, where the parameters have values. Return None where that cannot decide.

    Over the field itself, take just the depth at which the heads are all there. Each relation that it gives is right.
    """
    heads = agreed(_heads(subspace, pair, runs) for pair in image_pairs(given, runs.control))
    if heads is None:
        return None
    image, depth = next(images(given, runs.control)), 0
    while _heads_of(_partly(subspace, depth, image, runs)) != heads:
        image, depth = next(images(given, runs.control)), depth + 1 + depth // 8
    basis = _partly(subspace, depth, given, runs)
    return basis if _heads_of(basis) == heads else None


def _heads(subspace: Subspace, pair: tuple[Input, Input], runs: Runs) -> tuple[Monomial, ...] | None:
    """Return None if the system is not holonomic, or if a root that no parameter moves may be a large integer."""
    field, results = pair[0].field, [_restricted(subspace, False, None, image, runs) for image in pair]
    if not all(results):
        return None
    first, second = (univariate_ring(field)(coefficients_of(result[0], field)) for result in results)
    residues = (int(root) for root, _ in factoring.roots(first.gcd(second)))
    is_doubtful = any(LARGEST_GUESS < residue < field.characteristic() - LARGEST_GUESS for residue in residues)
    return None if is_doubtful else _heads_of(results[0][1:])


def _heads_of(basis: Sequence[TermList]) -> tuple[Monomial, ...]:
    return tuple(f.head for f in basis)
