"""
The optional compiled modules, each stamped with a checksum of its sources.

A failed compile does not fail the install, and so could leave an older module beside newer Python code.
``setup.py`` runs this file on its own, so it imports nothing of the package.
"""

from __future__ import annotations

import os
import sys
import zlib
from importlib import import_module

SOURCE_SUFFIXES = (".pyx", ".pxi", ".pxd", ".h")


def sources_in(folder: str) -> list[str]:
    """Return the files from which the modules of a folder are compiled, in an order that no system changes."""
    paths = (os.path.join(root, name) for root, _, names in os.walk(folder) for name in names)
    return sorted((path for path in paths if path.endswith(SOURCE_SUFFIXES)), key=lambda path: path.split(os.sep))


def stamp_of(folder: str) -> int:
    """Return the checksum of a folder's sources, which is 0 if there are none."""
    stamp = 0
    for path in sources_in(folder):
        with open(path, "rb") as source:
            stamp = zlib.crc32(source.read(), stamp)
    return stamp


def reason_for_absence(name: str) -> str | None:
    """Import a compiled module. If it is missing or stale, return why, and let all later imports of it fail."""
    try:
        module = import_module(name)
    except ImportError as error:
        return str(error)
    # A packager may leave the sources out, and then vouches for the module.
    if stamp_of(os.path.dirname(module.__file__ or "")) in (0, getattr(module, "STAMP", None)):
        return None
    sys.modules[name] = None  # type: ignore[assignment]
    package, _, leaf = name.rpartition(".")
    delattr(sys.modules[package], leaf)
    return "it was compiled from other sources than those installed"


def can_be_compiled() -> bool:
    """Tell whether this platform has the 64-bit words, and compilers with GCC's options, that the modules need."""
    return os.name == "posix" and sys.maxsize > 2**32 and sys.platform not in ("emscripten", "wasi")
