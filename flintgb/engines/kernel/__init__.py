"""The compiled engines modulo a prime below 2^31. Without a compiler they are missing, and the FLINT engines serve."""

import warnings
from importlib import import_module
from threading import Thread

from ...core.fields.field import GF, QQ, Field

PRIME_BOUND = 2**31


class CapacityError(Exception):
    """The problem outgrew the kernel's fixed widths, or suits it badly. The Python engines take over."""


def start_thread(thread: Thread) -> bool:
    """Return False if the system has no more threads to give."""
    try:
        thread.start()
    except RuntimeError as error:
        # Ctrl-C during the wait for the new thread can come out as an error about a lock. That thread does run.
        if isinstance(error.__context__, KeyboardInterrupt) and "lock" in str(error):
            raise error.__context__ from None
        return False
    return True


def _reason_for_absence() -> str | None:
    try:
        import_module("._kernel", __name__)
    except ImportError as error:
        return str(error)
    return None


_unreported_absence = _reason_for_absence()

#: Only then can the modules that use the kernel be imported.
IS_BUILT = _unreported_absence is None


def is_available() -> bool:
    """Tell whether the kernel was built, and warn the first time that it is missed."""
    global _unreported_absence
    reason, _unreported_absence = _unreported_absence, None
    if reason is not None:
        warnings.warn(
            f"flintgb's compiled kernel is missing ({reason}), so the much slower Python engines serve. "
            "Install flintgb again with a C++ compiler at hand.",
            RuntimeWarning,
            stacklevel=2,
        )
    return IS_BUILT


def serves(field: Field) -> bool:
    """Tell whether the kernel computes over this field: directly, or over QQ through primes."""
    return (field == QQ or (isinstance(field, GF) and field.characteristic() < PRIME_BOUND)) and is_available()
