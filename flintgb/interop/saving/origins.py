"""
Where unproved generators came from, so that ``proof=True`` can repeat that computation after a load.

A file names an operation of the table below, and never a function.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, NoReturn

from ...core.errors import InputError
from ...core.orders import TermOrder
from ...core.runtime.control import Control
from ...dmodules.holonomic.characteristic import _characteristic_ideal, _singular_locus
from ...dmodules.transforms import _adjoint, _fourier_transform
from ...pbw.element import Element
from ...pbw.ideals import cofactors, operations
from ...pbw.ideals.generated import Generated, Origin
from ...pbw.ideals.ideal import Ideal
from ...pbw.modules import submodule
from ...pbw.modules.submodule import Submodule
from ...zerodim.ring import _part, _radical
from .records import Node, Writer


def _unknown(control: Control) -> NoReturn:
    """Stand for a computation that files cannot describe. Pickles name this function."""
    raise InputError(
        "these generators were loaded from a file, and came from an unproved computation that it does not describe; "
        "repeat that with proof=True, or take them as given with ring.ideal(I.gens())"
    )


def _are_comparable(first: Generated, second: Generated) -> bool:
    first._require_comparable(second)
    return True


def _are_commutative(first: Ideal, second: Ideal) -> bool:
    return first.ring() == second.ring() and first.ring().is_commutative()


def _are_variables(ideal: Ideal, places: tuple[Any, ...]) -> bool:
    count = ideal.ring().ngens()
    return all(type(place) is int and 0 <= place < count for place in places) and len({*places}) == len(places)


def _have_derivatives(ideal: Ideal, places: tuple[Any, ...]) -> bool:
    return _are_variables(ideal, places) and all(place < len(ideal._algebra.relations) for place in places)


class _Operation(NamedTuple):
    function: Callable[..., Any]
    types: tuple[type, ...]
    #: Tells whether arguments of those types suit each other, where the function does not check that itself.
    accepts: Callable[..., bool] = lambda *arguments: True


_OPERATIONS = {
    "sum": _Operation(operations.add, (Generated, Generated), _are_comparable),
    "product": _Operation(operations.multiply, (Ideal, Ideal), _are_comparable),
    "intersection": _Operation(operations.intersection, (Ideal, Ideal), _are_comparable),
    "quotient": _Operation(operations.quotient, (Ideal, Ideal), _are_commutative),
    "saturation": _Operation(operations.saturation, (Ideal, Ideal), _are_commutative),
    "elimination": _Operation(operations.eliminate, (Ideal, tuple), _are_variables),
    "order": _Operation(operations.reorder, (Ideal, TermOrder)),
    "module_order": _Operation(submodule.reorder, (Submodule, str)),
    "syzygies": _Operation(cofactors.syzygies, (Generated,)),
    "radical": _Operation(_radical, (Ideal,)),
    "split": _Operation(_part, (Ideal, Element, int), lambda ideal, element, side: side in (0, 1)),
    "characteristic_ideal": _Operation(_characteristic_ideal, (Ideal,)),
    "singular_locus": _Operation(_singular_locus, (Ideal,)),
    "adjoint": _Operation(_adjoint, (Ideal,)),
    "fourier_transform": _Operation(
        _fourier_transform, (Ideal, tuple, bool), lambda ideal, places, inverse: _have_derivatives(ideal, places)
    ),
    "unknown": _Operation(_unknown, ()),
}


def _described(origin: Origin) -> tuple[str, tuple[Any, ...]]:
    function, arguments = origin
    for name, operation in _OPERATIONS.items():
        if operation.function is function:
            # An order can be given by its name.
            return name, (arguments[0], TermOrder(arguments[1])) if name == "order" else arguments
    return "unknown", ()


def write_origin(writer: Writer, generated: Generated) -> list[Any] | None:
    if generated._origin is None:
        return None
    # The oldest operands go first, as a chain of operations can be too long for recursion.
    waiting = [generated]
    while waiting:
        link = waiting[-1]
        arguments = () if link._origin is None else _described(link._origin)[1]
        operands = [item for item in arguments if isinstance(item, Generated) and not writer.has(item)]
        waiting += operands
        if not operands and waiting.pop() is not generated:
            writer.value(link)
    name, arguments = _described(generated._origin)
    return [name, writer.values(arguments)]


def read_origin(node: Node) -> Origin | None:
    if node.data is None:
        return None
    name, given = node.items(2)
    operation = _OPERATIONS[name.choice(list(_OPERATIONS))]
    arguments = tuple(item.value(kind) for item, kind in zip(given.items(len(operation.types)), operation.types))
    given.require(operation.accepts(*arguments), f"these are no arguments for the operation {name.data!r}")
    return operation.function, arguments
