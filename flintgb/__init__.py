"""Gröbner bases in commutative, Weyl, q-commuting and general PBW algebras, and with parameters."""

import importlib as _importlib
import threading as _threading

__version__ = "0.1.0"

__all__ = [
    "GF",
    "QQ",
    "EnvelopingAlgebra",
    "FlintGBError",
    "FreeModule",
    "NumberField",
    "OreAlgebra",
    "PBWAlgebra",
    "PolynomialRing",
    "QuantumAffineSpace",
    "QuantumMatrices",
    "RationalFunctionField",
    "Signature",
    "Split",
    "TermOrder",
    "TimeLimitError",
    "WeylAlgebra",
    "ZeroDimensionalRing",
    "ZeroDivisorError",
    "comprehensive_basis",
    "comprehensive_system",
    "detect_order",
    "discrete_comprehensive_basis",
    "dmodules",
    "groebner_cover",
    "groebner_orders",
    "interop",
    "latex",
    "load",
    "order_for_heads",
    "quantum_plane",
    "read_ideal",
    "save",
    "show_config",
    "toric_ideal",
]

# Each public name is imported from its module on first use, so that a program pays only for the parts that it needs.
_NAMES_BY_MODULE = {
    ".configuration": ("show_config",),
    ".core.errors": ("FlintGBError", "TimeLimitError"),
    ".core.fields.finite_fields": ("GF",),
    ".core.fields.rationals": ("QQ",),
    ".core.fields.number_fields": ("NumberField",),
    ".core.orders": ("TermOrder",),
    ".core.fields.rational_functions": ("RationalFunctionField",),
    ".core.text.typesetting": ("latex",),
    ".detection": ("detect_order", "groebner_orders", "order_for_heads"),
    ".engines.result": ("Signature",),
    ".interop.problems": ("read_ideal",),
    ".interop.saving": ("load", "save"),
    ".ore": ("OreAlgebra",),
    ".parametric": ("comprehensive_basis", "comprehensive_system", "groebner_cover"),
    ".pbw.families": ("PolynomialRing", "QuantumAffineSpace", "WeylAlgebra"),
    ".pbw.modules.free_module": ("FreeModule",),
    ".pbw.toric": ("toric_ideal",),
    ".pbw.symmetries": ("EnvelopingAlgebra", "QuantumMatrices"),
    ".pbw.ring": ("PBWAlgebra",),
    ".zerodim": ("Split", "ZeroDimensionalRing", "ZeroDivisorError", "discrete_comprehensive_basis"),
}
_PACKAGES = (
    "core",
    "detection",
    "dmodules",
    "engines",
    "interop",
    "ore",
    "parametric",
    "pbw",
    "quantum_plane",
    "zerodim",
)

# Threads that enter one package through different modules would otherwise deadlock on the locks of the modules.
_importing = _threading.RLock()

# Type checkers know this name, and importing it from typing would take longer than all the rest.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import dmodules, interop, quantum_plane
    from .configuration import show_config
    from .core.errors import FlintGBError, TimeLimitError
    from .core.fields.finite_fields import GF
    from .core.fields.number_fields import NumberField
    from .core.fields.rational_functions import RationalFunctionField
    from .core.fields.rationals import QQ
    from .core.orders import TermOrder
    from .core.text.typesetting import latex
    from .detection import detect_order, groebner_orders, order_for_heads
    from .engines.result import Signature
    from .interop.problems import read_ideal
    from .interop.saving import load, save
    from .ore import OreAlgebra
    from .parametric import comprehensive_basis, comprehensive_system, groebner_cover
    from .pbw.families import PolynomialRing, QuantumAffineSpace, WeylAlgebra
    from .pbw.modules.free_module import FreeModule
    from .pbw.ring import PBWAlgebra
    from .pbw.symmetries import EnvelopingAlgebra, QuantumMatrices
    from .pbw.toric import toric_ideal
    from .zerodim import Split, ZeroDimensionalRing, ZeroDivisorError, discrete_comprehensive_basis
else:

    def __getattr__(name: str) -> object:
        module = next((module for module, names in _NAMES_BY_MODULE.items() if name in names), None)
        if module is None and name not in _PACKAGES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        with _importing:
            # The ideals and engines come with the first name, and so never count against a computation's time limit.
            _importlib.import_module(".pbw.ring", __name__)
            found = _importlib.import_module(module or f".{name}", __name__)
        globals()[name] = value = found if module is None else getattr(found, name)
        return value

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


del TYPE_CHECKING
