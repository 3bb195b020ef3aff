"""
Intersections of principal left ideals in the quantum plane `y x = α x y`, after Morishima's thesis (2001).

A quantum plane is any algebra in two variables with that relation, such as ``QuantumAffineSpace(K, "x, y", α)``.
The constant α may be a parameter or a nonzero number.
"""

from .closed_forms import intersection_by_remainder, intersection_by_transfer, intersection_with_monomial
from .common_multiples import CommonMultiple, common_left_multiple, common_multiple_degree_bound
from .conjectures import ConjectureReport, check_conjectures
from .table import thesis_table
from .twists import monomial_representation, twist

__all__ = [
    "CommonMultiple",
    "ConjectureReport",
    "check_conjectures",
    "common_left_multiple",
    "common_multiple_degree_bound",
    "intersection_by_remainder",
    "intersection_by_transfer",
    "intersection_with_monomial",
    "monomial_representation",
    "thesis_table",
    "twist",
]
