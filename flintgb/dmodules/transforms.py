"""The Fourier transform and the formal adjoint, of operators and of ideals."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..core.arguments import Names, as_names, shown
from ..core.errors import InputError, InputTypeError
from ..core.monomials import Polynomial
from ..core.runtime.control import Control
from ..pbw.element import Element
from ..pbw.ideals.ideal import Ideal
from ..pbw.provenance import Origin, are_places, repeatable
from .weyl import Weyl, as_ideal, ordered_products

__all__ = ["adjoint", "fourier_transform"]

_OPPOSITE_SIDES = {"left": "right", "right": "left", "twosided": "twosided"}


def fourier_transform(operator: Any, variables: Names | None = None, inverse: bool = False) -> Any:
    r"""
    Return the image under the automorphism `x \mapsto -\partial_x`, `\partial_x \mapsto x`.

    INPUT:

    - ``operator`` -- an element of a Weyl algebra, a list of them, or an ideal
    - ``variables`` -- the variables to transform; by default all
    - ``inverse`` -- whether to take the inverse, `x \mapsto \partial_x`, `\partial_x \mapsto -x`

    OUTPUT: an element, a list, or an ideal on the same side, in the same ring

    EXAMPLES::

        >>> D = WeylAlgebra(QQ, "x, y")
        >>> dmodules.fourier_transform(D("dx^2 - x + y*dy"))
        x^2 - y*dy + dx - 1
        >>> dmodules.fourier_transform(D.ideal("dx^2 - dy"), "x").gens()
        (x^2 - dy,)
    """
    if inverse not in (True, False):
        raise InputTypeError(f"inverse must be True or False, not {shown(inverse)}")
    ideal = as_ideal(operator, "fourier_transform", "an operator or an ideal")
    weyl = Weyl(ideal.ring(), "fourier_transform")
    known = weyl.names(weyl.variables)
    chosen = known if variables is None else as_names([variables] if isinstance(variables, Element) else variables)
    for name in chosen:
        if name not in known:
            raise InputError(f"cannot transform {name}: the variables are {', '.join(known)}")
    return _shaped_like(operator, _fourier_transform(ideal, tuple(map(known.index, chosen)), bool(inverse), Control()))


def adjoint(operator: Any) -> Any:
    r"""
    Return the formal adjoint, which reverses products and sends `\partial_x` to `-\partial_x`.

    INPUT:

    - ``operator`` -- an element of a Weyl algebra, a list of them, or an ideal

    OUTPUT: an element, a list, or an ideal on the other side, in the same ring

    EXAMPLES::

        >>> D = WeylAlgebra(QQ, "x")
        >>> dmodules.adjoint(D("x*dx^2 + dx + x"))
        x*dx^2 + x + dx
        >>> J = dmodules.adjoint(D.ideal("x*dx"))
        >>> J.gens(), J.side()
        ((-x*dx - 1,), 'right')
    """
    return _shaped_like(operator, _adjoint(as_ideal(operator, "adjoint", "an operator or an ideal"), Control()))


def _shaped_like(given: Any, image: Ideal) -> Any:
    if isinstance(given, Element):
        return image.gen()
    return list(image.gens()) if isinstance(given, list | tuple) else image


def _have_derivatives(ideal: Ideal, indices: tuple[Any, ...], inverse: bool) -> bool:
    return are_places(indices, len(ideal._algebra.relations))


@repeatable("fourier_transform", Ideal, tuple, bool, suit=_have_derivatives)
def _fourier_transform(ideal: Ideal, indices: tuple[int, ...], inverse: bool, control: Control) -> Ideal:
    weyl = Weyl(ideal.ring(), "fourier_transform")
    derivatives = [weyl.count + index for index in indices]
    partners = dict(zip(indices, derivatives)) | dict(zip(derivatives, indices))
    sources = [partners.get(place, place) for place in range(weyl.ring.ngens())]

    def transform(terms: Polynomial) -> Element:
        signed = _with_signs(terms, derivatives if inverse else list(indices))
        swapped = {tuple(monomial[source] for source in sources): value for monomial, value in signed.items()}
        return ordered_products(weyl.standard, swapped, set(derivatives))

    return _image(ideal, weyl, transform, ideal.side(), (_fourier_transform, (ideal, indices, inverse)), control)


@repeatable("adjoint", Ideal)
def _adjoint(ideal: Ideal, control: Control) -> Ideal:
    weyl = Weyl(ideal.ring(), "adjoint")
    derivatives = list(range(weyl.count, 2 * weyl.count))

    def transform(terms: Polynomial) -> Element:
        return ordered_products(weyl.standard, _with_signs(terms, derivatives), set(derivatives))

    return _image(ideal, weyl, transform, _OPPOSITE_SIDES[ideal.side()], (_adjoint, (ideal,)), control)


def _with_signs(terms: Polynomial, negated: list[int]) -> Polynomial:
    return {m: -value if sum(m[place] for place in negated) % 2 else value for m, value in terms.items()}


def _image(
    ideal: Ideal, weyl: Weyl, transform: Callable[[Polynomial], Element], side: str, origin: Origin, control: Control
) -> Ideal:
    """Map the generators through the standard presentation. The image is as certain as they are."""
    ideal._certify(control)
    image = Ideal(weyl.ring, [weyl.from_standard(transform(weyl.to_standard(g)._dict)) for g in ideal.gens()], side)
    image._origin = None if ideal._origin is None else origin
    return image
