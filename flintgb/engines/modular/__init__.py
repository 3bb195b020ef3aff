"""Bases over QQ from bases modulo primes."""
