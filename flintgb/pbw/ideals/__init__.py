"""Ideals and their bases, as users hold them."""
