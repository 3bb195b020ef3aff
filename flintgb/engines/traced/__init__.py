"""Bases over QQ and rational functions, from a trace that is replayed at primes and points."""
