"""Operations that need a commutative ring."""
