"""Annihilators kill their functions, and hold every operator that does."""

import pickle
from itertools import product

import pytest
import sympy
from flint import fmpq_mat

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    NumberField,
    PolynomialRing,
    RationalFunctionField,
    WeylAlgebra,
    comprehensive_system,
    dmodules,
)
from tests.dmodules.calculus import applied, in_sympy, is_zero_multiple

R = PolynomialRing(QQ, "x, y")
S = sympy.Symbol("s")


def kills(ideal, count, function):
    return bool(ideal.gens()) and all(sympy.cancel(applied(g, count, function)) == 0 for g in ideal.gens())


def derivative(f, index):
    return R({(a - 1 + index, b - index): c * (a, b)[index] for (a, b), c in f.dict().items() if (a, b)[index]})


def killers(ring, f, exponent, cofactor, degree):
    """Return a basis of the operators up to a degree that kill cofactor*f^exponent, found by linear algebra."""
    monomials = [powers for powers in product(range(degree + 1), repeat=4) if sum(powers) <= degree]
    # The derivative of orders (i, j) is numerators[i, j] * f^(exponent - i - j).
    numerators = {(0, 0): cofactor}
    for i, j in sorted({powers[2:] for powers in monomials})[1:]:
        lower, index = (numerators[i, j - 1], 1) if j else (numerators[i - 1, j], 0)
        numerators[i, j] = derivative(lower, index) * f + (QQ(exponent) - i - j + 1) * derivative(f, index) * lower
    images = [(R({m[:2]: 1}) * numerators[m[2:]] * f ** (degree - sum(m[2:]))).dict() for m in monomials]
    rows = [[image.get(row, 0) for image in images] for row in set().union(*images)]
    kernel, nullity = fmpq_mat(rows).numer_denom()[0].nullspace()
    return [ring({m: kernel[row, column] for row, m in enumerate(monomials)}) for column in range(nullity)]


@pytest.mark.parametrize("f", ["x^2 + y^3", "x*y*(x + y + 1)", "x^2*y^3", "x^3 + y^3 + x^2*y^2", "7"])
def test_the_symbolic_power_is_killed(f):
    base = in_sympy(R(f))
    generators = dmodules.annihilator_fs(R(f)).gens()
    assert len(generators) >= 2
    assert all(is_zero_multiple(applied(g, 2, base**S), base, S) for g in generators)


def test_the_example_of_the_paper():
    ideal = dmodules.annihilator_fs(PolynomialRing(QQ, "x, u")("x*u^2"))
    assert ideal == ideal.ring().ideal("-u*du + 2*s", "-x*dx + s")


def test_a_curve_that_is_not_quasihomogeneous_needs_operators_of_order_two():
    ideal = dmodules.annihilator_fs(R("x^4 + y^5 + x*y^4"))
    logarithmic = [g for g in ideal.gens() if max(sum(powers[2:]) for powers in g.dict()) == 1]
    assert logarithmic and ideal.ring().ideal(logarithmic) < ideal


def test_the_quadric_in_four_variables():
    f = PolynomialRing(QQ, "x, y, z, w")("x^2 + y^2 + z^2 + w^2")
    inverse, itself = dmodules.annihilator(1, f), dmodules.annihilator(f)
    assert "dx^2 + dy^2 + dz^2 + dw^2" in inverse and kills(inverse, 4, 1 / in_sympy(f))
    assert "dx^3" in itself and "dx^2" not in itself and kills(itself, 4, in_sympy(f))
    assert dmodules.annihilator_power(f, -1) == inverse


@pytest.mark.parametrize(
    ("top", "bottom"),
    [("x^3 - 2*x*y + 5", "1"), ("1", "x^2 - y^3"), ("2*x*y", "x^2 - y^3"), ("x + 1", "x^2*y"), ("x*y", "x*(x + y)^2")],
)
def test_rational_functions(top, bottom):
    ideal = dmodules.annihilator(R(top), R(bottom))
    assert kills(ideal, 2, in_sympy(R(top)) / in_sympy(R(bottom)))
    found = killers(ideal.ring(), R(bottom), -1, R(top), 4)
    assert found and all(operator in ideal for operator in found)
    assert dmodules.annihilator(RationalFunctionField(QQ, "x, y")(f"({top})/({bottom})")) == ideal


@pytest.mark.parametrize("exponent", ["1/6", "-1/6", "-5/6", "1/2", "7/6", "2", "0", "-1", "-3"])
def test_powers_on_and_off_the_roots(exponent):
    f = R("x^2 + y^3")
    ideal, base, power = dmodules.annihilator_power(f, exponent), in_sympy(f), sympy.Rational(exponent)
    assert all(is_zero_multiple(applied(g, 2, base**S).subs(base**S, 1).subs(S, power), base, S) for g in ideal.gens())
    found = killers(ideal.ring(), f, exponent, R(1), 6)
    assert found and all(operator in ideal for operator in found)


def test_exponentials():
    f = R("x^2*y - y^3/2")
    ideal = dmodules.annihilator_exp(f)
    assert all(applied(g, 2, sympy.exp(in_sympy(f))).expand() == 0 for g in ideal.gens())
    # Modulo these every operator is a polynomial, and no polynomial but zero kills the function.
    assert ideal == ideal.ring().ideal("dx - 2*x*y", "dy - x^2 + 3/2*y^2")
    assert dmodules.annihilator_exp(R(0)).gens() == ideal.ring().gens()[2:]


def test_parameters_and_algebraic_numbers():
    ideal = dmodules.annihilator_power(PolynomialRing(RationalFunctionField(QQ, "a, k"), "x, y")("x^2 + a*y^3"), "k")
    assert ideal == ideal.ring().ideal("3*x*dx + 2*y*dy - 6*k", "3*a*y^2*dx - 2*x*dy")
    ideal = dmodules.annihilator(1, PolynomialRing(NumberField("i^2 + 1"), "x, y")("x + i*y"))
    assert ideal == ideal.ring().ideal("dy - i*dx", "dx*(x + i*y)")


def test_names_collide_with_nothing():
    ring = PolynomialRing(RationalFunctionField(QQ, "s_"), "s, t, h, ds")
    ideal = dmodules.annihilator_fs(ring("s*t^2*h^3*ds^4"))
    s, t, h, u, ds, dt, dh, du, power = ideal.ring().gens()
    assert ideal == ideal.ring().ideal(s * ds - power, t * dt - 2 * power, h * dh - 3 * power, u * du - 4 * power)


@pytest.mark.parametrize(
    "compute",
    [
        dmodules.annihilator_fs,
        dmodules.annihilator,
        lambda f, **options: dmodules.annihilator_power(f, "1/6", **options),
    ],
)
def test_a_proof_can_come_at_once_or_later(compute):
    f = R("x^2 + 32003*y^3 + x*y^3")
    probable, proved = compute(f), compute(f, proof=True)
    assert probable.gens() == proved.gens() and proved._origin is None
    assert not probable.groebner_basis().proved
    assert pickle.loads(pickle.dumps(probable)).groebner_basis(proof=True).proved


@pytest.mark.parametrize(
    "function",
    [
        dmodules.annihilator_fs,
        dmodules.annihilator,
        dmodules.bernstein_sato,
        lambda f: dmodules.annihilator_power(f, 2),
    ],
)
@pytest.mark.parametrize(
    ("f", "message"),
    [
        (R(0), "nonzero"),
        (PolynomialRing(GF(7), "x")("x"), "characteristic zero"),
        (WeylAlgebra(QQ, "x")("x"), "commutative"),
        ("sin(x)", "calls sin"),
        (R.ideal("x"), "element of a polynomial ring"),
    ],
)
def test_bad_polynomials(function, f, message):
    with pytest.raises(FlintGBError, match=message):
        function(f)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dmodules.annihilator(R("x"), 0), "denominator is zero"),
        (lambda: dmodules.annihilator(R("x"), PolynomialRing(GF(7), "x")("x")), "different rings"),
        (lambda: dmodules.annihilator(RationalFunctionField(GF(7), "x")("1/x")), "characteristic zero"),
        (lambda: dmodules.annihilator_exp(PolynomialRing(GF(7), "x")("x")), "characteristic zero"),
        (lambda: dmodules.annihilator_power(R("x"), "y"), "must be a constant"),
        (lambda: dmodules.annihilator_power(R("x"), 0.5), "exact"),
        (lambda: dmodules.annihilator_fs(R("x"), prof=True), "unknown keyword"),
        (lambda: dmodules.annihilator_fs(R("x"), time_limit=0), "time limit"),
    ],
)
def test_other_bad_input(call, message):
    with pytest.raises(FlintGBError, match=message):
        call()


def test_a_rational_function_can_stand_on_either_side():
    field, (x, y) = RationalFunctionField(QQ, "x, y"), R.gens()
    expected = dmodules.annihilator(x, y + 1).gens()
    for parts in [(1, field("(y + 1)/x")), (field("x*y/(y + 1)"), y), (x, field("y + 1"))]:
        assert dmodules.annihilator(*parts).gens() == expected


@pytest.mark.parametrize("exponent", ["a + 1", sympy.Symbol("a") + 1, RationalFunctionField(QQ, "a")("a + 1")])
def test_a_new_symbol_in_the_exponent_becomes_a_parameter(exponent):
    ring = WeylAlgebra(RationalFunctionField(QQ, "a"), "x, y")
    assert dmodules.annihilator_power(R("x*y^2"), exponent) == ring.ideal("x*dx - a - 1", "y*dy - 2*a - 2")


def test_a_degree_beyond_one_word():
    assert dmodules.annihilator(1, R.gen() ** 10**30) == WeylAlgebra(QQ, "x, y").ideal(f"x*dx + {10**30}", "dy")


@pytest.mark.parametrize(("x", "y"), [("x(1)", "x(2)"), ("u[1,2]", "u[2,1]"), ("a(1,2)", "a(1)(3)")])
def test_text_with_indexed_names(x, y):
    assert dmodules.bernstein_sato(f"{x}^2 + {y}^3") == dmodules.bernstein_sato("x^2 + y^3")
    assert dmodules.bernstein_sato_ideal(f"{x}, {x}*{y}") == dmodules.bernstein_sato_ideal("x, x*y")


@pytest.mark.parametrize("text", ["sqrt(2)*x", "2exp(1)*x", "x(y + 1)", "x(1)*sin(x(1))"])
def test_a_call_is_no_indexed_name(text):
    with pytest.raises(FlintGBError, match="calls"):
        dmodules.bernstein_sato(text)


@pytest.mark.parametrize("name", ["b(1)", "b[1,2]", "b(1,2)"])
def test_parameters_with_indexed_names(name):
    assert dmodules.gkz([[1, 1], [0, 1]], f"{name}, 2").ring().base_ring().variable_names() == (name,)
    ring = PolynomialRing(QQ, ["x", name])
    system = comprehensive_system(ring.ideal(f"{name}*x - 1"), [name], nonzero=f"{name}, {name}^2")
    assert len(system) == 1
