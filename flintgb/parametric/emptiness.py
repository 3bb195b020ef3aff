"""
Questions about large sets of parameter values that have a yes or a no for an answer.

Over QQ they are asked modulo a prime, unless a proof is demanded. That spares the long numbers of all the bases.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..core.algebra import Algebra
from ..core.fields.field import Field
from ..core.monomials import Polynomial, add_terms, unit_vector
from ..core.orders import TermOrder
from ..operations.commutative.images import field_images, random_number
from ..operations.commutative.workspace import ReducedIdeal, Workspace
from .space import Basis, Condition, ParameterSpace, size


def _images(space: ParameterSpace, *lists: Sequence[Condition]) -> tuple[Field, list[list[Polynomial]]]:
    terms = [list(map(space.terms, conditions)) for conditions in lists]
    if not space.control.proof and not space.field.characteristic():
        space.proved = False
        for field, image in field_images(space.field, space.control):
            try:
                return field, [[add_terms({}, zip(f[0], map(image, f[1]))) for f in part] for part in terms]
            except ZeroDivisionError:
                continue
    return space.field, [[f.as_dict() for f in part] for part in terms]


def _ideal(space: ParameterSpace, field: Field, equations: list[Polynomial]) -> ReducedIdeal:
    workspace = Workspace(space.algebra().replaced(field, {}), space.control)
    ideal = workspace.ideal(map(workspace.algebra.sort, equations))
    space.proved &= workspace.proved
    return ideal


def terms_of_basis(space: ParameterSpace, equations: Sequence[Condition]) -> int:
    """Return about the number of terms in the reduced basis."""
    field, (images,) = _images(space, equations)
    return sum(len(polynomial.monomials) for polynomial in _ideal(space, field, images).basis)


def has_points(space: ParameterSpace, zero: Sequence[Condition], holes: Sequence[Sequence[Condition]]) -> bool:
    """Tell whether some common zero lies in none of the holes. Mostly a slice of dimension zero shows one."""
    field, (equations, *inequations) = _images(space, zero, *holes)
    control, count, ideal = space.control, space.count, _ideal(space, field, equations)
    if ideal.is_one() or any(all(ideal.workspace.algebra.sort(f) in ideal for f in hole) for hole in inequations):
        return False
    equations = [polynomial.as_dict() for polynomial in ideal.basis]

    def combination(polynomials: Sequence[Polynomial]) -> Polynomial:
        factors = [random_number(field, control, 100) if len(polynomials) > 1 else 1 for _ in polynomials]
        return add_terms({}, [(m, factor * value) for factor, f in zip(factors, polynomials) for m, value in f.items()])

    linear = [{monomial: field.one()} for monomial in [(0,) * count, *(unit_vector(count, i) for i in range(count))]]
    planes = [combination(linear) for _ in range(ideal.dimension)]
    combined = [[combination(hole)] for hole in inequations]
    if _is_solvable(space, field, [*equations, *planes], combined):
        return True
    return _is_solvable(space, field, equations, inequations if field == space.field else combined)


def _is_solvable(
    space: ParameterSpace, field: Field, equations: list[Polynomial], holes: list[list[Polynomial]]
) -> bool:
    """A point is outside a hole just if t_1*g_1 + ... + t_k*g_k = 1 has a solution there."""
    extra, done = sum(map(len, holes)), 0
    algebra = Algebra(field, TermOrder("degrevlex")._for_variables(extra + space.count), {})
    generators = [{(0,) * extra + monomial: value for monomial, value in f.items()} for f in equations]
    for hole in holes:
        terms = {unit_vector(extra, done + i) + m: value for i, f in enumerate(hole) for m, value in f.items()}
        generators.append({**terms, algebra.unit: -field.one()})
        done += len(hole)
    basis = space.run_engine(algebra, [algebra.sort(generator) for generator in generators if generator])
    return not basis or any(basis[0].head)


def fewest_generators(
    space: ParameterSpace, zero: Basis, conditions: Sequence[Condition], few: int = 2
) -> list[Condition]:
    """Drop the polynomials that simpler ones and a basis generate, unless there are only a `few`."""
    if len(conditions := sorted(conditions, key=size)) <= few:
        return conditions
    field, (equations, images) = _images(space, zero, conditions)
    ideal, kept = _ideal(space, field, equations), []
    workspace = ideal.workspace
    for condition, image in zip(conditions, images):
        if (larger := ideal.plus([workspace.algebra.sort(image)])) is not ideal:
            ideal = larger
            kept.append(condition)
    space.proved &= workspace.proved
    return kept
