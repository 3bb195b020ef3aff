"""Matrices whose entries depend on parameters: elimination at many points, and the relations among rows."""
