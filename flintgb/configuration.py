"""Tell what this installation computes with."""

from __future__ import annotations

import platform

from .core.runtime.cores import available_cores
from .engines import kernel

_INSTRUCTION_SETS = {"avx512": "AVX-512", "avx2": "AVX2", "portable": "portable"}
_PACKAGES = ("python-flint", "sympy", "tqdm", "highspy", "matplotlib", "distributed")


def _kernel_in_use() -> str:
    if not kernel.IS_BUILT:
        return "missing, so the slower Python engines serve"
    from .engines.kernel._kernel import vector_instructions

    return f"compiled, with {_INSTRUCTION_SETS[vector_instructions()]} row reduction"


def _version_of(package: str) -> str:
    from importlib import metadata

    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return "not installed"


def show_config() -> None:
    """
    Print the versions in use, the kernel's instruction set, and the default number of threads.

    The kernel takes the widest of AVX-512, AVX2 and portable code that the processor has. The environment variable
    ``FLINTGB_INSTRUCTIONS``, set to ``avx2`` or ``portable`` before the import, holds it to a narrower one.

    EXAMPLES::

        >>> from flintgb.configuration import show_config
        >>> show_config()
        flintgb       0...
        kernel        ...
        threads       ...
    """
    from . import __version__

    rows = {
        "flintgb": __version__,
        "kernel": _kernel_in_use(),
        "threads": available_cores(),
        "Python": f"{platform.python_version()} on {platform.system()} {platform.machine()}",
        **{package: _version_of(package) for package in _PACKAGES},
    }
    print("\n".join(f"{name:13} {value}" for name, value in rows.items()))
