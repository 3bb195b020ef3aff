"""Systems with finitely many solutions: their univariate representations, and their points."""
