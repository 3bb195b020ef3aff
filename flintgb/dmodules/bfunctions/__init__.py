"""Annihilators, initial ideals and b-functions."""
