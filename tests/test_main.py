import io
import re
import subprocess
import sys

import pytest
from sympy import Poly, Rational, factorial, rf, symbols

from flintgb import QQ, PolynomialRing, TermOrder, WeylAlgebra
from flintgb.__main__ import main


def test_the_printed_operators_annihilate_the_series_of_appell(capsys):
    main([])
    output = capsys.readouterr().out
    assert re.search(r"engine: \w+.*\ntime: +[\d.]+ s", output)
    a, b1, b2, c = map(Rational, re.search(r"F1\((.+); (.+), (.+); (.+?)\)", output).groups())
    x, y = symbols("x y")
    coefficients = {
        (m, n): rf(a, m + n) * rf(b1, m) * rf(b2, n) / (rf(c, m + n) * factorial(m) * factorial(n))
        for m in range(8)
        for n in range(8 - m)
    }
    series = Poly(coefficients, x, y)
    operators = [WeylAlgebra(QQ, "x, y")(line) for line in output.splitlines() if line.startswith("  ")]
    assert len(operators) == 3 + 4
    for operator in operators:
        image = sum(
            series.diff((x, k), (y, l)) * Poly(Rational(str(value)) * x**i * y**j, x, y)
            for (i, j, k, l), value in operator.dict().items()
        )
        # The series stops at degree 7, and no operator lowers a degree by more than 1.
        assert all(sum(exponents) >= 7 for exponents in image.as_dict())


@pytest.fixture
def run(tmp_path, capsys):
    def run(content, *options, encoding="utf-8"):
        path = tmp_path / "problem.ms"
        path.write_bytes(content.encode(encoding))
        return main([str(path), *options]), *capsys.readouterr()

    return run


def test_a_file_of_msolve(run):
    status, output, errors = run("x,y,z\n0\nx^2+y*z-1,\n2*x*y\n-z,\nz^2-1/3*x\n")
    ring = PolynomialRing(QQ, "x, y, z")
    by_msolve = ring.ideal("[3*z^2-x, 6*y*z-1, 3*x*z-5*y, 10*y^2-x, 2*x*y-z, 6*x^2-5]:").gens()
    assert (status, errors) == (0, "")
    assert ring.read(io.StringIO(output)) == [f.monic() for f in reversed(by_msolve)]


@pytest.mark.parametrize(
    ("content", "printed"),
    [
        ("x, dx\n0\nrelations: dx*x = x*dx + 1\nx^2, dx^2", "1"),
        ("x, dx\n2\nrelations: dx*x = x*dx + 1\nx^2, dx^2", "x^2;dx^2"),
        ("x, dx\n0\nrelations: ∂x x = x∂x + 1\nside: right\nx*dx, x^2", "x"),
        ("x, dx\n0\nrelations: dx*x = x*dx + 1\nside: two-sided\nx", "1"),
        ("e,f,h\n0\nrelations:\n  f*e = e*f -\n h\n  h*e = e*h + 2e, h*f = f*h - 2f\n\ne\nf", "e;f;h"),
        ("x, y\n0\nparameters: q\nrelation: y*x = q*x*y\nx - 1, y", "x - 1;y"),
        ("x, y\n0\nparameters: q\nrelations: y*x = q*x*y\nx - 1, y - 1", "1"),
        ("x\n0\nminpoly: w^2 + 1\nw*x - 1", "x + w"),
        ("# title\n\nx,\ny // names\n\n7\nx - y^2;\nOrder: lex\n", "x - y^2"),
        ("x y\n0\norder: grevlex\nx = y^2", "y^2 - x"),
        ("x, y\n0\n", ""),
    ],
)
def test_settings(run, content, printed):
    for encoding, line_end in (("utf-8", "\n"), ("utf-16", "\r\n")):
        status, output, errors = run(content.replace("\n", line_end), encoding=encoding)
        assert (status, errors, ";".join(output.splitlines())) == (0, "", printed)


@pytest.mark.parametrize(
    "order",
    [
        TermOrder("lex(1),deglex(1)"),
        TermOrder("wdegrevlex", (1, 2)),
        TermOrder.elimination(1),
        TermOrder.from_matrix([[0, 1], [1, 0]]),
        TermOrder.from_weights([[1, 2]], "lex"),
    ],
    ids=str,
)
def test_an_order_is_written_as_it_prints(run, order):
    wanted = PolynomialRing(QQ, "x, y", order).ideal("x^3 - y, y^2 - x").groebner_basis()
    assert run(f"x, y\n0\norder: {order}\nx^3 - y, y^2 - x")[1].splitlines() == list(map(str, wanted))
    assert run("x, y\n0\norder: lex\nx^3 - y, y^2 - x", "--order", str(order))[1].splitlines() == list(map(str, wanted))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "line 1.* must list the variables"),
        ("x, y", "must give the characteristic"),
        ("x^2 - 1,\ny", "line 1.* the first line lists the variables"),
        ("x, x\n0\nx", "line 1.* repeated"),
        ("x, y\nx - y", "line 2.* characteristic"),
        ("x, y\n91\nx", "line 2.* not a prime"),
        ("x, y\n0\nx,\ny + w", "line 4, column 5.* unknown name 'w'"),
        ("x, y\n0\nx,\n2*x\ny", "line 5, column 1.* product"),
        ("x, y\n7\nx/7", "line 3.* division by zero"),
        ("x, y\n0\nordre: lex\nx", "line 3.* unknown setting 'ordre'"),
        ("x, y\n0\norder: lax\nx", "line 3, column 8.* unknown term order"),
        ("x, y\n0\norder: lex\norder: lex\nx", "line 4.* twice"),
        ("x, y\n0\norder: matrix [[1, 1], [1 0]]\nx", "line 3.* integers"),
        ("x, y\n0\nside: up\nx", "line 3.* unknown side"),
        ("x, y\n0\nrelations: y*x\nx", "line 3.* is an equation"),
        ("x, y\n0\nrelations: x*y = y*x + 1\nx", "line 3.* later variable first"),
        ("x, y\n0\nrelations: y*x = x*y + w\nx", "line 3, column 24.* unknown name"),
        ("x, y\n0\nrelations: y*x = x*y + y^3\nx", "line 3.* not below the head"),
        ("x, y\n0\nrelations: y*x = x*y\n- 1\nx", "line 4.* relation or begin a generator"),
        ("x, y\n0\ny*x = x*y + 1,\nx", "line 3.* put 'relations:' before it"),
    ],
)
def test_bad_files(run, content, message):
    status, output, errors = run(content)
    assert (status, output) == (2, "")
    assert re.fullmatch(f"flintgb: .*{message}.*\n", errors)


def test_options_and_statuses(run, tmp_path, capsys):
    problem = "x, y\n0\nx^2 - y, x*y - 1"
    assert "proved: True" in run(problem, "--proof", "--verbose", "--algorithm", "f4")[2]
    assert run(problem, "--time-limit", "0")[:2] == (1, "")
    assert run(problem, "--threads", "0")[0] == 2
    assert main([str(tmp_path / "absent")]) == main([str(tmp_path)]) == 2
    assert capsys.readouterr().err.count("cannot open") == 2


def test_the_example_of_the_help_runs_from_standard_input(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--help"])
    example = capsys.readouterr().out.split("lines:\n\n")[1].split("\n\n")[0]
    done = subprocess.run([sys.executable, "-m", "flintgb", "-"], input=example, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "x*dx - 2\ndx^3\n")


def test_solutions(run):
    assert run("x,y\n7\nx^2-2, y-x", "--solve")[1] == "x = 3, y = 3\nx = 4, y = 4\n"
    assert run("x\n0\n(x^2-2)*(2*x-1)", "--solve", "--over", "field")[1] == "x = 1/2\n"
    status, output, errors = run("x,y\n0\nx^2-2, y", "--solve", "--bits", "100", "-v")
    assert status == 0 and "solutions: 2" in errors
    assert re.fullmatch(r"(x = \[-?1.41421356237309504880168872420\d+ \+/- \S+\], y = 0\n){2}", output)
    assert len(run("x\n0\nx^3-2", "--solve", "--over", "complex")[1].splitlines()) == 3
    assert run("x\n0\nx, x-1", "--solve") == (0, "", "")
    status, _, errors = run("x,y\n0\nx*y", "--solve")
    assert status == 2 and "dimension is 1" in errors
