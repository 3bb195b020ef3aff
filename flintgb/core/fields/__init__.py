"""The coefficient fields."""

from ..forwardings import forwarding

__getattr__ = forwarding(__name__)
