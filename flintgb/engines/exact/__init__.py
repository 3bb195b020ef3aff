"""Buchberger's and the signature algorithm on FLINT coefficients, for every field."""
