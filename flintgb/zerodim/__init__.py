"""Rings of functions on finitely many points, and Gröbner bases over them."""

from .discrete.basis import discrete_comprehensive_basis
from .element import ZeroDivisorError
from .ring import Split, ZeroDimensionalRing

__all__ = ["Split", "ZeroDimensionalRing", "ZeroDivisorError", "discrete_comprehensive_basis"]
