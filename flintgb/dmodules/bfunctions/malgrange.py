"""The Bernstein-Sato polynomial as the b-function of Malgrange's ideal."""

from __future__ import annotations

from ...core.fields.field import Field
from ...core.monomials import Coefficient, Polynomial, unit_vector
from ...operations.weyl.images import Input
from ...operations.weyl.initial import indicial_polynomial, weighted_basis
from ...operations.weyl.runs import Runs
from ...operations.weyl.spaces import Space, padded
from .powers import gradient, layouts, variable_count


def malgrange_polynomial(field: Field, f: Polynomial, runs: Runs) -> list[Coefficient]:
    """
    Return the coefficients of B, where B(-s - 1) is the Bernstein-Sato polynomial up to sign.

    B is the b-function along t = 0 of <t - f, dx_i + f_i*dt>. Noro's grading makes these generators nearly homogeneous.
    """
    ranking = layouts(f)[0].ranking
    f = {tuple(monomial[index] for index in ranking): value for monomial, value in f.items()}
    count, one, degree = variable_count(f), field.one(), max(map(sum, f))
    size = 2 * count + 2
    generators = [padded(f, (0,) * (count + 2)) | {unit_vector(size, count): -one}]
    for index, part in enumerate(gradient(f)):
        generators.append(padded(part, (0,) * (count + 1) + (1,)) | {unit_vector(size, count + 1 + index): one})
    grading = (1,) * count + (degree,) * (count + 1) + (1,)
    weights = unit_vector(count + 1, count)
    basis = weighted_basis(Space(count + 1, size), weights, Input(field, generators), runs, grading=grading)
    return indicial_polynomial(basis, runs)
