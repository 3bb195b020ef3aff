"""One object of each kind that users keep, for the tests of files and pickles."""

from fractions import Fraction
from itertools import product
from pathlib import Path

import flint

from flintgb import (
    GF,
    QQ,
    FreeModule,
    NumberField,
    OreAlgebra,
    PBWAlgebra,
    PolynomialRing,
    QuantumAffineSpace,
    RationalFunctionField,
    Signature,
    TermOrder,
    WeylAlgebra,
    ZeroDimensionalRing,
    comprehensive_basis,
    comprehensive_system,
    discrete_comprehensive_basis,
    dmodules,
    groebner_cover,
    quantum_plane,
)

DATA = Path(__file__).parent / "data"

LARGE_PRIME = 2**89 - 1


def fields():
    return [
        QQ,
        GF(2),
        GF(2**61 - 1),
        GF(LARGE_PRIME),
        RationalFunctionField(QQ, "q, τ"),
        RationalFunctionField(GF(7), "q"),
        RationalFunctionField(GF(LARGE_PRIME), "q"),
        NumberField("3*w^2 + w + 1"),
        NumberField("w^2 + w + 1", base_ring=GF(2)),
        NumberField("w^2 + 1", base_ring=GF(LARGE_PRIME)),
    ]


def orders():
    return [
        TermOrder("lex"),
        TermOrder("deglex"),
        TermOrder("degrevlex(2),lex(1)"),
        TermOrder("wdegrevlex", (1, 2, 3)),
        TermOrder("wdeglex", (2**70, 2, 3)),
        TermOrder.from_matrix([[0, 1, 1], [1, 0, 0], [0, -1, 0]]),
        TermOrder.from_weights([[0, 0, 1]], "lex"),
        TermOrder.elimination(1),
    ]


def awkward_coefficient(field):
    return field("({0}^2 + 3)/(5*{0} + 1)".format(*field.variable_names()) if field.variable_names() else "-3/5")


def sl2():
    return PBWAlgebra(QQ, "e, f, h", {"f*e": "e*f - h", "h*e": "e*h + 2*e", "h*f": "f*h - 2*f"})


def rings():
    return [
        *(PolynomialRing(QQ, "x, y, z", order) for order in orders()),
        PolynomialRing(GF(3), []),
        WeylAlgebra(GF(32003), "s, x", euler="s"),
        WeylAlgebra(QQ, names="x, D"),
        QuantumAffineSpace(RationalFunctionField(QQ, "q"), "x, y, z", "1/q"),
        QuantumAffineSpace(NumberField("w^2 + w + 1"), "x, y", "w"),
        sl2(),
    ]


def heat_ideal():
    return WeylAlgebra(QQ, "x, y").ideal("dx^2 - dy", 0, "x*dx + 2*y*dy", "dx^2 - dy")


def with_basis(ideal):
    ideal.groebner_basis(proof=True)
    return ideal


def derived_ideals():
    """Return the result of each operation. With the kernel, these come from primes and are unproved."""
    R = PolynomialRing(QQ, "t, x, y")
    curve = R.ideal("x - 3*t^2 + t*y", "y - 5*t^3 - x^2", "t*x*y - 7").elimination_ideal("t")
    plane = R.ideal("x*y - 2", "x^2 - t")
    return [
        curve,
        curve + plane,
        curve * plane,
        curve.intersection(plane),
        curve.quotient(plane),
        curve.saturation(plane),
        curve.change_order("deglex"),
        plane.syzygy_module().change_order("pot"),
    ]


def derived_dmodules():
    """Return the result of each operation of ``dmodules`` that a file can describe, on an unproved ideal."""
    D = WeylAlgebra(QQ, "x, y")
    ideal = D.ideal("x*dx - 1", "dy").intersection(D.ideal("dx - y", "dy - x"))
    operations = dmodules.characteristic_ideal, dmodules.singular_locus, dmodules.adjoint, dmodules.fourier_transform
    return [operation(ideal) for operation in operations]


def solutions():
    """The balls are exact, as others equal nothing."""
    ideal = PolynomialRing(QQ, "x, y").ideal("x^2 - 1", "y^2 - x*y")
    origin = PolynomialRing(QQ, "x").ideal("x^2")
    found = [ideal.variety(multiplicities=True), origin.variety("real"), origin.variety("complex")]
    return [*found, origin.rational_univariate_representation()]


def points():
    return ZeroDimensionalRing(PolynomialRing(QQ, "a, b").ideal("a^2 - 2*a", "b^2 - a*b - 3", "a*b^2 - 2*a*b - 3*a"))


def system():
    return comprehensive_system(PolynomialRing(QQ, "a, x, y, b").ideal("(a^2 - a)*x - b", "b*y"), "a, b", order="lex")


def discrete():
    return discrete_comprehensive_basis(PolynomialRing(QQ, "x, a").ideal("a*x^2 + x - 1"), "a", on=["a^2 - a"])


def module():
    return FreeModule(WeylAlgebra(QQ, "x"), 2, "pot")


def plane():
    return QuantumAffineSpace(RationalFunctionField(QQ, "a"), "x, y", "a")


#: These use only the API of version 0.1.0.
SAMPLES = {
    "fields": fields,
    "coefficients": lambda: [awkward_coefficient(field) for field in fields() if not isinstance(field, GF)],
    "orders": orders,
    "rings": rings,
    "ring": sl2,
    "element": lambda: WeylAlgebra(QQ, "x")("dx*x^2 - 1/2"),
    "elements": lambda: [WeylAlgebra(K, "x")({(1, 2): awkward_coefficient(K), (0, 0): 1}) for K in fields()],
    "ideal": heat_ideal,
    "sided_ideals": lambda: [with_basis(sl2().ideal("e^2", "f", side=side)) for side in ("left", "right", "twosided")],
    "derived_ideals": derived_ideals,
    "basis": lambda: heat_ideal().groebner_basis(proof=True),
    "truncated_basis": lambda: PolynomialRing(GF(7), "x, y").ideal("x^2 - y^2", "x*y").groebner_basis(deg_bound=2),
    "signature_basis": lambda: WeylAlgebra(GF(7), "x").ideal("x", "dx").signature_basis("pot"),
    "free_module": module,
    "vector": lambda: module()(["dx*x", 0]),
    "submodule": lambda: with_basis(module().submodule([["x", 1], ["dx", 0]])),
    "zero_dimensional_ring": points,
    "residue": lambda: points()("a*b + 1/2"),
    "split": lambda: points().inverse_or_split("a"),
    "comprehensive_system": system,
    "comprehensive_basis": lambda: comprehensive_basis(PolynomialRing(QQ, "x, y, a").ideal("a*x + y", "x^2"), "a"),
    "discrete_basis": discrete,
    "parts": lambda: [system()[1], discrete().basis, discrete().segments[0], Signature(1, (2, 0))],
    "common_multiple": lambda: quantum_plane.common_left_multiple(plane()("x + 1"), "y"),
    "conjecture_report": lambda: quantum_plane.check_conjectures(plane()("x + 1"), "y + 1", proof=True),
    "plain_values": lambda: {"text": "∂\n", (1, None): [True, -(2**80), 0.1, float("inf"), Fraction(-1, 3)]},
}

#: Version 0.1.0 lacked these, or its pickles of them are not kept here.
LATER_SAMPLES = {
    "solutions": solutions,
    "flint_values": lambda: [GF(7)(3), GF(LARGE_PRIME)(-1), flint.fmpq_poly([5, 11, 6], 6), flint.nmod_poly([1, 2], 5)],
    "derived_dmodules": derived_dmodules,
    "covers": lambda: [
        cover := groebner_cover(PolynomialRing(QQ, "x, a, b").ideal("a*b*x - a"), "a, b"),
        cover.locus(),
    ],
    "conditions": lambda: system()[0].nonzero,
    "ore_algebras": lambda: [
        [ring, ring("x^2*dx/(n + 1) - Qy*Sn"), ring(0), ring.ideal("dx - 1/x", "Sn")]
        for field in fields()
        for ring in [OreAlgebra(field, "x", "n", "y", -1)]
    ],
    "telescopers": lambda: [
        OreAlgebra(QQ, shift=names).ideal(generators).telescopers("k", certificates)
        for names, generators in (("n, k", "(n + 1 - k)*Sn - n - 1, (k + 1)*Sk - n + k"), ("k", "k*Sk - k - 1"))
        for certificates in (False, True)
    ],
    "strata": lambda: [
        dmodules.bernstein_sato_strata("x^2 + a*y^2", "a"),
        dmodules.holonomic_rank_strata(WeylAlgebra(QQ, "x", central="a").ideal("a*dx"), "a"),
    ],
    "pfaffian_systems": lambda: [
        dmodules.pfaffian_system(WeylAlgebra(field, "x, y").ideal(operator, "dy - y"))
        for field, operator in [(QQ, "1"), (RationalFunctionField(QQ, "n"), "x^2*dx^2 + x*dx + x^2 - n^2")]
    ],
}

_QUESTIONS = ("parent", "ring", "side", "gens", "term_order", "relations", "module_order", "truncated", "cover_ring")


def described(value):
    """Return all that a user can see of a value without a computation, but for ``proved`` and ``statistics``."""
    if type(value) in (list, tuple, dict):
        return type(value), [described(item) for item in (value.items() if isinstance(value, dict) else value)]
    answers = (getattr(value, question, None) for question in _QUESTIONS)
    return type(value), repr(value), [repr(answer() if callable(answer) else answer) for answer in answers]


def assert_same(actual, expected):
    assert described(actual) == described(expected)
    assert actual == expected
    if not isinstance(expected, list | dict):
        assert hash(actual) == hash(expected)


def assert_right(name, value):
    """Check a sample that an earlier version wrote. Where several answers are right, today's may be another."""
    if name == "parts":
        assert repr(value[0]) == "where b = 0, a*(a - 1) != 0: [x]" and [2, 0] in value[0] and [1, 0] not in value[0]
        assert_same(value[1:], SAMPLES[name]()[1:])
    elif name == "comprehensive_system":
        assert len(value) == 6 and repr(value[0]) == "where b*a*(a - 1) != 0: [(a^2 - a)*x - b, y]"
        R = PolynomialRing(QQ, "x, y", "lex")
        for a, b in product(range(3), repeat=2):
            assert_same(value.specialize([a, b]), R.ideal(f"{a * a - a}*x - {b}", f"{b}*y").groebner_basis())
    elif name == "conditions":
        assert repr(value) == "[b*a*(a - 1)]" and value == [value[0].parent()("b*a^2 - b*a")]
    elif name == "comprehensive_basis":
        assert repr(value) == "[x^2, y^2, x*a + y]"
        assert value.specialize([0]) == ["x^2", "y"] and value.specialize([2]) == ["y^2", "x + y/2"]
    else:
        assert_same(value, (SAMPLES | LATER_SAMPLES | PICKLED_SAMPLES)[name]())


def unproved_dmodules():
    """Return the results of ``dmodules`` that are ideals of operators. With the kernel, most are unproved."""
    f = PolynomialRing(QQ, "x, y")("x^3 + y^4 + x*y^3")
    return [
        dmodules.annihilator_fs(f),
        dmodules.annihilator_power(f, "1/3"),
        dmodules.annihilator("x", f.parent()("x^2 + y^3")),
        dmodules.annihilator_exp(f),
        dmodules.initial_ideal(dmodules.appell(1, 2, "1/3", "1/5", "1/7"), [1, 2]),
        dmodules.toric_ideal([[1, 1, 1, 1], [0, 1, 3, 4]]),
        dmodules.gkz([[1, 1, 1, 1], [0, 1, 3, 4]], [1, 2]),
    ]


def invariants():
    R = PolynomialRing(QQ, "x, y")
    gauss = WeylAlgebra(RationalFunctionField(QQ, "a, c"), "x").ideal("x*(1 - x)*dx^2 + (c - a*x)*dx - a")
    return [
        dmodules.bernstein_sato(R("x^2 + y^3"), operator=True)[0],
        dmodules.b_function(gauss, [1]),
        R.ideal("x^2", "x*y").hilbert_series(),
        R.ideal("x^2", "y^2").normal_basis(),
    ]


#: With `SAMPLES` and `LATER_SAMPLES`, these are the contents of ``released_results.pickle``.
PICKLED_SAMPLES = {"unproved_dmodules": unproved_dmodules, "invariants": invariants}
