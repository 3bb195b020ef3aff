"""Gröbner bases for all values of the parameters: comprehensive systems and comprehensive bases."""

from .entry import comprehensive_basis, comprehensive_system

__all__ = ["comprehensive_basis", "comprehensive_system"]
