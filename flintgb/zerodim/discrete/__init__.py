"""Discrete comprehensive Gröbner bases."""

from ...core.forwardings import forwarding

__getattr__ = forwarding(__name__)
