"""LaTeX for whatever flintgb returns, and for the containers and FLINT objects that hold it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

import flint
from flint import acb, arb, fmpq, fmpz

from ..arguments import as_names, shown
from ..errors import InputTypeError
from ..foreign import FLINT_MATRICES, FLINT_MULTIVARIATE, FLINT_UNIVARIATE, is_of
from ..indices import split_brackets
from .printing import format_sum, latex_name

_SPECIAL = {"\\": r"\backslash{}", "^": r"\^{}", "~": r"\~{}"} | {mark: "\\" + mark for mark in "#$%&_{}"}


class Typeset:
    """Gives the method ``latex``, and the display in a notebook, to a class that defines ``_latex_``, as in Sage."""

    __slots__ = ()

    def _latex_(self) -> str:
        return latex_text(repr(self))

    def latex(self) -> str:
        r"""
        Return this in LaTeX, for the inside of a formula.

        EXAMPLES::

            >>> print(WeylAlgebra(QQ, "x1")("x1^2*dx1/2").latex())
            \frac{1}{2} x_{1}^{2} \partial_{x_{1}}
        """
        return self._latex_()

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


def latex_text(text: str) -> str:
    """Return words for the inside of a formula, with their lines."""
    lines = [r"\text{" + "".join(_SPECIAL.get(mark, mark) for mark in line) + "}" for line in text.split("\n")]
    return lines[0] if len(lines) == 1 else r"\begin{array}{l}" + r" \\ ".join(lines) + r"\end{array}"


def latex_matrix(rows: Iterable[Iterable[Any]]) -> str:
    return r"\begin{pmatrix}" + r" \\ ".join(" & ".join(map(latex, row)) for row in rows) + r"\end{pmatrix}"


def latex(value: Any, variable: str = "x") -> str:
    r"""
    Return an object in LaTeX, for the inside of a formula. Digits and indices of names become subscripts.

    INPUT:

    - ``value`` -- any object of flintgb; a number, ball, polynomial or matrix of FLINT; an object of SymPy or Sage;
      or a list, tuple, set or dict of such things
    - ``variable`` -- the name for the variable of a univariate FLINT polynomial, which has none

    OUTPUT: text

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "alpha, u[1,2]")
        >>> print(latex([R("alpha^2/3 - u[1,2]"), R]))
        \left[\frac{1}{3} \alpha^{2} - u_{1,2}, \mathbb{Q}[\alpha, u_{1,2}]\right]
    """
    if hasattr(value, "_latex_") and not isinstance(value, type):
        return str(value._latex_())
    if is_of(value, "sympy", "Printable"):
        from sympy import latex as sympy_latex

        return str(sympy_latex(value))
    if isinstance(value, str):
        return latex_name(value) if split_brackets(value)[0].isidentifier() else latex_text(value)
    if value is None or isinstance(value, bool):
        return latex_text(str(value))
    if (text := _number(value) or _polynomial(value, variable)) is not None:
        return text
    if isinstance(value, FLINT_MATRICES):
        return latex_matrix(value.tolist())
    return _container(value, variable)


def _number(value: Any) -> str | None:
    if isinstance(value, int | fmpz | flint.nmod | flint.fmpz_mod):
        return str(fmpz(int(value)))
    if isinstance(value, fmpq | Fraction):
        top, bottom = fmpz(value.numerator), fmpz(value.denominator)
        return str(top) if bottom == 1 else "-" * (top < 0) + rf"\frac{{{abs(top)}}}{{{bottom}}}"
    if isinstance(value, float) and math.isinf(value):
        return "-" * (value < 0) + r"\infty"
    if isinstance(value, float | arb):
        return re.sub(r"e\+?(-?)0*([0-9]+)", r" \\cdot 10^{\1\2}", str(value)).replace("+/-", r"\pm")
    if isinstance(value, complex | acb):
        parts = [((power,), latex(part)) for power, part in enumerate((value.real, value.imag)) if not part == 0]  # noqa: SIM201
        return format_sum(parts, "i", latex=True)
    return None


def _polynomial(value: Any, variable: str) -> str | None:
    terms: Any
    if isinstance(value, FLINT_MULTIVARIATE):
        names, terms = value.context().names(), value.terms()
    elif isinstance(value, FLINT_UNIVARIATE):
        names = as_names([variable])
        terms = [((power,), number) for power, number in enumerate(value.coeffs()) if number][::-1]
    else:
        return None
    return format_sum(((monomial, latex(number)) for monomial, number in terms), [*map(latex_name, names)], latex=True)


def _container(value: Any, variable: str) -> str:
    if isinstance(value, Mapping):
        entries = (f"{latex(key)} : {latex(item, variable)}" for key, item in value.items())
        return r"\left\{" + ", ".join(entries) + r"\right\}"
    if isinstance(value, set | frozenset):
        return r"\left\{" + ", ".join(sorted(latex(item, variable) for item in value)) + r"\right\}"
    is_ours = type(value).__module__.startswith("flintgb.")
    if isinstance(value, list | tuple) or (is_ours and isinstance(value, Iterable) and hasattr(value, "__len__")):
        opening, closing = "()" if isinstance(value, tuple) else "[]"
        return rf"\left{opening}" + ", ".join(latex(item, variable) for item in value) + rf"\right{closing}"
    if is_ours:
        return latex_text(repr(value))
    raise InputTypeError(f"cannot write {shown(value)}, of type {type(value).__name__}, in LaTeX")
