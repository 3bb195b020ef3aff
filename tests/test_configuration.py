import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import flintgb

SCRIPT = """
from flintgb import *
from flintgb.configuration import show_config
show_config()
print(WeylAlgebra(GF(7), "x").ideal("x^2", "dx^2").groebner_basis())
"""


def run(script, **options):
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, **options)
    assert result.returncode == 0 and result.stdout.endswith("[1]\n"), result.stderr
    return result


def test_the_portable_path_can_be_chosen_and_is_named():
    pytest.importorskip("flintgb.engines.kernel._kernel")
    environment = {**os.environ, "FLINTGB_INSTRUCTIONS": "portable"}
    assert "with portable row reduction" in run(SCRIPT, env=environment).stdout


def test_a_kernel_from_other_sources_is_not_used(tmp_path):
    pytest.importorskip("flintgb.engines.kernel._kernel")
    shutil.copytree(Path(flintgb.__file__).parent, tmp_path / "flintgb", ignore=shutil.ignore_patterns("*.cpp"))
    assert "compiled, with" in run(SCRIPT, cwd=tmp_path).stdout
    with open(tmp_path / "flintgb/engines/kernel/_kernel.pyx", "a") as source:
        source.write("# A later version.\n")
    stale = run(SCRIPT, cwd=tmp_path)
    assert "missing" in stale.stdout and "compiled from other sources" in stale.stderr


@pytest.mark.parametrize("bits", [32, 64])
def test_a_compiler_is_advised_only_where_it_would_help(bits):
    platform = (
        f"import sys, flint; sys.modules['flintgb.engines.kernel._kernel'] = None; sys.maxsize = 2**{bits - 1} - 1"
    )
    warning = run(platform + SCRIPT).stderr
    assert "kernel is missing" in warning and ("C++ compiler" in warning) == (bits == 64)
