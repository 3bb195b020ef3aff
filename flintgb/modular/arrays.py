"""The loops over arrays of residues: compiled, or in Python where there was no compiler."""

from ..core.runtime.compiled import reason_for_absence

if reason_for_absence(f"{__package__}._arrays") is None:
    from ._arrays import Lagrange, Remainders, congruent
else:
    from .plain_arrays import Lagrange, Remainders, congruent

__all__ = ["Lagrange", "Remainders", "congruent"]
