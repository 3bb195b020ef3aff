import re

from sympy import Poly, Rational, factorial, rf, symbols

from flintgb import QQ, WeylAlgebra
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
