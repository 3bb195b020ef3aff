"""Pfaffian systems: how they are made, moved along curves and to other bases, and solved."""
