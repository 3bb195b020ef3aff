"""The Bernstein-Sato polynomial, globally and at a point."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, Unpack, overload

from flint import fmpq_poly

from ...core.arguments import as_choice, as_names, shown
from ...core.errors import InputError, InputTypeError
from ...core.monomials import Coefficient
from ...operations.weyl.images import Input
from ...pbw.element import Element
from ...pbw.options import Options, controlled
from ...pbw.ring import PBWAlgebra
from ..functions import as_polynomial, operators_on
from .functional_equation import bernstein_operator
from .local import local_roots
from .roots import ALGORITHMS, bernstein_roots, polynomial_with_roots

__all__ = ["bernstein_sato"]


@overload
def bernstein_sato(
    f: Any,
    *,
    at: Mapping[Any, Any] | None = None,
    operator: Literal[False] = False,
    algorithm: str = "auto",
    **options: Unpack[Options],
) -> fmpq_poly: ...
@overload
def bernstein_sato(
    f: Any,
    *,
    at: Mapping[Any, Any] | None = None,
    operator: Literal[True],
    algorithm: str = "auto",
    **options: Unpack[Options],
) -> tuple[fmpq_poly, Element]: ...
def bernstein_sato(
    f: Any,
    *,
    at: Mapping[Any, Any] | None = None,
    operator: bool = False,
    algorithm: str = "auto",
    **options: Unpack[Options],
) -> fmpq_poly | tuple[fmpq_poly, Element]:
    r"""
    Return the monic `b` of least degree with `P f^{s+1} = b(s) f^s` for an operator `P` in `D[s]`.

    INPUT:

    - ``f`` -- a nonzero element of a polynomial ring of characteristic zero; parameters count as generic
    - ``at`` -- a dictionary with a value for each variable, for the local polynomial: `P` may then have denominators
      that are nonzero at this point
    - ``operator`` -- whether to return `P` as well; not with ``at``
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
        >>> dmodules.bernstein_sato("(x^2 + y^3)*(x - 1)", at={"x": 1, "y": -1})
        x^2 + 2*x + 1

    ALGORITHM:

    `b(s)/(s + 1)` is the minimal polynomial of `s` modulo `\operatorname{Ann} f^s`, `f` and its derivatives. All of
    that is computed modulo one prime, where the rational roots are read off, and again at another. ``"auto"`` first
    splits off factors in separate variables, and takes the closed form for quasi-homogeneous isolated singularities.
    """
    f = as_polynomial(f, "bernstein_sato")
    as_choice(algorithm, "algorithm", ALGORITHMS)
    if operator not in (True, False):
        raise InputTypeError(f"operator must be True or False, not {shown(operator)}")
    if operator and at is not None:
        raise InputError("the operator of a local Bernstein-Sato polynomial has denominators; leave out at or operator")
    point = None if at is None else _as_point(at, f.parent())
    given = Input(f.parent().base_ring(), [f._dict])
    with controlled(options) as control:
        roots = (
            bernstein_roots(given, algorithm, control)
            if point is None
            else local_roots(given, point, algorithm, control)
        )
        b = polynomial_with_roots(roots, control)
        if not operator:
            return b
        return b, Element(operators_on(f.parent(), 1), bernstein_operator(given, b, control))


def _as_point(at: Any, ring: PBWAlgebra) -> list[Coefficient]:
    names = ring.variable_names()
    if not isinstance(at, Mapping):
        raise InputTypeError(f"at must be a dictionary with a value for each of {', '.join(names)}, not {shown(at)}")
    values = dict(zip(as_names(list(at)), map(ring._element, at.values())))
    if values.keys() != set(names) or not all(value.is_constant() for value in values.values()):
        raise InputError(f"at must give a constant for each of {', '.join(names)} and nothing else, not {shown(at)}")
    return [next(iter(values[name]._dict.values()), ring.base_ring().zero()) for name in names]
