"""Hard bases over a field K[t]/(f) of small degree, by the general engines with t as one more variable."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from ...core.algebra import Algebra
from ...core.fields.univariate import Univariate, univariate_ring
from ...core.monomials import TermList
from ...core.orders import TermOrder
from ...core.runtime.control import Control
from ...engines.choice import groebner_basis
from ...engines.result import Result


def basis_over_field(algebra: Algebra, generators: Sequence[TermList], modulus: Univariate, control: Control) -> Result:
    """Return the reduced basis of polynomials whose coefficients are residues modulo an irreducible polynomial."""
    polynomial = univariate_ring(algebra.field)
    if modulus.degree() == 1:
        constants = [TermList(monomials, [residue[0] for residue in residues]) for monomials, residues in generators]
        result = groebner_basis(algebra, constants, control)
        basis = [TermList(monomials, [polynomial([value]) for value in values]) for monomials, values in result.basis]
        return result._replace(basis=basis)
    rows = [*([*row, 0] for row in algebra.order.matrix()), [*algebra.unit, 1]]
    larger = Algebra(algebra.field, TermOrder.from_matrix(rows), {})
    flat = [
        larger.sort({(*m, power): c for m, residue in zip(*f) for power, c in enumerate(residue.coeffs()) if c})
        for f in [*generators, TermList([algebra.unit], [modulus])]
    ]
    # The block order looks like a hard one, but as the degree in t is bounded it is as easy as the order of the rest.
    result = groebner_basis(larger, flat, control, "f4" if algebra.has_degree_order else "auto")
    # Over a field each leading coefficient is a unit, so no head holds t but that of the modulus.
    basis = []
    for element in result.basis:
        if not element.head[-1]:
            parts = [
                (m, {e[-1]: c for e, c in terms}) for m, terms in groupby(zip(*element), lambda term: term[0][:-1])
            ]
            residues = [polynomial([part.get(power, 0) for power in range(max(part) + 1)]) for _, part in parts]
            basis.append(TermList([monomial for monomial, _ in parts], residues))
    return result._replace(basis=basis)
