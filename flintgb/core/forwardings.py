"""
Keep the paths of released versions working after a module or a name has moved.

Pickles and the manual name modules. A package that has lost one, or a module that has lost a name, sets
``__getattr__ = forwarding(__name__)``.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

#: From a released module to its present one, or from ``module:name`` to the present pair. The pairs come first.
FORWARDINGS = {
    "core.fields:GF": "core.fields.finite_fields:GF",
    "core.fields:QQ": "core.fields.rationals:QQ",
    "core.fields:RationalField": "core.fields.rationals:RationalField",
    "dmodules.holonomic.pfaffian:pfaffian_system": "dmodules.pfaffian.construction:pfaffian_system",
    "dmodules.annihilators:_of_product": "pbw.provenance:operation_annihilator",
    "dmodules.annihilators:_of_symbolic_power": "pbw.provenance:operation_annihilator_fs",
    "dmodules.initial:_initial_ideal": "pbw.provenance:operation_initial_ideal",
    "interop.saving.origins:_unknown": "pbw.provenance:operation_unknown",
    "pbw.cofactors:syzygies": "pbw.provenance:operation_syzygies",
    "pbw.operations:add": "pbw.provenance:operation_sum",
    "pbw.operations:eliminate": "pbw.provenance:operation_elimination",
    "pbw.operations:intersection": "pbw.provenance:operation_intersection",
    "pbw.operations:multiply": "pbw.provenance:operation_product",
    "pbw.operations:quotient": "pbw.provenance:operation_quotient",
    "pbw.operations:reorder": "pbw.provenance:operation_order",
    "pbw.operations:saturation": "pbw.provenance:operation_saturation",
    "pbw.submodule:reorder": "pbw.provenance:operation_module_order",
    "core.fields": "core.fields.field",
    "core.number_fields": "core.fields.number_fields",
    "core.pickling": "core.fields.pickling",
    "core.rational_functions": "core.fields.rational_functions",
    "dmodules.powers": "dmodules.bfunctions.powers",
    "pbw.basis": "pbw.ideals.basis",
    "pbw.free_module": "pbw.modules.free_module",
    "pbw.generated": "pbw.ideals.generated",
    "pbw.ideal": "pbw.ideals.ideal",
    "pbw.signature_basis": "pbw.ideals.signature_basis",
    "pbw.submodule": "pbw.modules.submodule",
    "pbw.vector": "pbw.modules.vector",
    "zerodim.discrete": "zerodim.discrete.basis",
}

_PREFIX = "flintgb."


def forwarding(module: str) -> Callable[[str], Any]:
    """Return the ``__getattr__`` of a module, which finds what a released version kept there."""
    path = module.removeprefix(_PREFIX)

    def find(name: str) -> Any:
        if f"{path}:{name}" in FORWARDINGS:
            home, _, present_name = FORWARDINGS[f"{path}:{name}"].partition(":")
            return getattr(import_module(_PREFIX + home), present_name)
        if _is_released(f"{path}.{name}"):
            return import_module(f"{module}.{name}")
        # ``from package import module`` asks the package first, and must not start the import of another module.
        if path in FORWARDINGS and not name.startswith("__") and not _is_submodule(module, name):
            return getattr(import_module(_PREFIX + FORWARDINGS[path]), name)
        raise AttributeError(f"module {module!r} has no attribute {name!r}")

    return find


def _is_released(path: str) -> bool:
    return any(key.partition(":")[0] == path for key in FORWARDINGS)


def _is_submodule(module: str, name: str) -> bool:
    folders = vars(sys.modules[module]).get("__path__", ())
    return bool(folders) and PathFinder.find_spec(f"{module}.{name}", folders) is not None


class _Importer:
    """Makes a module for each released path that no longer has a file. Python asks it after all other finders."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        is_ours = name.startswith(_PREFIX) and _is_released(name.removeprefix(_PREFIX))
        return ModuleSpec(name, self) if is_ours else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = forwarding(module.__name__)


sys.meta_path.append(_Importer())
