"""The toric ideal of an integer matrix, as users get it."""

from __future__ import annotations

import time
from typing import Any, Unpack

from ..core.arguments import Names, as_names, fresh_name
from ..core.errors import InputError
from ..core.fields.field import Field, as_field
from ..core.fields.rationals import QQ
from ..engines.result import Result
from ..operations.commutative.toric import as_matrix, toric_binomials
from .families import PolynomialRing
from .ideals.ideal import Ideal
from .options import Options, controlled


def toric_ideal(A: Any, names: Names | None = None, base_ring: Field = QQ, **options: Unpack[Options]) -> Ideal:
    r"""
    Return the ideal of the binomials `x^u - x^v` with `Au = Av`.

    INPUT:

    - ``A`` -- an integer matrix, as a list of rows or a matrix of SymPy, NumPy, FLINT or Sage
    - ``names`` -- a variable for each column; by default ``x1, x2, ...``
    - ``base_ring`` -- the field
    - ``options`` -- ``time_limit`` and ``progress``, as in ``groebner_basis``. The result is always proved.

    OUTPUT: an ideal of a polynomial ring, whose generators are its reduced degrevlex basis

    EXAMPLES::

        >>> toric_ideal([[1, 1, 1], [0, 1, 2]]).gens()
        (x2^2 - x1*x3,)
        >>> toric_ideal([[2, -3]], "x, y").gens()
        (x^3*y^2 - 1,)

    ALGORITHM:

    Saturate the ideal of a short basis of the kernel by one variable after another, until all are invertible.
    """
    rows, field, start = as_matrix(A), as_field(base_ring), time.perf_counter()
    if names is None:
        names = [fresh_name(f"x{number + 1}", field.variable_names()) for number in range(len(rows[0]))]
    if len(names := as_names(names)) != len(rows[0]):
        raise InputError(f"there are {len(rows[0])} variables, and {len(names)} names were given")
    ring = PolynomialRing(field, names)
    with controlled(options) as control:
        ideal = ring.ideal([ring({head: 1, tail: -1}) for head, tail in toric_binomials(rows, control)])
    ideal._known_basis = ideal._as_basis(Result(ideal._terms(), True, {"engine": "toric"}), start)
    return ideal
