"""Restriction, integration and the Weyl closure."""
