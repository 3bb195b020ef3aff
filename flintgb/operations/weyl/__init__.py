"""What is computed from bases in Weyl algebras, on term lists: initial ideals, symbols, restriction and closure."""
