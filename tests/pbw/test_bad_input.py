"""Each mistake gets an error of ours that is also the fitting built-in, and that names the cause."""

from fractions import Fraction

import pytest
from flint import nmod

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    NumberField,
    PBWAlgebra,
    PolynomialRing,
    QuantumAffineSpace,
    RationalFunctionField,
    TermOrder,
    WeylAlgebra,
    comprehensive_system,
)

WEYL, MODULAR, FUNCTIONS = WeylAlgebra(QQ, "x"), PolynomialRing(GF(7), "x, y"), RationalFunctionField(QQ, "q")


def plane(side, order="degrevlex", field=QQ):
    return PBWAlgebra(field, "x, y", {"y*x": side}, order)


def line_over(minimal_polynomial):
    return PolynomialRing(NumberField(minimal_polynomial), "x")


BAD_VALUES = [
    *((lambda n=n: GF(n), "not a prime") for n in (0, 1, -7, -8, 36, 561, 3215031751, 3 * (2**61 - 1) ** 2, 10**5000)),
    (lambda: RationalFunctionField(QQ, ""), "at least one parameter"),
    (lambda: RationalFunctionField(FUNCTIONS, "t"), "all parameters at once"),
    (lambda: PolynomialRing(QQ, "x, y, x"), "'x' is repeated"),
    (lambda: WeylAlgebra(QQ, "x, dx"), "'dx' is repeated: .* list only the variables"),
    (lambda: QuantumAffineSpace(QQ, "x, y", "q"), r"use RationalFunctionField\(QQ, 'q'\)"),
    (lambda: WEYL.ideal("x").groebner_basis("lex"), r"use change_order\('lex'\)"),
    (lambda: PolynomialRing(FUNCTIONS, "x, q"), "'q' is repeated"),
    *(
        (lambda name=name: PolynomialRing(QQ, [name]), "not a valid name")
        for name in ("", "2x", "x+y", "x²", "x\u0305")
    ),
    (lambda: WEYL("x + z"), "unknown name 'z'"),
    (lambda: WEYL.gen(10**5000), "no generator"),
    (lambda: WEYL({(1,): 1}), "one exponent for each"),
    (lambda: WEYL({(1, -1): 1}), "at least 0"),
    (lambda: WeylAlgebra(QQ, "x", euler="s"), "unknown Euler variable 's'"),
    (lambda: WeylAlgebra(QQ, names="x, y, dx"), "one derivative for each"),
    (lambda: QuantumAffineSpace(GF(5), "x, y", 10), "nonzero"),
    (lambda: TermOrder("revlex"), "the choices are"),
    (lambda: TermOrder("wdegrevlex"), "needs weights"),
    (lambda: TermOrder("wdegrevlex", (1, 0)), "at least 1"),
    (lambda: TermOrder("lex(2),deglex"), "cannot read the block"),
    (lambda: TermOrder("lex(999999)"), "too large"),
    (lambda: TermOrder("lex").matrix(), "until it orders a ring"),
    (lambda: TermOrder.from_matrix([[1, 1], [2, 2]]), "rank-deficient"),
    (lambda: TermOrder.from_matrix([[1, 1], [2]]), "equal length"),
    (lambda: TermOrder.from_matrix([[1, 0], [0, -1]]), "not well-founded"),
    (lambda: TermOrder.from_weights([[-1, 1]]), "not well-founded"),
    (lambda: WEYL.change_order("lex(3)"), "for 3 variables, not 2"),
    (lambda: WEYL.change_order(TermOrder.elimination(3)), "cannot eliminate 3 of 2"),
    (lambda: plane("x*y + x^2"), r"x\^2 is not below the head x\*y"),
    (lambda: plane("x*y + y^3", "lex").change_order("deglex"), r"y\^3 is not below"),
    (lambda: PBWAlgebra.from_matrices(QQ, "x, y", [[], [1]], [[], ["x*y"]]), "not below"),
    (lambda: PBWAlgebra.from_matrices(QQ, "x, y", [[1]], [[0]]), "2 by 2"),
    (lambda: plane("1"), "nonzero multiple"),
    (lambda: plane("3*x*y + 1", field=GF(3)), "nonzero multiple"),
    (lambda: plane("y*x + 1"), "standard form"),
    (lambda: plane("(x + y)^2"), "standard form"),
    (lambda: PBWAlgebra(QQ, "x, y", {"x*y": "y*x + 1"}), "later variable first"),
    (lambda: PBWAlgebra(QQ, "x, y", {"z*x": "x"}), "unknown variable 'z'"),
    (lambda: PBWAlgebra(QQ, "x, y", {"y": "x"}), "product of two variables"),
    (lambda: PBWAlgebra(QQ, "x, y", {"y*x": "x*y", "y * x": "-x*y"}), "same left side"),
    (lambda: PBWAlgebra(QQ, "w, x, y, z", {"y*x": "x*y + 1", "z*x": "2*x*z"}), "triple x, y, z"),
    (lambda: MODULAR("x/14"), "divisible by the characteristic"),
    (lambda: MODULAR("1/7*x"), "divisible by the characteristic"),
    (lambda: MODULAR(Fraction(1, 7)), "divisible by the characteristic"),
    (lambda: MODULAR(PolynomialRing(QQ, "x")("x/7")), "divisible by the characteristic"),
    (lambda: FUNCTIONS("1/(q - q)"), "division by zero"),
    (lambda: WEYL("1/x"), "cannot divide"),
    (lambda: WEYL("x^-1"), "negative power"),
    (lambda: WEYL.gen() ** -2, "negative power"),
    (lambda: QQ("0^-1"), "negative power"),
    (lambda: WEYL("2^1000000000000"), "too large"),
    (lambda: MODULAR("(x + y + 1)^1000000000000"), "too large"),
    (lambda: FUNCTIONS("(q + 1)^1000000000000"), "too large"),
    (lambda: FUNCTIONS("(q^1000000000000 - 1)/(q - 1)"), "cannot cancel"),
    (lambda: WEYL.ideal("x", side="up"), "the choices are"),
    (lambda: WEYL.ideal("x").groebner_basis(time_limit=float("nan")), "nonnegative"),
    (lambda: WEYL.ideal("x").groebner_basis(threads=0), "at least 1"),
]

BAD_TYPES = [
    (lambda: PolynomialRing("x, y", QQ), "must form a field"),
    (lambda: TermOrder("wdegrevlex", {2, 1}), "must be a list"),
    (lambda: TermOrder.from_weights({2, 1}), "must be a list"),
    (lambda: TermOrder.from_matrix([{2, 1}, [0, 1]]), "must be a list"),
    (lambda: TermOrder("wdegrevlex", MODULAR.gen()), "not the single element x"),
    (lambda: MODULAR.ideal("x").hilbert_series({2, 1}), "must be a list"),
    (lambda: comprehensive_system(MODULAR.ideal("x"), "x, y").specialize({2, 1}), "a point must be a list"),
    (lambda: GF(7.0), "must be an integer"),
    (lambda: PolynomialRing("QQ", "x"), "must form a field"),
    (lambda: PolynomialRing(QQ, 3), "must be a list"),
    (lambda: PolynomialRing(QQ, [None]), "must be text"),
    (lambda: PolynomialRing(QQ, "x", order=3), "a name or a TermOrder"),
    (lambda: WeylAlgebra(QQ), "needs its variables"),
    (lambda: PBWAlgebra(QQ, "x, y", ["y*x"]), "must be a dict"),
    (lambda: TermOrder.from_weights([[0.5, 1]]), "must be an integer"),
    (lambda: WEYL(0.5), "not an exact rational"),
    (lambda: WEYL(None), "cannot use None"),
    (lambda: WEYL([10**5000]), "cannot use this list"),
    (lambda: WEYL(nmod(1, 7)), "residue modulo 7"),
    (lambda: MODULAR(nmod(1, 5)), "residue modulo 5"),
    (lambda: WEYL(MODULAR.gen()), "cannot convert"),
    (lambda: line_over("w^2 + 1")(line_over("w^2 - 2")("w*x")), "cannot convert"),
    (lambda: WEYL.gen() + MODULAR.gen(), "different rings"),
    (lambda: WEYL.gen() * PolynomialRing(QQ, "x, dx").gen(), "different rings"),
    (lambda: WEYL.ideal(MODULAR.gen()), "different rings"),
    (lambda: FUNCTIONS.gen() + RationalFunctionField(QQ, "t").gen(), "not of QQ"),
    (lambda: WEYL.ideal("x").groebner_basis(time_limit="1"), "number of seconds"),
    (lambda: WEYL.ideal("x").groebner_basis(proof="yes"), "True or False"),
    (lambda: WEYL.gen().to_sympy(commutative="False"), "True or False"),
]


@pytest.mark.parametrize(
    ("mistake", "message", "built_in"),
    [(*case, ValueError) for case in BAD_VALUES] + [(*case, TypeError) for case in BAD_TYPES],
)
def test_the_error_names_the_cause(mistake, message, built_in):
    with pytest.raises(built_in, match=message) as caught:
        mistake()
    assert isinstance(caught.value, FlintGBError)
