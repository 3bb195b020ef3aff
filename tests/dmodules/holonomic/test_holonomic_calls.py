"""What the functions of a system share: their checks, their keywords, and that they need no kernel."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    PBWAlgebra,
    PolynomialRing,
    QuantumAffineSpace,
    TimeLimitError,
    WeylAlgebra,
    dmodules,
)

NAMES = ["characteristic_ideal", "singular_locus", "is_holonomic", "holonomic_rank", "pfaffian_system"]


@pytest.fixture(params=NAMES)
def function(request):
    return getattr(dmodules, request.param)


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (PolynomialRing(QQ, "x, dx").ideal("x"), "commutative"),
        (QuantumAffineSpace(QQ, "x, y", 2).ideal("x"), "no Weyl relation"),
        (WeylAlgebra(GF(32003), "x").ideal("dx"), "positive characteristic"),
        (WeylAlgebra(QQ, "x").ideal("dx", side="right"), "left ideal"),
        (None, "needs an ideal"),
    ],
)
def test_other_input_is_refused_by_name(function, value, message):
    with pytest.raises(FlintGBError, match=f"{function.__name__}.*{message}"):
        function(value)


def test_the_names_s_t_and_h_collide_with_nothing(function):
    def answer(names):
        found = function(dmodules.lauricella("D", "1/2", [1, 2, "1/3"], "1/5", names=names))
        if function is dmodules.pfaffian_system:
            return [
                (entry.numerator().to_dict(), entry.denominator().to_dict()) for entry in sum(found.matrices[0], ())
            ]
        return [f.dict() for f in found.gens()] if hasattr(found, "gens") else found

    assert answer("s, t, h") == answer("x, y, z")


def test_any_constructor_and_any_form_of_the_ideal_serves(function):
    ideal = dmodules.appell(1, 1, 2, 3, "1/2")
    ring = PBWAlgebra(QQ, "x, y, dx, dy", {"dx*x": "x*dx + 1", "dy*y": "y*dy + 1"})
    expected = function(ideal)
    for other in (ring.ideal(list(map(str, ideal.gens()))), ideal.groebner_basis(), list(ideal.gens())):
        assert function(other) == expected


def test_the_keywords_are_taken(function, capsys):
    ideal = dmodules.appell(4, 1, 2, 3, "1/2")
    with pytest.raises(TimeLimitError):
        function(ideal, time_limit=0)
    with pytest.raises(FlintGBError, match="unknown keyword"):
        function(ideal, prove=True)
    with ThreadPoolExecutor(2) as executor:
        assert function(ideal, executor=executor, progress=False) == function(ideal, proof=True, threads=1)
    assert capsys.readouterr().err == ""
    function(ideal, progress=True)
    assert capsys.readouterr().err


SCRIPT = f"""
import sys
sys.modules["flintgb.engines.kernel._kernel"] = None
from flintgb import *
for ideal in (dmodules.appell(1), dmodules.gkz([[1, 1, 1], [0, 1, 2]], [1, 2])):
    for name in {NAMES}:
        answer = getattr(dmodules, name)(ideal)
        print(getattr(answer, "matrices", answer))
"""


def test_the_answers_are_the_same_without_the_kernel(capsys):
    run = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, cwd=Path(__file__).parents[3])
    assert run.returncode == 0, run.stderr
    for ideal in (dmodules.appell(1), dmodules.gkz([[1, 1, 1], [0, 1, 2]], [1, 2])):
        for name in NAMES:
            answer = getattr(dmodules, name)(ideal)
            print(getattr(answer, "matrices", answer))
    assert run.stdout == capsys.readouterr().out
