"""Ideals of derivations: their heads by linear algebra at a point, and their normal forms order by order."""
