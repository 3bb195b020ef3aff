"""Quotients by two-sided ideals, with their elements and ideals."""
