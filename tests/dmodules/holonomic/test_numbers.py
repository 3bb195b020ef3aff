"""Pfaffian systems on curves and on other bases, and their solutions against FLINT's functions and quadrature."""

import pickle

import pytest
import sympy
from flint import acb, arb, ctx, fmpq

from flintgb import (
    QQ,
    FlintGBError,
    FreeModule,
    NumberField,
    RationalFunctionField,
    TimeLimitError,
    WeylAlgebra,
    load,
    save,
)
from flintgb.core.runtime.tuning import tuned
from flintgb.dmodules import appell, gkz, lauricella, pfaffian_system
from flintgb.dmodules.pfaffian.border import Border
from flintgb.dmodules.weyl import weyl_system
from flintgb.pbw.options import controlled
from tests.dmodules.systems import fisher_bingham
from tests.samples import DATA

W, PLANE = WeylAlgebra(QQ, "x"), WeylAlgebra(QQ, "x, y")
BESSEL = pfaffian_system(W.ideal("x*dx^2 + dx - x"))
F1 = appell(1, "1/2", "1/3", "1/5", "7/4")
LINE = {"x": "1/7 + t", "y": "t^2/(t + 3)"}
PAIR = FreeModule(PLANE, 2).submodule([["dx", "-y"], ["y", "dx"], ["dy", "-x"], ["x", "dy"]])
SYSTEMS = [
    F1,
    appell(2, "a", 2, "1/3", "c", 5),
    appell(4, "1/2", "1/3", "1/5", "1/7"),
    WeylAlgebra(NumberField("w^2 - 2"), "x, y").ideal("(x - w*y)*dx^2 - w", "dy + w*dx"),
    PAIR,
]


@pytest.fixture(autouse=True)
def precision():
    with ctx.workprec(400):
        yield


def assert_encloses(balls, true_values, bits):
    for ball, true in zip(balls, true_values, strict=True):
        assert ball.contains(true) and ball.rel_accuracy_bits() >= bits - 1


@pytest.mark.parametrize("system", SYSTEMS, ids=range(len(SYSTEMS)))
@pytest.mark.parametrize("curve", [LINE, {"y": "3*x + 1"}, {"x": "s + t", "y": "s*t"}], ids=["t", "x", "s, t"])
def test_a_curve_gives_the_pullback_of_the_general_system(system, curve):
    direct, pulled = pfaffian_system(system, along=curve), pfaffian_system(system).along(curve)
    if system is SYSTEMS[3]:
        # The pullback takes the root for a mere name, and a change of basis reduces by its polynomial.
        direct, pulled = (P.change_basis(matrix=[[1, 0], [0, 1]]) for P in (direct, pulled))
    assert direct == pulled


def test_a_system_on_a_curve_can_be_proved():
    proved = pfaffian_system(F1, along=LINE, proof=True)
    assert proved.proved and proved == pfaffian_system(F1, along=LINE)


@pytest.mark.parametrize(
    "system", [*SYSTEMS, lauricella("C", "1/3", "1/2", [5, 7, 11]), gkz([[1, 1, 1, 1], [0, 1, 3, 4]], [1, 2])]
)
def test_both_methods_give_one_general_system(system):
    expected = pfaffian_system(system)
    border = Border(*weyl_system(system, ""), len(expected.basis), (), controlled({}))
    assert tuple(border.frame().matrices()) == expected.matrices


def test_a_curve_among_the_poles_of_the_standard_basis():
    roots = gkz([[1, 1, 1], [0, 1, 2]], [0, -1])
    P = pfaffian_system(roots, along={"x1": "t", "x2": 0, "x3": -1})
    assert str(P.basis) == "(1, dx2)" and P.solve([1, "1/2"], 1, 4)[0].contains(2)


def test_relations_that_turn_up_late():
    whole = fisher_bingham(2, radius=True)
    line = {
        name: f"{place**2 + 2} + {2 * place + 1}*t" for place, name in enumerate(whole.ring().variable_names()[:10])
    }
    assert len(pfaffian_system(whole, along=line).basis) == 6
    ring = WeylAlgebra(QQ, "x, y, z")
    first, second = ring("(x^2 + y*z + 1)*dx - y - z^2"), ring("(x^2 + y*z + 1)*dy - x")
    with tuned(terms_of_a_short_fall=0):
        assert pfaffian_system(ring.ideal(first, second, "dz")).basis == ()
        assert pfaffian_system(
            SYSTEMS[2].ring().ideal([g.parent()(f) * g for f in ("dx", "dy", "x") for g in SYSTEMS[2].gens()])
        ) == pfaffian_system(SYSTEMS[2])


def test_rational_bases():
    basis = ["1/(x - y)", "x/(y + 1)*dx + 1", "dx*dy/x"]
    general = pfaffian_system(F1, basis)
    assert general == pfaffian_system(F1).change_basis(basis) and general.along(LINE) == pfaffian_system(
        F1, basis, along=LINE
    )
    assert general.change_basis("1, dy, dx") == pfaffian_system(F1)
    t, on_line = sympy.Symbol("t"), pfaffian_system(F1, along=LINE)
    G = sympy.Matrix([[1, t, 0], [0, 1 / t, 0], [2, 0, t + 1]])
    old, new = on_line.to_sympy()[0], on_line.change_basis(matrix=G).to_sympy()[0]
    assert (new * G - G.diff(t) - G * old).subs(t, 5).is_zero_matrix
    assert (
        pfaffian_system(PAIR, [["1/x", 0], [0, 1]]).matrices
        == pfaffian_system(PAIR).change_basis(matrix=[["1/x", 0], [0, 1]]).matrices
    )


def test_values_at_a_point():
    P = pfaffian_system(WeylAlgebra(RationalFunctionField(QQ, "a"), "x").ideal("x*dx - a"))
    assert P({"x": 2, "a": 3}) == (((fmpq(3, 2),),),) and str(P(x=2)) == "(((a/2,),),)"
    assert P.evaluate(x=arb.pi(), a=1)[0][0][0].overlaps(1 / arb.pi())


@pytest.mark.parametrize("bits", [10, 53, 300])
def test_bessel_functions_that_grow_and_decay(bits):
    one, far = arb(1), arb(20)
    assert_encloses(
        BESSEL.solve([one.bessel_i(0), one.bessel_i(1)], 1, 20, bits), [far.bessel_i(0), far.bessel_i(1)], bits
    )
    assert_encloses(
        BESSEL.solve([one.bessel_k(0), -one.bessel_k(1)], 1, 20, bits), [far.bessel_k(0), -far.bessel_k(1)], bits
    )


def test_airy_oscillates_and_a_decay_from_exact_values():
    P = pfaffian_system(W.ideal("dx^2 - x"))
    assert_encloses(P.solve(arb(0).airy()[:2], 0, -40), arb(-40).airy()[:2], 53)
    assert_encloses(
        pfaffian_system(W.ideal("dx^2 - 1")).solve([1, -1], 0, 100), [arb(-100).exp(), -arb(-100).exp()], 53
    )
    assert P.solve([0, 0], 0, 1) == [0, 0] and P.solve([1, 2], 3, 3) == [1, 2]


def test_monodromy_and_a_near_miss():
    P = pfaffian_system(W.ideal("x*dx^2 + dx"))
    assert_encloses(P.solve([0, 1], 1, 1, via=[1j, -1, "-I"]), [acb(0, 2) * arb.pi(), 1], 52)
    end = acb(-1, fmpq(1, 10**20))
    assert_encloses(P.solve([0, 1], 1, "-1 + I/10^20"), [end.log(), 1 / end], 52)


def test_parameters_and_ends_may_be_balls():
    P = pfaffian_system(WeylAlgebra(RationalFunctionField(QQ, "a"), "x").ideal("x*dx - a"))
    assert_encloses(P.solve([1], {"x": 1, "a": "1/3"}, {"x": 8}), [2], 53)
    assert_encloses(P.solve([1], {"x": 1, "a": arb.pi()}, {"x": arb.const_e()}), [arb.pi().exp()], 53)
    (wide,) = P.solve([arb(1, 1e-9)], {"x": arb(1, 1e-9), "a": arb(2, 1e-9)}, {"x": arb(3, 1e-9)})
    assert wide.rad() < 1e-6 and wide.contains((1 + arb(1e-9)) * ((3 + arb(1e-9)) / (1 - arb(1e-9))) ** (2 + arb(1e-9)))
    algebraic = pfaffian_system(WeylAlgebra(NumberField("w^2 - 2"), "x").ideal("dx - w"))
    assert_encloses(algebraic.solve([1], {"x": 0, "w": -1.4}, {"x": 1}, 100), [(-arb(2).sqrt()).exp()], 100)


def test_fisher_bingham_on_the_circle_against_quadrature():
    P = pfaffian_system(fisher_bingham(1))

    def moments(x11, x12, x22, y1, y2):
        def weighted(operator):
            def integrand(angle, _):
                u, v = angle.cos(), angle.sin()
                factor = {"1": 1, "dy1": u, "dy2": v, "dx22": v * v}[str(operator)]
                return factor * (x11 * u * u + x12 * u * v + x22 * v * v + y1 * u + y2 * v).exp()

            return acb.integral(integrand, 0, 2 * arb.pi()).real

        return list(map(weighted, P.basis))

    start, end = (dict(zip(P.variables, values)) for values in ((1, 1, 0, 1, 1), (9, 4, -2, 3, 5)))
    assert_encloses(P.solve(moments(**start), start, end, 80), moments(**end), 80)


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda: BESSEL.solve([1, 0], -1, 2), "singular point.* x vanishes"),
        (lambda: BESSEL.solve([1, 0], 0, 1), "singular point"),
        (lambda: BESSEL.solve([1, 0], "-1 - I", "2 + 2*I"), "singular point"),
        (lambda: BESSEL.solve([1, 0], 1, arb(0.5, 1)), "singular point"),
        (lambda: pfaffian_system(W.ideal("(x^2 - 2)^2*dx - 1")).solve([1], 0, 2), "singular point"),
        (lambda: pfaffian_system(F1).solve([1, 0, 0], {"x": 2, "y": 3}, {"x": 3, "y": 2}), "singular point"),
        (lambda: pfaffian_system(F1).solve([1, 0, 0], {"x": 2}, {"x": 3, "y": 2}), "no value for y"),
        (lambda: pfaffian_system(SYSTEMS[1]).solve([1] * 4, {"x": 2, "y": 3}, {"x": 2, "y": 4}), "a needs a value"),
        (lambda: BESSEL.solve([1], 1, 2), "rank 2"),
        (lambda: BESSEL.solve([1, float("nan")], 1, 2), "finite"),
        (lambda: BESSEL.solve([1, 0], {"z": 1}, 2), "unknown name"),
        (lambda: BESSEL.solve([1, 0], 1, 2, bits=0), "at least 1"),
        (lambda: BESSEL.evaluate(x=0), "vanishes"),
        (lambda: BESSEL.change_basis(["1", "1/x"]), "dependent"),
        (lambda: BESSEL.change_basis(matrix=[[1]]), "2 rows"),
        (lambda: BESSEL.change_basis(["dx", "1 + dx"]).change_basis(["1", "dx"]), "function itself"),
        (lambda: pfaffian_system(F1, along={"y": "x"}), "singular locus"),
        (lambda: pfaffian_system(F1).along({"y": "x"}), "among the poles"),
        (lambda: pfaffian_system(F1, along={"x": 1, "y": 2}), "no curve"),
        (lambda: pfaffian_system(F1, along={"x": "x^2"}), "new name"),
        (lambda: pfaffian_system(F1, along={"z": "t"}), "unknown variable"),
    ],
)
def test_bad_input(mistake, cause):
    with pytest.raises(FlintGBError, match=cause):
        mistake()


def test_a_long_path_heeds_the_time_limit_and_restores_the_precision():
    with pytest.raises(TimeLimitError):
        BESSEL.solve([1, 0], 1, 10**9, time_limit=0.1)
    assert ctx.prec == 400


def transformed_systems():
    return [pfaffian_system(F1, along=LINE), pfaffian_system(PAIR, along={"y": 2})]


def test_systems_pickle_and_save(tmp_path):
    systems = [*transformed_systems(), BESSEL.change_basis(["1", "1/x*dx"])]
    save(systems, tmp_path / "systems")
    assert load(tmp_path / "systems") == systems == pickle.loads(pickle.dumps(systems))
    assert load(DATA / "format_1" / "transformed_systems.json") == systems[:2]
    assert BESSEL.latex() == r"\partial_{x} F = \begin{pmatrix}0 & 1 \\ 1 & -\frac{1}{x}\end{pmatrix} F"


def system_of(operator, field=QQ):
    return pfaffian_system(WeylAlgebra(field, "x").ideal(operator))


def test_a_float_keeps_the_digits_beyond_a_double():
    end = sympy.Float("0.1", 50)
    (value,) = system_of("dx - 1").solve([1], 0, end, bits=150)
    with ctx.workprec(200):
        assert abs(value - arb(fmpq(1, 10)).exp()) < 1e-44


def test_values_that_may_all_be_zero_come_back_from_a_loop():
    first, second = system_of("dx^2 + 1").solve([arb(0, 1), 0], 0, 0, via=[1], time_limit=60)
    assert first.contains(arb(0, 0.99)) and first.rad() < 1.01 and second.contains(0) and second.rad() < 1e-15


def test_a_path_between_balls_may_not_pass_a_pole_on_either_side():
    root = system_of("2*x*dx - 1")
    for end, via in [(acb(-1, arb(0.01, 0.1)), []), (-1, [acb(0, arb(0.1, 1))])]:
        with pytest.raises(FlintGBError, match="singular point"):
            root.solve([1], 1, end, via=via)
    end = acb(-1, arb(0.01, 0.001))
    assert root.solve([1], 1, end)[0].contains(end.mid().sqrt())
    (value,) = system_of("(x - 1)^10*dx - 1/10^20").solve([1], arb(1000, 1e-12), "1.01")
    assert abs(value - arb(fmpq(-1, 900)).exp()) < 1e-12


def test_balls_about_zero_for_coordinates_and_parameters():
    assert system_of("dx - 3*x^2").solve([1], arb(0, 1e-9), 1)[0].contains(arb(1).exp())
    P = system_of("dx - a^2", RationalFunctionField(QQ, "a"))
    assert P.solve([1], {"x": 0, "a": arb(0, 0.1)}, 1)[0].contains(arb(0.009).exp())
    with pytest.raises(FlintGBError, match="singular point"):
        near = {"x": 0, "a": acb(0.5, arb(0.01, 0.1))}
        system_of("(x - a)*dx - 1", RationalFunctionField(QQ, "a")).solve([1], near, 1, time_limit=60)
    with pytest.raises(FlintGBError, match="cannot change"):
        P.solve([1], {"x": 0, "a": arb(3, 1e-30)}, {"x": 1, "a": arb(3, 1)})


def test_an_algebraic_number_keeps_its_relation_at_points_and_on_curves():
    field = NumberField("w^2 - 2")
    W = WeylAlgebra(field, "x, y")
    P = pfaffian_system(W.ideal("(x^2 - 2)*dy - 1", "(x^2 - 2)^2*dx + 2*x*y"))
    for call in (lambda: P.along({"x": "w"}), lambda: P.evaluate(x="w", y=1), lambda: P.evaluate(x=0, y=0, w=1)):
        with pytest.raises(FlintGBError, match="vanishes|no root"):
            call()
    assert P.evaluate(x="2*w", y=0)[1] == ((field("1/6"),),)
    assert str(P.along({"x": "2*w"})["y"]) == "((1/6,),)"
