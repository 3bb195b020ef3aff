"""Operators with rational coefficients: derivations, shifts and q-shifts, their ideals, and creative telescoping."""

from .algebra import OreAlgebra

__all__ = ["OreAlgebra"]
