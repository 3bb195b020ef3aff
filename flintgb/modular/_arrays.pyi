from .plain_arrays import Lagrange, Remainders, congruent

__all__ = ["Lagrange", "Remainders", "congruent"]
