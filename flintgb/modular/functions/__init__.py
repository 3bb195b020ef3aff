"""Rational functions in parameters, from their values at points."""
