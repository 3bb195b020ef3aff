"""Build each ``.pyx`` file of the package as an optional module. Everything else is in ``pyproject.toml``."""

import os
import runpy
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

compiled = runpy.run_path("flintgb/core/runtime/compiled.py")


def extension(source: Path) -> Extension:
    folder = str(source.parent)
    return Extension(
        ".".join(source.with_suffix("").parts),
        [source.as_posix()],
        include_dirs=[folder],
        define_macros=[("FLINTGB_STAMP", f"{compiled['stamp_of'](folder)}UL")],
        language="c++",
        # No flag names a processor: the kernel chooses its vector instructions at run time.
        extra_compile_args=["-O3", "-g0", "-std=c++17", "-fwrapv", "-pthread"],
        extra_link_args=["-pthread"],
        optional=True,
    )


class FreshBuild(build_ext):
    """Trusts nothing that an earlier build left: file times say little after a checkout."""

    def finalize_options(self) -> None:
        super().finalize_options()
        self.force, self.parallel = True, self.parallel or os.cpu_count()

    def build_extension(self, module: Extension) -> None:
        Path(self.get_ext_fullpath(module.name)).unlink(missing_ok=True)
        super().build_extension(module)


sources = sorted(Path("flintgb").rglob("*.pyx")) if compiled["can_be_compiled"]() else []
setup(ext_modules=list(map(extension, sources)), cmdclass={"build_ext": FreshBuild})
