"""Imports run one way between the packages, and the public names load on first use."""

import ast
import importlib.util
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from itertools import accumulate
from pathlib import Path

import pytest

import flintgb

ROOT = Path(flintgb.__file__).parent

#: Each imports only from those before it.
ORDER = [
    *("core", "modular", "linear", "engines", "operations", "pbw", "zerodim", "parametric", "detection"),
    *("quantum_plane", "ore", "dmodules", "interop", "plotting", "configuration", "__init__", "__main__"),
]


def imports(node, package, is_for_types=False):
    """Yield each module or name that is imported, in functions too, and whether only a type checker reads that."""
    if isinstance(node, ast.Import):
        yield from ((alias.name, is_for_types) for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        module = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
        yield from ((f"{module}.{alias.name}", is_for_types) for alias in node.names)
    guarded = node.body if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING" else []
    for child in ast.iter_child_nodes(node):
        yield from imports(child, package, is_for_types or child in guarded)


@pytest.fixture(scope="module")
def modules():
    """The imports of each module and package, by its full name."""
    found = {}
    for path in ROOT.rglob("*.py"):
        parts = path.relative_to(ROOT.parent).with_suffix("").parts
        name, package = ".".join(parts).removesuffix(".__init__"), ".".join(parts[:-1])
        found[name] = list(imports(ast.parse(path.read_bytes()), package))
    return found


def part(name):
    """Return the entry of `ORDER` that holds a module, or that defines a name."""
    top = (name + ".__init__").split(".")[1]
    return top if (ROOT / top).is_dir() or (ROOT / f"{top}.py").exists() else "__init__"


def test_imports_run_one_way(modules):
    backwards = [
        (module, name)
        for module, found in modules.items()
        for name, _ in found
        if name.startswith("flintgb") and name != "flintgb.__version__"
        if ORDER.index(part(name)) > ORDER.index(part(module))
    ]
    assert backwards == []


def test_features_reach_the_kernel_through_the_engines(modules):
    """The configuration only reports on the kernel."""
    users = {
        module
        for module, found in modules.items()
        if any(f"{name}.".startswith("flintgb.engines.kernel.") for name, _ in found)
    }
    assert {module for module in users if part(module) != "engines"} == {"flintgb.configuration"}


def test_no_files_import_each_other_in_a_circle(modules):
    """A pickle or a worker enters the package anywhere, and an element may name its ring only as a type."""
    sorter = TopologicalSorter()
    for module, found in modules.items():
        for name in (name for name, is_for_types in found if not is_for_types):
            # The packages on the way run too, but for those around this module, which have started already.
            path = [prefix for prefix in accumulate(name.split("."), "{}.{}".format) if prefix in modules]
            sorter.add(module, *(step for step in path if not f"{module}.".startswith(f"{step}.")))
    order = list(sorter.static_order())
    assert order.index("flintgb.core.fields") < order.index("flintgb.pbw.ideals.ideal")


def test_only_the_door_and_the_tables_import_by_name():
    sources = {path.relative_to(ROOT).as_posix(): path.read_text("utf-8") for path in ROOT.rglob("*.py")}
    ours = re.compile(r'import_module\((?!f?"sage|next\(filter)')
    assert {name for name, text in sources.items() if ours.search(text)} == {
        *("__init__.py", "core/foreign.py", "core/forwardings.py", "core/runtime/compiled.py", "pbw/provenance.py")
    }


def run(script, *arguments):
    result = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True, cwd=ROOT.parent)
    assert result.returncode == 0, result.stderr
    return result.stdout.split()


def test_importing_the_package_loads_nothing_else():
    loaded = run("import sys, flintgb; print(*sys.modules)")
    assert [name for name in loaded if name.startswith("flint")] == ["flintgb"]


def test_no_public_name_loads_a_large_library():
    loaded = run("import sys; from flintgb import *; print(*sys.modules)")
    assert {"sympy", "highspy", "numpy", "tqdm", "matplotlib", "distributed", "sage"}.isdisjoint(loaded)


def test_threads_can_ask_for_the_first_names_at_once():
    script = """
import flintgb
from concurrent.futures import ThreadPoolExecutor
print(len(list(ThreadPoolExecutor(16).map(lambda name: getattr(flintgb, name), flintgb.__all__))))
print(flintgb.core.errors.InputError.__name__)
"""
    assert run(script) == [str(len(flintgb.__all__)), "InputError"]


def test_type_checkers_see_the_same_names():
    block = next(node for node in ast.parse((ROOT / "__init__.py").read_bytes()).body if isinstance(node, ast.If))
    declared = {}
    exec(compile(ast.Module(block.body, []), "", "exec"), {"__package__": "flintgb"}, declared)
    assert declared == {name: getattr(flintgb, name) for name in flintgb.__all__}
    assert set(flintgb.__all__) <= set(dir(flintgb))
    assert not hasattr(flintgb, "no_such_name")
