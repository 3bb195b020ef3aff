"""Make a forked child independent of what the parent's other threads were doing."""

from __future__ import annotations

import os
import sys
import threading
from functools import cached_property

_PACKAGE = __name__.partition(".")[0]


def _renew_locks() -> None:
    """Give each cached property of the package a new lock. The thread that held the old one does not exist here."""
    modules = [module for name, module in list(sys.modules.items()) if name.partition(".")[0] == _PACKAGE and module]
    for kind in {value for module in modules for value in vars(module).values() if isinstance(value, type)}:
        for attribute in vars(kind).values():
            if isinstance(attribute, cached_property):
                vars(attribute)["lock"] = threading.RLock()


def prepare_for_forks() -> None:
    # Until Python 3.12, all instances of a class share one lock for each cached property.
    if sys.version_info < (3, 12) and hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=_renew_locks)
