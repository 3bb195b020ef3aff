"""The global Bernstein-Sato polynomial."""

from __future__ import annotations

from typing import Literal, Unpack, overload

from flint import fmpq_poly

from ...core.arguments import as_choice, shown
from ...core.errors import InputTypeError
from ...operations.weyl.images import Input
from ...pbw.element import Element
from ...pbw.options import Options, controlled
from ..functions import as_polynomial, operators_on
from .functional_equation import bernstein_operator
from .roots import ALGORITHMS, bernstein_roots, polynomial_with_roots

__all__ = ["bernstein_sato"]


@overload
def bernstein_sato(
    f: Element, *, operator: Literal[False] = False, algorithm: str = "auto", **options: Unpack[Options]
) -> fmpq_poly: ...
@overload
def bernstein_sato(
    f: Element, *, operator: Literal[True], algorithm: str = "auto", **options: Unpack[Options]
) -> tuple[fmpq_poly, Element]: ...
def bernstein_sato(
    f: Element, *, operator: bool = False, algorithm: str = "auto", **options: Unpack[Options]
) -> fmpq_poly | tuple[fmpq_poly, Element]:
    r"""
    Return the monic `b` of least degree with `P f^{s+1} = b(s) f^s` for an operator `P` in `D[s]`.

    INPUT:

    - ``f`` -- a nonzero element of a polynomial ring of characteristic zero; parameters count as generic
    - ``operator`` -- whether to return `P` as well
    - ``algorithm`` -- ``"auto"``; ``"annihilator"`` for the route through `\operatorname{Ann} f^s`; or ``"initial"``
      for the one through the initial ideal of Malgrange's ideal. All give the same polynomial.
    - ``options`` -- ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as in ``groebner_basis``

    OUTPUT: a ``flint.fmpq_poly``, which FLINT prints in ``x``. With ``operator=True``, the pair of it and `P`, which
    lies in the ring of :func:`annihilator_fs`. Without ``proof``, they may rest on random primes.

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "x, y")
        >>> sorted(dmodules.bernstein_sato(R("x^2 + y^3")).roots())
        [(-7/6, 1), (-1, 1), (-5/6, 1)]
        >>> dmodules.bernstein_sato(R("x^2 + y^2"), operator=True)
        (x^2 + 2*x + 1, 1/4*dx^2 + 1/4*dy^2)

    ALGORITHM:

    `b(s)/(s + 1)` is the minimal polynomial of `s` modulo `\operatorname{Ann} f^s`, `f` and its derivatives. All of
    that is computed modulo one prime, where the rational roots are read off, and again at another. ``"auto"`` first
    splits off factors in separate variables, and takes the closed form for quasi-homogeneous isolated singularities.
    """
    f = as_polynomial(f, "bernstein_sato")
    as_choice(algorithm, "algorithm", ALGORITHMS)
    if operator not in (True, False):
        raise InputTypeError(f"operator must be True or False, not {shown(operator)}")
    given = Input(f.parent().base_ring(), [f._dict])
    with controlled(options) as control:
        b = polynomial_with_roots(bernstein_roots(given, algorithm, control), control)
        if not operator:
            return b
        return b, Element(operators_on(f.parent(), with_s=True), bernstein_operator(given, b, control))
