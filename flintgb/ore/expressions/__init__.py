"""Operators and the expressions of SymPy, which is imported only when one is met."""
