"""What is computed from bases, on term lists."""
