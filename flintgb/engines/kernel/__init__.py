"""The compiled engines over finite fields. Without a compiler they are missing, and the FLINT engines serve."""

import warnings
from threading import Thread

from ...core.fields.field import Field
from ...core.runtime.compiled import can_be_compiled, reason_for_absence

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


_unreported_absence = reason_for_absence(f"{__name__}._kernel")

#: Only then can the modules that use the kernel be imported.
IS_BUILT = _unreported_absence is None


def is_available() -> bool:
    """Tell whether the kernel was built, and warn the first time that it is missed."""
    global _unreported_absence
    reason, _unreported_absence = _unreported_absence, None
    if reason is not None:
        advice = "Install flintgb again with a C++ compiler at hand."
        if not can_be_compiled():
            advice = "It runs only on 64-bit POSIX systems, such as Linux, or WSL under Windows."
        warnings.warn(
            f"flintgb's compiled kernel is missing ({reason}), so the much slower Python engines serve. {advice}",
            RuntimeWarning,
            stacklevel=2,
        )
    return IS_BUILT


def serves(field: Field) -> bool:
    """Tell whether all that the kernel does at a small prime serves this field: directly, or over QQ by lifting."""
    return field.is_prime_field() and field.characteristic() < PRIME_BOUND and is_available()


def computes_in(field: Field) -> bool:
    """Tell whether the kernel has this field's own arithmetic. A run in a huge one still raises `CapacityError`."""
    return field._kernel_modulus() is not None and is_available()
