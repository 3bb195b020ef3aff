"""PBW algebras as users meet them: rings, elements, ideals and bases."""
