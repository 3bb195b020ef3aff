"""Exact division over QQ in the kernel, which calls the FLINT that python-flint has loaded."""

from __future__ import annotations

import ctypes
import math
import struct
import sys
from collections.abc import Callable, Sequence
from functools import cache, partial

import flint
from flint import fmpq, fmpz

from ...core.algebra import Algebra
from ...core.fields.rationals import QQ
from ...core.monomials import Monomial, Polynomial, TermList, unit_vector
from ...core.products import Check
from ...core.relations import Kind
from ...core.runtime.control import Control
from ..exact.scalars import scalars_for
from ._kernel import IntegerDivision, Trace, connect_integers
from .problem import Problem

# In the order of IntegerFunctions, in integers.h.
_FUNCTIONS = (
    *("addmul", "mul", "gcd", "lcm", "divexact", "divides", "neg"),
    *("set_signed_ui_array", "get_signed_ui_array", "size", "clear"),
)
_cleared = scalars_for(QQ, large=True).from_coefficients

_Chooser = Callable[[Monomial], int | None]


@cache
def is_connected() -> bool:
    """Hand FLINT's functions to the kernel, if they can be found and have the layout that it expects."""
    if not flint.__FLINT_VERSION__.startswith("3.") or struct.calcsize("l") != 8 or sys.byteorder != "little":
        return False
    try:
        library = ctypes.CDLL(sys.modules[fmpz.__module__].__file__)
        addresses = [ctypes.cast(getattr(library, f"fmpz_{name}"), ctypes.c_void_p).value for name in _FUNCTIONS]
    except (OSError, AttributeError):
        return False
    connect_integers(struct.pack(f"{len(addresses)}P", *addresses))
    return True


class OverBudget(Exception):
    """The exact work has passed its budget."""


class _Meter:
    """Counts work, in units of about a nanosecond that are the same on every machine."""

    def __init__(self, control: Control, budget: float) -> None:
        self._control, self._left = control, budget

    def __call__(self, work: int) -> None:
        self._control.check()
        self._left -= work
        if self._left < 0:
            raise OverBudget


def _load(polynomials: Sequence[TermList], check: Check, index: int) -> tuple[Sequence[Monomial], Sequence[fmpz]]:
    return polynomials[index].monomials, _cleared(polynomials[index].coefficients, check)[0]


def _act(algebra: Algebra, check: Check, variable: int, monomial: Monomial) -> tuple[Polynomial, Sequence[fmpz], fmpz]:
    product = algebra.products.monomial_times(unit_vector(algebra.count, variable), {monomial: fmpq(1)}, check)
    return product, *_cleared(list(product.values()), check)


class ExactDivision:
    """
    Division by a list of polynomials over QQ, which may grow. Use it only if `is_connected`.

    Everything here may raise `CapacityError`. To replay a trace, give the `problem` that recorded it.
    """

    def __init__(
        self,
        algebra: Algebra,
        polynomials: Sequence[TermList],
        control: Control,
        problem: Problem | None = None,
        budget: float = math.inf,
    ) -> None:
        self._control, check = control, control.check
        partners = [range(algebra.count) if kind is Kind.TABLE else earlier for kind, earlier in algebra.products.rules]
        kernel = (problem or Problem(algebra, [], control)).kernel
        load, act = partial(_load, polynomials, check), partial(_act, algebra, check)
        self._division = IntegerDivision(kernel, partners, load, act, _Meter(control, budget))
        self._polynomials, self._described = polynomials, 0

    def remainder(self, polynomial: Polynomial, choose: _Chooser | None = None) -> TermList:
        """Without `choose`, the shortest divisor reduces each monomial."""
        for divisor in self._polynomials[self._described :] if choose is None else ():
            self._division.add_head(divisor.head, len(divisor.monomials))
            self._described += 1
        numerators, denominator = _cleared(list(polynomial.values()), self._control.check)
        return self._fractions(*self._division.remainder(polynomial, numerators, int(denominator), choose))

    def remainder_of_multiple(self, index: int, head: Monomial, choose: _Chooser) -> TermList:
        """Return the remainder of a polynomial's multiple with this head, made monic."""
        return self._monic(*self._division.remainder_of_multiple(index, head, choose))

    def replay(self, trace: Trace) -> list[TermList] | None:
        """Return the monic outputs, or None as soon as a row's result differs from the record."""
        outputs = self._division.replay(trace, lambda rows: self._control.report("proving", rows_left=rows))
        return None if outputs is None else [self._monic(*output) for output in outputs]

    def _monic(self, monomials: list[Monomial], numerators: list[int]) -> TermList:
        return self._fractions(monomials, numerators, numerators[0] if numerators else 1)

    def _fractions(self, monomials: list[Monomial], numerators: list[int], denominator: int) -> TermList:
        common, check, values = fmpz(denominator), self._control.check, dict.fromkeys(numerators, fmpq())
        for numerator in values:
            check()
            values[numerator] = fmpq(numerator, common)
        return TermList(monomials, list(map(values.__getitem__, numerators)))
