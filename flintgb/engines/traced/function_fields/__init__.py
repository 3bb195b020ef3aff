"""The engines for coefficients in a field of rational functions."""

from .entry import groebner_basis, normal_forms

__all__ = ["groebner_basis", "normal_forms"]
