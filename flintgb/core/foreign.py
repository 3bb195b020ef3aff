"""
The one door to other systems and to pictures.

It recognises the objects of SymPy, Sage and FLINT by their classes, without importing any of the first two. `interop`
and `plotting` stand for the packages of those names, which lie above all that calls them:
``interop.sage_output.to_sage(f)`` loads its module at that moment.
"""

from importlib import import_module
from typing import Any

import flint

FLINT_UNIVARIATE = (flint.fmpz_poly, flint.fmpq_poly, flint.nmod_poly, flint.fmpz_mod_poly)
FLINT_MULTIVARIATE = (flint.fmpz_mpoly, flint.fmpq_mpoly, flint.nmod_mpoly, flint.fmpz_mod_mpoly)
FLINT_MATRICES = (flint.fmpz_mat, flint.fmpq_mat, flint.nmod_mat, flint.fmpz_mod_mat, flint.arb_mat, flint.acb_mat)

_PLAIN = frozenset({int, str, dict, list, tuple, flint.fmpz, flint.fmpq, flint.nmod, flint.fmpz_mod})


class _Door:
    def __init__(self, package: str) -> None:
        self._package = package

    def __getattr__(self, module: str) -> Any:
        if module.startswith("_"):
            raise AttributeError(module)
        found = vars(self)[module] = import_module(f"flintgb.{self._package}.{module}")
        return found


interop, plotting = _Door("interop"), _Door("plotting")


def is_of(value: Any, system: str, *classes: str) -> bool:
    """Tell whether `value` is an instance of a class of the package `system` that has one of these names."""
    return any(kind.__name__ in classes and kind.__module__.startswith(system + ".") for kind in type(value).__mro__)


def adopted_ball(value: Any) -> Any:
    """Return a ball of Sage as FLINT's, and anything else as it is."""
    is_ball = type(value) not in _PLAIN and is_of(value, "sage", "RealBall", "ComplexBall")
    return interop.sage_numbers.read_ball(value) if is_ball else value


def system_of(value: Any) -> str | None:
    """Return ``"sympy"``, ``"sage"`` or ``"flint"`` for one expression or polynomial of theirs, and otherwise None."""
    if type(value) in _PLAIN:
        return None
    if isinstance(value, FLINT_UNIVARIATE + FLINT_MULTIVARIATE):
        return "flint"
    if is_of(value, "sympy", "Expr", "Poly", "Equality", "DomainElement", "ANP"):
        return None if getattr(value, "is_Matrix", False) else "sympy"
    if is_of(value, "sage", "Element") and not is_of(value, "sage", "Ideal_generic", "Vector", "Matrix"):
        return "sage"
    return None
