"""flintgb inside a real Sage session, if one is installed for this version of Python."""

import os
import subprocess
import sys
from pathlib import Path

import flint
import pytest

import flintgb
from tests.benchmarks.peers import find_peer

SESSION = """
from flintgb import *

A.<x, y, dx, dy> = WeylAlgebra(QQ)
assert (2*x).parent() is A and (1/2*x).parent() is A and (1/2 - x).parent() is A
assert dx*x^2 == x^2*dx + 2*x and x/3 == A("1/3*x") and A(1/2) == 1/2 and 1/2 == A(1/2)
assert A.ideal(x^2, dx^2).groebner_basis(time_limit=30.5, threads=1) == [1] and 2 in A.ideal(1/2)
K.<q> = RationalFunctionField(QQ)
B.<u, v> = QuantumAffineSpace(K, q=2*q^2, order=TermOrder("wdegrevlex", (1, 2)))
assert v*u == 2*q^2*u*v and (1/2 + q).parent() is K
C.<e, f> = PBWAlgebra(GF(7), relations={"f*e": "e*f + 1"}, order=TermOrder.from_weights([[1, 2]]))
assert Mod(2, 7)*f*e == 2*e*f + 2 and C({(1, 0): 1/2}) == 4*e
R.<a, b> = PolynomialRing(GF(2^127 - 1))
assert (a + b/2)^2 == a^2 + a*b + 1/4*b^2
try:
    x*0.5
except FlintGBError:
    print("finished")
"""

RUNNER = """
import sys
sys.path += sys.argv[2:]
try:
    import flint
except ImportError:
    sys.exit("no FLINT")
try:
    from sage.all import *
except ImportError:
    from sage.all__sagemath_singular import *
from sage.repl.preparse import preparse_file
exec(preparse_file(sys.argv[1]))
"""


@pytest.mark.skipif(not find_peer("sage"), reason="Sage is not installed")
def test_generators_and_numbers_in_sage():
    sage = Path(find_peer("sage"))
    folders = [str(Path(module.__file__).parents[1]) for module in (flintgb, flint)]
    command = [sage, "-python", "-c", RUNNER, SESSION, *folders]
    path = os.pathsep.join([str(sage.parent), os.environ["PATH"]])
    result = subprocess.run(command, capture_output=True, text=True, timeout=120, env={**os.environ, "PATH": path})
    if result.stderr.strip().endswith("no FLINT"):
        pytest.skip(f"Sage cannot load the python-flint of {sys.executable}")
    assert result.stdout.strip() == "finished", result.stderr
