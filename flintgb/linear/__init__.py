"""Linear algebra: echelon forms, kernels, minimal polynomials and linear programs."""
