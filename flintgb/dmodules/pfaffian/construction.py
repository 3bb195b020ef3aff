"""The first-order system that is equivalent to an ideal or a submodule of finite rank."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Collection
from contextlib import suppress
from functools import partial
from typing import Any, Unpack

from ...core.errors import InputError
from ...core.monomials import Monomial
from ...core.runtime.control import Control
from ...core.runtime.race import Entrant, race
from ...engines.staircase import standard_monomials
from ...modular.images import Unlucky
from ...ore.derivations.connection import Fall
from ...ore.derivations.heads import derivative_algebra, heads_of
from ...pbw.modules.submodule import Submodule
from ...pbw.options import Options, controlled
from ..holonomic.central import at_central_values
from ..holonomic.operators import connection_of
from ..holonomic.pfaffian import PfaffianSystem, system_of
from ..weyl import System, Weyl, weyl_system
from .bases import Operators
from .border import Border
from .curves import Curve
from .frames import Frame, vector_of

__all__ = ["pfaffian_system"]

_RIVAL_SHARE = 0.1


def pfaffian_system(ideal: Any, basis: Any = None, *, along: Any = None, **options: Unpack[Options]) -> PfaffianSystem:
    r"""
    Return the connection matrices `P_i`, with `\partial_i F = P_i F` for `F = (b_1 f, \dots, b_r f)^T`.

    Here `f` is any solution of the ideal, `r` is its rank, and the `b_j` are a basis of the operators with rational
    coefficients modulo the ideal.

    INPUT:

    - ``ideal`` -- a left ideal of finite rank in a Weyl algebra of characteristic zero. For a submodule, `f` is a
      column of functions, and the `b_j` are vectors.
    - ``basis`` -- the operators `b_j`, whose coefficients may be rational functions; by default the standard
      monomials in the derivatives under degrevlex
    - ``along`` -- a curve: a dict from variables to rational functions of new names and of the other variables. The
      system is then that of `F` on the curve, and the general matrices are never formed.
    - ``options`` -- ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as in ``groebner_basis``

    OUTPUT: a :class:`~flintgb.dmodules.holonomic.pfaffian.PfaffianSystem`. Its entries are rational functions in the
    variables, central variables and parameters. The generator of a number field stands in their numerators, as a name.
    Every solution satisfies a general system, and only that the rank is no smaller rests on chance without ``proof``.
    On a curve the entries may then be interpolated too.

    EXAMPLES::

        >>> I = WeylAlgebra(RationalFunctionField(QQ, "n"), "x").ideal("x^2*dx^2 + x*dx + x^2 - n^2")
        >>> P = dmodules.pfaffian_system(I)
        >>> P.basis, P.matrices[0]
        ((1, dx), ((0, 1), ((-x^2 + n^2)/x^2, -1/x)))
        >>> dmodules.pfaffian_system(I, ["1", "x*dx"]).matrices[0]
        ((0, 1/x), ((-x^2 + n^2)/x, 0))
        >>> dmodules.pfaffian_system(I, along={"x": "t^2"})["t"]
        ((0, 2*t), ((-2*t^4 + 2*n^2)/t^3, -2/t))

    ALGORITHM:

    Solve, order by order, the linear equations that the generators and `\partial_i\partial_j = \partial_j\partial_i`
    give for the derivatives of the standard monomials. Denominators stay in factors. Where that misses a relation,
    and on a curve, solve one linear system in those derivatives of the generators that a random point shows to be
    needed.
    """
    system, weyl = weyl_system(ideal, "pfaffian_system", central=True)
    operators = Operators(weyl, weyl.space(system).rank)
    chosen = None if basis is None else operators.read(basis)
    terms = list(map(operators.terms, chosen or ()))
    curve = None if along is None else Curve(operators.field, weyl.names(weyl.variables), along)
    with controlled(options) as control:
        start = time.perf_counter()
        system._certify(control)
        frame = _frame(system, weyl, curve, {monomial for own in terms for monomial in own}, control)
        if curve is not None:
            terms = list(map(curve.pulled.terms, terms))
        forms = [frame.normal_form(vector_of(frame.fractions, own)) for own in terms]
        matrices = frame.matrices(None if chosen is None else forms)
    if chosen is None:
        chosen = [_standard_operator(system, weyl, monomial) for monomial in frame.keys]
    known = control.proof and system._origin is None, {"seconds": time.perf_counter() - start}
    variables, values = (None, None) if curve is None else (curve.variables, curve.after({}))
    return system_of(weyl.ring, chosen, matrices, *known, variables, values)


def _standard_operator(system: System, weyl: Weyl, monomial: Monomial) -> Any:
    exponents = (0,) * weyl.count + monomial[: weyl.count] + (0,) * len(weyl.central)
    operator = weyl.from_standard(weyl.standard._term(exponents)).monic()
    return operator * system.ambient_module().gens()[monomial[-1] - 1] if isinstance(system, Submodule) else operator


def _frame(system: System, weyl: Weyl, curve: Curve | None, extra: Collection[Monomial], control: Control) -> Frame:
    """Every relation that is found holds. So all are there once their number is right."""
    while True:
        counts = _counts(system, weyl, control)
        if not sum(counts) and (special := at_central_values(system, weyl, "pfaffian_system", control)) is not system:
            return _frame(special, weyl, curve, extra, control)
        with suppress(Unlucky):
            if curve is not None:
                return Border(system, weyl, sum(counts), extra, control).frame_on(curve)
            by_orders = partial(_by_orders, system, weyl, counts, control)
            with suppress(Fall):
                return by_orders(may_fall=False)
            # A late relation is the difference of long rational functions, and makes the next one longer.
            entrants = [Entrant(Border(system, weyl, sum(counts), (), control).frame), Entrant(by_orders, _RIVAL_SHARE)]
            if outcome := race(entrants, control):
                return outcome[1]


def _by_orders(system: System, weyl: Weyl, counts: list[int], control: Control, may_fall: bool = True) -> Frame:
    is_module = isinstance(system, Submodule)
    connection = connection_of(system, weyl, [] if is_module else counts, control, may_fall)
    keys, one = [monomial for layer in connection.layers for monomial in layer], connection.fractions.one
    if not (len(keys) == sum(counts) if is_module else connection.agrees_with_counts()):
        raise Unlucky
    derivatives = [{key: connection.derivative(index, {key: one}) for key in keys} for index in range(weyl.count)]
    return Frame(connection.fractions, keys, derivatives, connection.forms)


def _counts(system: System, weyl: Weyl, control: Control) -> list[int]:
    """Return the number of standard monomials of each order. For a submodule only their sum has a meaning."""
    algebra = derivative_algebra(weyl.count + (weyl.space(system).rank or 0))
    monomials = standard_monomials(algebra, heads_of(weyl.space(system), weyl.as_input(system), control), control)
    if monomials is None:
        raise InputError(
            f"pfaffian_system needs a finite holonomic rank, and the rank of this {system._noun} is infinite"
        )
    counts = Counter(map(sum, monomials))
    return [counts[order] for order in range(len(counts))]
