"""What the layers above may know of the compiled engines, in order to choose a method. They never import the kernel."""

from __future__ import annotations

from ..core.fields.field import Field
from . import kernel
from .kernel import CapacityError

__all__ = ["HAS_TRACES", "CapacityError", "runs_at_small_primes"]

#: Only then can the engines that replay a trace be imported. They raise `CapacityError` where a problem outgrows them.
HAS_TRACES = kernel.IS_BUILT


def runs_at_small_primes(field: Field) -> bool:
    """Tell whether bases over this field are computed in compiled code at small primes: directly, or by lifting."""
    return kernel.serves(field)
