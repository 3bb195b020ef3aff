"""The loops over arrays of residues: compiled, or in Python where there was no compiler."""

try:
    from ._arrays import Lagrange, Remainders, congruent
except ImportError:
    from .plain_arrays import Lagrange, Remainders, congruent

__all__ = ["Lagrange", "Remainders", "congruent"]
