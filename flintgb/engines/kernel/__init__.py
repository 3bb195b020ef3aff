"""The compiled engines modulo a prime below 2^31. Without a compiler they are missing, and the FLINT engines serve."""

import warnings
from importlib import import_module

from ...core.fields import GF, QQ, Field

PRIME_BOUND = 2**31

_warned = False


def is_available() -> bool:
    """Tell whether the kernel was built, and warn the first time that it is missed."""
    global _warned
    try:
        import_module("._kernel", __name__)
    except ImportError as error:
        if not _warned:
            _warned = True
            warnings.warn(
                f"flintgb's compiled kernel is missing ({error}), so the much slower Python engines serve. "
                "Install flintgb again with a C++ compiler at hand.",
                RuntimeWarning,
                stacklevel=2,
            )
        return False
    return True


def serves(field: Field) -> bool:
    """Tell whether the kernel computes over this field: directly, or over QQ through primes."""
    return (field == QQ or (isinstance(field, GF) and field.characteristic() < PRIME_BOUND)) and is_available()


class CapacityError(Exception):
    """The problem outgrew the kernel's fixed widths. The Python engines have none."""
