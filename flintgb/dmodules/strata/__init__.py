"""How invariants of D-modules depend on parameters."""
