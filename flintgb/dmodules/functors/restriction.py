"""The restriction and the integral of a holonomic module, and their ideals."""

from __future__ import annotations

import time
from collections.abc import Mapping
from typing import Any, Unpack

from ...core.arguments import Names, as_integer, shown
from ...core.errors import InputError
from ...core.monomials import Polynomial, add_multiple, unit_vector, with_exponent
from ...core.runtime.control import Control
from ...operations.weyl.images import Input
from ...operations.weyl.restriction import NotHolonomicError, restrict, restrict_partly
from ...operations.weyl.spaces import derivative, fourier_images, substituted
from ...pbw.element import Element
from ...pbw.ideals.generated import Generated
from ...pbw.modules.free_module import FreeModule
from ...pbw.options import Options, controlled
from ...pbw.provenance import Origin, are_places, repeatable
from ..weyl import System, Weyl, weyl_system
from .results import as_system, ring_without

__all__ = ["integration", "integration_ideal", "restriction", "restriction_ideal"]


def restriction_ideal(
    ideal: Any, variables: Names | Mapping[Any, Any], *, depth: int | None = None, **options: Unpack[Options]
) -> System:
    r"""
    Return `(I + x_1 D + \dots + x_k D) \cap D'`, whose operators kill each solution's values at `x = 0`.

    INPUT:

    - ``ideal`` -- a holonomic left ideal of a Weyl algebra of characteristic zero, or such a submodule;
      parameters count as generic
    - ``variables`` -- the variables that become zero; or a dictionary of their values, which are constants or
      polynomials in the other variables
    - ``depth`` -- use only the derivatives by those variables up to this order. That is often far quicker, needs no
      holonomic ideal, and gives a part of the result, which is all of it from some depth on.
    - ``options`` -- as in ``groebner_basis``

    OUTPUT: an ideal of the Weyl algebra `D'` on the other variables, under degrevlex. For a submodule, a submodule
    of the same rank over `D'`. The solutions must be holomorphic where they are restricted.

    EXAMPLES:

    The function `e^{xy}` at `y = 2`, and on the diagonal::

        >>> I = WeylAlgebra(QQ, "x, y").ideal("dx - y", "dy - x")
        >>> dmodules.restriction_ideal(I, {"y": 2}).gens(), dmodules.restriction_ideal(I, {"y": "x"}).gens()
        ((dx - 2,), (x - 1/2*dx,))

    ALGORITHM:

    Eliminate all generators but the class of 1 from the relations of :func:`restriction`.
    """
    return _restriction(ideal, variables, False, depth, "restriction_ideal", options)


def restriction(ideal: Any, variables: Names | Mapping[Any, Any], **options: Unpack[Options]) -> System:
    r"""
    Return the relations of the module `D/(I + x_1 D + \dots + x_k D)` over the algebra `D'` of the other variables.

    INPUT:

    - ``ideal``, ``variables``, ``options`` -- as in :func:`restriction_ideal`

    OUTPUT: a submodule `N` of some `D'^r`, with `D'^r/N` as the restriction. The positions stand for the derivatives
    by the restricted variables up to some order: `1, \partial_1, \dots, \partial_k, \partial_1^2,
    \partial_1 \partial_2, \dots`. For a submodule, each derivative has one position for each of the given ones.

    EXAMPLES:

    For `u = a e^{tx} + b e^{-tx}` on `t = 0`, the value is constant and `u_t` is a multiple of `x`::

        >>> N = dmodules.restriction(WeylAlgebra(QQ, "t, x").ideal("dt^2 - x^2", "x*dx - t*dt"), "t")
        >>> N.gens(), dmodules.holonomic_rank(N)
        (((x*dx, 0), (0, x*dx - 1)), 2)

    ALGORITHM:

    The largest integer root of the b-function along the subspace bounds the order of the derivatives, and a basis for
    the weights `(-w, w)` gives their relations (Oaku and Takayama). Only the answer is lifted from primes.
    """
    return _restriction(ideal, variables, True, None, "restriction", options)


def integration_ideal(ideal: Any, variables: Names, *, depth: int | None = None, **options: Unpack[Options]) -> System:
    r"""
    Return `(I + \partial_1 D + \dots + \partial_k D) \cap D'`, whose operators kill the integrals of solutions.

    INPUT:

    - ``ideal`` -- a holonomic left ideal of a Weyl algebra of characteristic zero, or such a submodule;
      parameters count as generic
    - ``variables`` -- the variables of integration
    - ``depth`` -- use only the moments up to this degree, as in :func:`restriction_ideal`
    - ``options`` -- as in ``groebner_basis``

    OUTPUT: an ideal of the Weyl algebra `D'` on the other variables, under degrevlex. For a submodule, a submodule
    of the same rank over `D'`. The domain of integration must leave no boundary terms.

    EXAMPLES:

    Airy's function is an integral of `e^{xt - t^3/3}`::

        >>> I = dmodules.annihilator_exp(PolynomialRing(QQ, "t, x")("x*t - t^3/3"))
        >>> dmodules.integration_ideal(I, "t").gens()
        (dx^2 - x,)

    ALGORITHM:

    Take the :func:`restriction_ideal` of the Fourier transform.
    """
    return _integration(ideal, variables, False, depth, "integration_ideal", options)


def integration(ideal: Any, variables: Names, **options: Unpack[Options]) -> System:
    r"""
    Return the relations of the module `D/(I + \partial_1 D + \dots + \partial_k D)` over the other variables' algebra.

    INPUT:

    - ``ideal``, ``variables``, ``options`` -- as in :func:`integration_ideal`

    OUTPUT: a submodule, as from :func:`restriction`. Its positions stand for the moments: the integrals of a solution
    times `1, t_1, \dots, t_k, t_1^2, t_1 t_2, \dots`.

    EXAMPLES:

    The integrals of `e^{-t^4}` and of its products with `t` and `t^2` have no linear relation::

        >>> N = dmodules.integration(WeylAlgebra(QQ, "t").ideal("dt + 4*t^3"), "t")
        >>> N.ambient_module().rank(), N.gens()
        (3, ())
    """
    return _integration(ideal, variables, True, None, "integration", options)


def _restriction(value: Any, variables: Any, whole: bool, depth: Any, what: str, options: Options) -> System:
    system, weyl = weyl_system(value, what)
    places = weyl.places_of(list(variables) if isinstance(variables, Mapping) else variables, what)
    given = variables.values() if isinstance(variables, Mapping) else [0] * len(places)
    values = tuple(map(weyl.ring._element, given))
    for name, element in zip(weyl.names(weyl.variables[place] for place in places), values):
        if not _is_value(weyl, places, element):
            raise InputError(
                f"the value of {name} must be a polynomial in the variables that remain, not {shown(element)}"
            )
    with controlled(options) as control:
        return _restricted(system, places, values, whole, _as_depth(depth), control)


def _integration(value: Any, variables: Any, whole: bool, depth: Any, what: str, options: Options) -> System:
    system, weyl = weyl_system(value, what)
    if isinstance(variables, Mapping):
        raise InputError(f"{what} takes the variables alone, and no bounds or values: {shown(variables)}")
    places = weyl.places_of(variables, what)
    with controlled(options) as control:
        return _integrated(system, places, whole, _as_depth(depth), control)


def _as_depth(depth: Any) -> int | None:
    return None if depth is None else as_integer(depth, "the depth", minimum=0)


def _is_value(weyl: Weyl, places: tuple[int, ...], element: Any) -> bool:
    remaining = {variable for place, variable in enumerate(weyl.variables) if place not in places}
    return (
        isinstance(element, Element)
        and element.parent() == weyl.ring
        and weyl.ring._algebra.support(element._dict) <= remaining
    )


def _are_variables(system: System, places: tuple[Any, ...], whole: bool, depth: int | None) -> bool:
    if depth is not None and (whole or depth < 0):
        return False
    return bool(places) and are_places(places, weyl_system(system, "restriction")[1].count)


def _are_values(system: System, places: tuple[Any, ...], values: tuple[Any, ...], *extent: Any) -> bool:
    weyl = weyl_system(system, "restriction")[1]
    are_polynomials = _are_variables(system, places, *extent) and all(
        _is_value(weyl, places, value) for value in values
    )
    return are_polynomials and len(values) == len(places)


@repeatable("restriction", Generated, tuple, tuple, bool, int | None, suit=_are_values)
def _restricted(
    system: System,
    places: tuple[int, ...],
    values: tuple[Element, ...],
    whole: bool,
    depth: int | None,
    control: Control,
) -> System:
    """Where x = g(y), the coordinate x - g is zero, and the old dy is dy - g'*dx."""
    weyl = weyl_system(system, "restriction")[1]
    size, one = weyl.ring.ngens(), weyl.ring.base_ring().one()
    images: dict[int, Polynomial] = {}
    for place, value in zip(places, values):
        if g := weyl.to_standard(value)._dict:
            images[place] = g | {unit_vector(size, place): one}
        for other in range(weyl.count):
            if slope := derivative(g, other):
                image = images.setdefault(weyl.count + other, {unit_vector(size, weyl.count + other): one})
                add_multiple(image, -one, {with_exponent(m, weyl.count + place, 1): c for m, c in slope.items()})
    return _at_zero(system, weyl, images, (_restricted, (system, places, values, whole, depth)), control)


@repeatable("integration", Generated, tuple, bool, int | None, suit=_are_variables)
def _integrated(system: System, places: tuple[int, ...], whole: bool, depth: int | None, control: Control) -> System:
    weyl = weyl_system(system, "integration")[1]
    images = fourier_images(weyl.space(system), weyl.ring.base_ring(), places)
    return _at_zero(system, weyl, images, (_integrated, (system, places, whole, depth)), control)


def _at_zero(system: System, weyl: Weyl, images: dict[int, Polynomial], origin: Origin, control: Control) -> System:
    """Restrict the image under an automorphism to where some variables are zero."""
    start, space, (_, places, *_, whole, depth) = time.perf_counter(), weyl.space(system), origin[1]
    system._certify(control)
    field, generators = weyl.as_input(system)
    moved = substituted(space, field, images, generators, control) if images else generators
    try:
        if depth is None:
            found = restrict(space, places, Input(field, moved), control, whole)
        else:
            found = restrict_partly(space, places, depth, Input(field, moved), control)
    except NotHolonomicError:
        raise NotHolonomicError(
            f"{origin[0].name} needs a holonomic {system._noun}, and this one is not holonomic; "
            "if its holonomic rank is finite, its weyl_closure is"
        ) from None
    ring, rank = ring_without(weyl, places), found.space.rank
    found = found._replace(proved=found.proved and system._origin is None)
    return as_system(ring if rank is None else FreeModule(ring, rank), found, start, origin)
