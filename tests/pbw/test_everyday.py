"""Evaluation, calculus, factors, specialization and maps, against SymPy and against algebraic laws."""

import pickle
from fractions import Fraction
from random import Random

import flint
import pytest
import sympy

from flintgb import (
    GF,
    QQ,
    EnvelopingAlgebra,
    FlintGBError,
    NumberField,
    PolynomialRing,
    QuantumAffineSpace,
    RationalFunctionField,
    TermOrder,
    WeylAlgebra,
    dmodules,
    latex,
    load,
    save,
)

R = PolynomialRing(QQ, "x, y")
W = WeylAlgebra(QQ, "x")
GAUSS = NumberField("i^2 + 1")
PARAMETERS = RationalFunctionField(QQ, "a, b")
FIELDS = [QQ, GF(3), GF(2**255 - 19), GF(4), GAUSS, PARAMETERS, RationalFunctionField(GAUSS, "t")]


def random_element(ring, random, terms=3):
    scalars = [ring.base_ring().one(), *ring.base_ring().gens(), *(1 / (c + 1) for c in ring.base_ring().gens()[:1])]
    monomials = [tuple(random.randrange(3) for _ in ring.gens()) for _ in range(terms)]
    return ring({monomial: random.choice(scalars) * random.choice([1, -1, 5]) for monomial in monomials})


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_laws(field):
    ring, random = PolynomialRing(field, "x, y"), Random(1)
    for _ in range(4):
        f, g, h = (random_element(ring, random) for _ in range(3))
        assert (f * g)(2, 7) == f(2, 7) * g(2, 7) == (f * g).subs(x=2, y=7)
        assert f(g, h) == f.subs(x=g, y=h)
        assert (f * g).derivative("x") == f.derivative("x") * g + f * g.derivative("x")
        assert (f * h).gcd(g * h) == (f.gcd(g) * h).monic() and f.lcm(g) * f.gcd(g) == (f * g).monic()
        assert (f * f * g).factor().value() == f * f * g == ring(str((f * f * g).factor()))
        assert (ring("x") - h(x=0)).resultant(f, "x") == f(x=h(x=0))
        assert (f * g).resultant(h, "y") == f.resultant(h, "y") * g.resultant(h, "y")
        assert sum(f.coefficient({"x": k}) * ring("x") ** k for k in range(3)) == f
        assert f.homogenize().is_homogeneous() and ring(f.homogenize()(h=1)) == f


def test_against_sympy():
    random, (x, y) = Random(2), sympy.symbols("x y")
    for _ in range(10):
        f, g = random_element(R, random, 4), random_element(R, random, 4)
        assert f.derivative("x", 2, "y") == f.to_sympy().diff(x, 2, y)
        assert f.resultant(g, "y") in (R(sympy.resultant(f.to_sympy(), g.to_sympy(), y)) * sign for sign in (1, -1))
        assert sympy.expand(f(sympy.sqrt(2), sympy.pi) - f.to_sympy().subs({x: sympy.sqrt(2), y: sympy.pi})) == 0


def test_kinds_of_values():
    f = R("x^2 - y/3")
    assert f(Fraction(1, 2), "3") == f([QQ("1/2"), sympy.Integer(3)]) == f({R("y"): 3, "x": "1/2"}) == QQ("-3/4")
    assert f(GAUSS.gen(), 3) == -2 and f(GF(5)(2), 1) == GF(5)(2) and f(1j, 3) == -2
    assert f(flint.fmpq_mat([[0, 1], [1, 0]]), 3) == flint.fmpq_mat(2, 2)
    assert f(W("x*dx"), 0) == W("x^2*dx^2 + x*dx") and R(0)(1, 2) == 0
    with flint.ctx.workprec(300):
        root = flint.arb(2).sqrt()
    assert abs(f(root, 6)) < 2.0**-280 and f(root, 6).contains(0) and f(flint.acb(0, root), -6).contains(0)
    g = PolynomialRing(PARAMETERS, "x")("x/(a - 1) + b")
    assert g(x=4, a=3, b=1) == 3 and g(4.0, a=3, b=1) == 3.0 and g(0) == PARAMETERS("b")
    assert PolynomialRing(GAUSS, "x")("i*x + 1")(flint.acb(0, 1), i=flint.acb(0, 1)) == 0
    assert PolynomialRing(GF(7), "x")(f"x^{10**30}")(3) == pow(3, 10**30, 7)


def test_derivatives_by_parameters():
    assert PolynomialRing(PARAMETERS, "x")("x/a + b").derivative("a", 2) == "2*x/a^3"
    assert PolynomialRing(GF(3), "x")("x^3 + x^2").derivative() == "2*x"


def test_values_for_parameters():
    ideal = WeylAlgebra(PARAMETERS, "x").ideal("x*dx - a", "dx^3/b")
    assert ideal.is_one() and dmodules.holonomic_rank(ideal.specialize(a=2)) == 1
    assert ideal.specialize(a="b", b="a").gens() == (ideal.ring()("x*dx - b"), ideal.ring()("dx^3/a"))
    assert ideal.specialize(a=GAUSS.gen()).ring().base_ring() == RationalFunctionField(GAUSS, "b")
    assert ideal.specialize(a=GF(5)(2), b=3).ring() == WeylAlgebra(GF(5), "x")
    assert PolynomialRing(GAUSS, "x")("x + i").specialize(i="-i") == "x - i"
    assert PolynomialRing(GAUSS, "x")("x + i").specialize(i=GF(5)(2)) == "x + 2"


def test_degree_and_hilbert_polynomial():
    ideal = PolynomialRing(QQ, "a, b, c, d", "lex").ideal("a^2 - b*c", "b^3 + c^3 + d^3")
    assert (ideal.degree(), ideal.hilbert_polynomial()) == (6, "6*t - 3")
    assert (R.ideal(1).degree(), R.ideal(0).degree(), R.ideal("x^2 - 1", "y^3 - x").degree()) == (0, 1, 6)
    assert R.ideal(0).hilbert_polynomial() == "t + 1" and R.ideal("x^99999999*y").degree() == 10**8
    assert W.ideal("x*dx - 1").degree() == 2 and W.ideal("x*dx - 1").leading_ideal().ring().is_commutative()
    weighted = PolynomialRing(QQ, "x, y", TermOrder("wdegrevlex", (1, 3)))
    assert str(weighted("x^2 + y + 1").homogenize("w")) == "y + x^2*w + w^3"


def test_kernels():
    t = PolynomialRing(QQ, "t").gen()
    assert R.hom([t**2, t**3]).kernel() == R.ideal("x^3 - y^2") and R.hom(["y", "x"]).kernel().is_zero()
    assert R.hom([W("x^2*dx^2"), W("x*dx")]).kernel() == R.ideal("y^2 - y - x")
    assert R.hom([t, t**2], t.parent().quotient(t**3)).kernel() == R.ideal("x^2 - y", "x*y", "y^2")
    U = EnvelopingAlgebra(QQ, "sl2")
    action = U.hom([W("-x^2*dx + 2*x"), W("dx"), W("2*x*dx - 2")])
    assert action.kernel() == U.ideal("4*e*f + h^2 - 2*h - 8", side="twosided")
    assert action(U("f") * U("e^2")) == action("f") * action("e") ** 2


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda: R("x")(1), "1 values were given for the 2"),
        (lambda: R("x")(z=1), "unknown variable"),
        (lambda: R("x*y")(x=0.5), "y needs a value"),
        (lambda: R("x^999999999999")(2, 1), "too large"),
        (lambda: R("x*y")(W("x"), W("dx")), r"break the relation y\*x"),
        (lambda: R("x")(None, 1), "cannot use None"),
        (lambda: W("x")(1, 2), r"break the relation dx\*x"),
        (lambda: W("x")(1.0, 2.0), "commutative"),
        (lambda: R.change_ring(GF(5))("x")(0.5, 1), "no meaning"),
        (lambda: W("x").factor(), "commutative"),
        (lambda: W("x").gcd("x"), "commutative"),
        (lambda: W("x").resultant("x"), "commutative"),
        (lambda: W("x").derivative("x"), "commutative"),
        (lambda: R(0).factor(), "zero"),
        (lambda: R("x").derivative(), "name the variable"),
        (lambda: R("x").coefficient("x + 1"), "not a monomial"),
        (lambda: R("x*y").roots(), "one variable"),
        (lambda: R("x").specialize(x=1), "unknown parameter"),
        (lambda: R("x/5").change_ring(GF(5)), "denominator"),
        (lambda: R.change_ring(GF(5)).change_ring(QQ), "characteristics"),
        (lambda: PolynomialRing(PARAMETERS, "x").ideal("x/(a - b)").specialize(a=1, b=1), "vanishes at a = 1, b = 1"),
        (lambda: PolynomialRing(PARAMETERS, "x")("a*x").change_ring(QQ), "has no a"),
        (lambda: PolynomialRing(GAUSS, "x")("x").specialize(i=2), "no root"),
        (lambda: QuantumAffineSpace(PARAMETERS, "x, y", "a").specialize(a=0), "nonzero"),
        (lambda: W.hom(["2*x", "dx"]), r"break the relation dx\*x = x\*dx \+ 1"),
        (lambda: R.hom(["x"]), "1 images"),
        (lambda: W.hom(W.gens()).preimage(W.ideal("x")), "two-sided"),
        (lambda: latex(object()), "LaTeX"),
    ],
)
def test_bad_input(mistake, cause):
    with pytest.raises(FlintGBError, match=cause):
        mistake()


@pytest.mark.parametrize("value", [R("2*x^2 - 2*y^2").factor(), R(3).factor(), W.hom(["-dx", "x"])], ids=str)
def test_results_pickle_and_save(value, tmp_path):
    save(value, tmp_path / "value")
    assert load(tmp_path / "value") == value == pickle.loads(pickle.dumps(value))
    assert value.latex() == latex(value) == value._repr_latex_()[1:-1]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (PolynomialRing(QQ, "x1, u[1,2], a_n")("x1*u[1,2]*a_n"), "x_{1} u_{1,2} a_{n}"),
        (RationalFunctionField(GF(4, "w"), "t"), r"\mathbb{F}_{2}[w]/\left(w^{2} + w + 1\right)(t)"),
        (W, r"\mathbb{Q}\left\langle x, \partial_{x} \mid \partial_{x} x = x \partial_{x} + 1\right\rangle"),
        ({"x1": flint.fmpq(-1, 2)}, r"\left\{x_{1} : -\frac{1}{2}\right\}"),
        ((flint.fmpq_poly([1, 0, -2]), float("inf")), r"\left(-2 x^{2} + 1, \infty\right)"),
        (flint.fmpz_mat([[1, 2]]), r"\begin{pmatrix}1 & 2\end{pmatrix}"),
        (R("-2*x^3 - 2*x^2").factor(), r"-2 x^{2} \left(x + 1\right)"),
        (TermOrder("lex"), r"\text{lex}"),
        (sympy.sqrt(2), r"\sqrt{2}"),
    ],
)
def test_latex(value, text):
    assert latex(value) == text


def test_the_value_at_a_ball_holds_the_true_value():
    R = PolynomialRing(QQ, "x, y")
    assert R("x^2 + y^3")(flint.arb(0, 1e-20), flint.arb(0, 1e-20)).rad() < 1e-39
    assert abs(R("10*x - y")(sympy.Float("0.1", 50), flint.arb(1))) < 1e-20
    f = PolynomialRing(NumberField("w^2 - 2"), "x")("x - w")
    assert f(x=flint.arb(2).sqrt(), w=1.41421356237).contains(0)
    assert f(x=-flint.arb(2).sqrt(), w=flint.arb(-1.41421356237)).contains(0)


def test_matrices_must_have_the_characteristic_of_the_field():
    f, rows = PolynomialRing(GF(5), "x")("x^2 + 1"), [[1, 2], [3, 4]]
    assert f(flint.nmod_mat(rows, 5)) == flint.nmod_mat([[3, 0], [0, 3]], 5)
    for matrix in (flint.fmpz_mat(rows), flint.nmod_mat(rows, 7)):
        with pytest.raises(FlintGBError, match="modulus 5"):
            f(matrix)


@pytest.mark.parametrize("is_quotient", [False, True])
def test_a_proof_about_an_image_repeats_the_computation_behind_it(is_quotient, tmp_path):
    R = PolynomialRing(QQ, "x, y")
    found = R.ideal("x^2 - 1001*y^3", "x*y^2 - x - 1/7").elimination_ideal("x")
    # This stands for what an unlucky prime could have left.
    wrong = R.ideal("y")
    wrong._origin = found._origin
    swap = R.hom(["y", "x"], R.quotient("y^2") if is_quotient else R)
    with pytest.raises(FlintGBError, match="unlucky"):
        swap(wrong).groebner_basis(proof=True)
    save(swap(found), tmp_path / "image.json")
    for ideal in (swap(found), load(tmp_path / "image.json")):
        assert ideal.groebner_basis(proof=True) == swap(R.ideal(found.gens())).groebner_basis()
