"""Gröbner bases for all values of the parameters: comprehensive systems, covers and bases."""

from .entry import comprehensive_basis, comprehensive_system, groebner_cover

__all__ = ["comprehensive_basis", "comprehensive_system", "groebner_cover"]
