"""
The public API as data: each name, with the parameters of what can be called.

``python -m tests.api > tests/data/released_api.json`` records it at a release.
"""

import importlib
import inspect
import json

import flintgb

#: Users get objects of these classes without naming them, and pickles do name them.
RETURNED = [
    "core.fields.RationalField",
    "core.number_fields.AlgebraicNumber",
    "core.rational_functions.RationalFunction",
    "pbw.element.Element",
    "pbw.ideal.Ideal",
    "pbw.basis.GroebnerBasis",
    "pbw.signature_basis.SignatureBasis",
    "pbw.free_module.Vector",
    "pbw.submodule.Submodule",
    "zerodim.element.Residue",
    "zerodim.discrete.DiscreteBasis",
    "zerodim.discrete.DiscreteSegment",
    "parametric.results.ComprehensiveSystem",
    "parametric.results.ComprehensiveBasis",
    "parametric.segment.Segment",
    "core.fields.Field",
    "detection.orders.GroebnerOrders",
    "dmodules.holonomic.pfaffian.PfaffianSystem",
]


def parameters(function):
    """Return the name, the kind and the default of each parameter. A required one has no default."""
    return [
        [item.name, item.kind.name.lower(), *([] if item.default is item.empty else [repr(item.default)])]
        for item in inspect.signature(function).parameters.values()
    ]


def entries(name, value):
    """Yield each name from this one down, with its parameters, or None if it is no function."""
    yield name, parameters(value) if inspect.isroutine(value) else None
    if inspect.ismodule(value):
        for member in value.__all__:
            yield from entries(f"{name}.{member}", getattr(value, member))
    elif inspect.isclass(value):
        own = [base for base in value.__mro__ if base.__module__.startswith("flintgb")]
        for member in sorted({member for base in own for member in vars(base)}):
            is_operator = member.startswith("__") and inspect.isfunction(getattr(value, member, None))
            if is_operator and member not in ("__init__", "__new__", "__call__"):
                yield f"{name}.{member}", None
            elif is_operator or not member.startswith("_"):
                yield from entries(f"{name}.{member}", getattr(value, member))


def public_api():
    api = dict(entries("flintgb", flintgb))
    for path in RETURNED:
        module, _, name = f"flintgb.{path}".rpartition(".")
        api.update(entries(f"{module}.{name}", getattr(importlib.import_module(module), name)))
    return api


if __name__ == "__main__":
    lines = (f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in public_api().items())
    print("{\n" + ",\n".join(lines) + "\n}")
