"""Problem files for msolve."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..core.errors import InputError
from ..core.text.printing import format_sum
from ..pbw.element import Element
from ..pbw.ring import PBWAlgebra
from .names import legal_names

# msolve cuts its input at every comma and sign.
_NAME = re.compile(r"\w+(?:\[[0-9]+\])*", re.ASCII)
_BOUND = 2**31


def write_problem(ring: PBWAlgebra, generators: Sequence[Element]) -> str:
    """Return the variables, the characteristic and the nonzero generators."""
    field = ring.base_ring()
    if not ring.is_commutative() or field.variable_names() or not ring.ngens():
        raise InputError(
            f"msolve has polynomial rings over QQ and GF(p), and not the {ring}; to_singular writes any PBW algebra"
        )
    if field.characteristic() >= _BOUND:
        raise InputError(f"msolve has no Gröbner bases over {field}: the prime must be below 2^31")
    if any(generator.degree() >= _BOUND for generator in generators):
        raise InputError("msolve has no degrees of 2^31 or more")
    names = legal_names(ring.variable_names(), _NAME.fullmatch)
    sums = [
        format_sum(((monomial, field._format(value)) for monomial, value in zip(*generator._terms)), names)
        for generator in generators
        if generator
    ]
    return f"{','.join(names)}\n{field.characteristic()}\n" + (",\n".join(sums).replace(" ", "") or "0") + "\n"
