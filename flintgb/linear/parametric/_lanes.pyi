from .plain_lanes import LANES, Elimination, monomial_values

__all__ = ["LANES", "Elimination", "monomial_values"]
