# Checks that test_sage.py runs in Sage, through its preparser. QQ, GF, PolynomialRing and the like are Sage's here.

import flintgb as gb
from flintgb import FlintGBError, PBWAlgebra, QuantumAffineSpace, RationalFunctionField, WeylAlgebra
from flintgb.interop import from_sage, to_sage
from tests.interop import examples


def refused(cause, function, *arguments):
    try:
        function(*arguments)
    except FlintGBError as error:
        assert cause in str(error), error
        return True


def check_generators_and_numbers():
    A.<x, y, dx, dy> = WeylAlgebra(QQ)
    assert A == WeylAlgebra(gb.QQ, "x, y")
    assert (2*x).parent() is A and (1/2*x).parent() is A and (1/2 - x).parent() is A
    assert dx*x^2 == x^2*dx + 2*x and x/3 == A("1/3*x") and A(1/2) == 1/2 and 1/2 == A(1/2)
    assert A.ideal(x^2, dx^2).groebner_basis(time_limit=30.5, threads=1) == [1] and 2 in A.ideal(1/2)
    K.<q> = RationalFunctionField(QQ)
    B.<u, v> = QuantumAffineSpace(K, q=2*q^2, order=gb.TermOrder("wdegrevlex", (1, 2)))
    assert v*u == 2*q^2*u*v and (1/2 + q).parent() is K
    C.<e, f> = PBWAlgebra(gb.GF(7), relations={"f*e": "e*f + 1"}, order=gb.TermOrder.from_weights([[1, 2]]))
    assert Mod(2, 7)*f*e == 2*e*f + 2 and C({(1, 0): 1/2}) == 4*e
    R.<a, b> = gb.PolynomialRing(GF(2^127 - 1))
    assert (a + b/2)^2 == a^2 + a*b + 1/4*b^2
    assert refused("not an exact", lambda: x*0.5) and refused("integer", lambda: x^(1/2))
    assert refused("residue", A, Mod(2, 7)) and refused("residue", C, Mod(2, 5))
    assert str(latex(dx*x)) == r"x \partial_{x} + 1" and loads(dumps(dx*x)) == dx*x


def check_coefficients_mix_with_numbers():
    for field in [QQ, GF(7), GF(2^127 - 1)]:
        R.<x, y> = gb.PolynomialRing(field)
        f = x/2 - 3
        half = field(1/2)
        assert x.lc() == 1 and 1 == x.lc() and not x.lc() != 1 and f.constant_coefficient() == -3, field
        assert 2*f.lc() == 1 and f.lc() + 1 == half + 1 and field(f.lc()) == half and ZZ(x.lc()) == 1, field
        assert f.dict() == {(1, 0): half, (0, 0): -3} and R(f.dict()) == f and f.lc()*x == f.lt(), field
        assert gb.FreeModule(R, 1)([f]).lc() == half and to_sage(R.base_ring()(1/2)).parent() is field, field
        assert R.base_ring()(1/2) == half and loads(dumps(f.lc())) == half, field
        # What comes back in is plain again, so that it can be sent to workers.
        assert type(R(f.dict())._dict[1, 0]) is type(R.base_ring().one()), field
    for field in examples.FIELDS:
        value = examples.scalar(field)
        assert to_sage(value).parent() is field.to_sage() and field(to_sage(value)) == value, field
    assert refused("cannot convert", to_sage, "x")


def check_functions_take_polynomials_and_ideals():
    S.<a, b> = QQ[]
    R = from_sage(S)
    s = QQ["s"].gen()
    assert to_sage(gb.dmodules.bernstein_sato(a^2 - b^3), "s") == (s + 1)*(s + 5/6)*(s + 7/6)
    assert gb.dmodules.annihilator(a/b) == WeylAlgebra(QQ, "a, b").ideal("a*da - 1", "b*db + 1", "da^2")
    assert gb.detect_order([a^2 - b, b^3 - a]) == gb.detect_order(S.ideal(a^2 - b, b^3 - a)) != None
    for zero in [2*a - 1, S.ideal(2*a - 1), QQ["a"]("2*a - 1")]:
        assert gb.comprehensive_system(S.ideal(a*b - 1), [a], zero=zero).specialize({a: 1/2}) == ["b - 2"]
    assert gb.comprehensive_basis(S.ideal(a*b - 1), a)[0] == a*b - 1
    assert gb.discrete_comprehensive_basis(S.ideal(a*b - 1), a, on=[a^2 - 4]).specialize({a: 2}) == ["b - 1/2"]
    assert S(1/gb.ZeroDimensionalRing(S.ideal(a^2 - 2, b))(a)) == a/2
    assert gb.TermOrder.from_matrix(matrix([[1, 1], [0, -1]])) == gb.TermOrder.from_matrix([[1, 1], [0, -1]])
    assert str(latex(R.ideal(a^2))) == r"\left\langle a^{2}\right\rangle"
    assert refused("must be a list", gb.FreeModule(R, 2), s + 1)


def check_fields_as_arguments():
    T.<t> = QQ[]
    for field, expected in [
        (QQ, "QQ"),
        (GF(7), "GF(7)"),
        (Zmod(7), "GF(7)"),
        (T.fraction_field(), "QQ(t)"),
        (ZZ["a, b"].fraction_field(), "QQ(a, b)"),
        (GF(5)["t"].fraction_field(), "GF(5)(t)"),
        (FunctionField(QQ, "t"), "QQ(t)"),
        (NumberField(2*t^2 + 1, "w"), "QQ[w]/(w^2 + 1/2)"),
        (QuadraticField(-1, "i"), "QQ[i]/(i^2 + 1)"),
        (QuadraticField(-1, "i")["t"].fraction_field(), str(RationalFunctionField(gb.NumberField("i^2 + 1"), "t"))),
        (CyclotomicField(5), "QQ[zeta5]/(zeta5^4 + zeta5^3 + zeta5^2 + zeta5 + 1)"),
        (GF(9, "g"), "GF(3)[g]/(g^2 - g - 1)"),
        (GF(2^20, "g", modulus=GF(2)["x"]("x^20 + x^3 + 1")), "GF(2)[g]/(g^20 + g^3 + 1)"),
    ]:
        q = field.gen() + 2
        A.<x, y> = QuantumAffineSpace(field, q=q)
        K = A.base_ring()
        assert str(K) == expected and K(field(0)) == 0, field
        assert y*x == q*x*y, field
        assert x/q == (1/q)*x, field
        assert K(q^-3 + 1) == K(q)^-3 + K(1) and from_sage(q) == K(q)
    for field in [ZZ, RR, CC, Zmod(6), T]:
        assert refused("not", gb.PolynomialRing, field, "x"), field
    assert refused("is an element of Sage's", gb.NumberField("i^2 + 1"), QuadraticField(2, "i").gen())
    assert refused("residue", gb.QQ, GF(9, "g")(1)) and gb.NumberField(t^2 + 1, "i") == gb.NumberField("i^2 + 1")


def check_polynomials_come_in():
    R = gb.PolynomialRing(QQ, "x, y, a")
    S.<y, x, unused> = ZZ[]
    T.<a> = QQ[]
    tower.<x_> = PolynomialRing(T)
    assert R(y^2 - 3*x) == "y^2 - 3*x" and R.ideal(y^2 - x).gens() == (R("y^2 - x"),) and R.ideal(a^2 + 1).ngens() == 1
    assert R("x")*y == "x*y" and y*R("x") == "x*y" and x*y in R.ideal(S.ideal(x, y^2)) and R(a/2) == "a/2"
    assert R(T["x"]("(a + 1)*x^2 - a")) == "a*x^2 + x^2 - a" and R("x^2").reduce(S.ideal(x - y)) == "y^2"
    assert R.ideal(S.ideal(x^2, x - y).groebner_basis()) == R.ideal("x - y", "y^2")
    assert R.ideal(x - y, y - 1).elimination_ideal(y).gens() == (R("x - 1"),)
    P = gb.PolynomialRing(RationalFunctionField(QQ, "a, y"), "x")
    assert P(x*y + 1) == "y*x + 1" and P(x/(y + 1)) == "x/(y + 1)" and P(LaurentPolynomialRing(QQ, "a").gen()^-2) == "1/a^2"
    assert refused("unknown name", R, unused) and refused("unknown name", R, x_) and refused("divide", R, x/y)
    assert refused("modulo 5", R, GF(5)["x"].gen()) and refused("not an exact", R, RR["x"]("0.5*x"))
    assert refused("negative", R, LaurentPolynomialRing(QQ, "a").gen()^-2)
    assert WeylAlgebra(QQ, "x")(QQ["dx, x"]("dx*x")) == "x*dx"


def check_polynomials_go_out():
    f = gb.PolynomialRing(RationalFunctionField(QQ, "a"), "x, y")("a^2*x^2 - y/2")
    for S in [QQ["y, z, a, x"], QQ["a"]["x, y"], QQ["a"].fraction_field()["x, y"], GF(7)["a, x, y"], QQ["x, a"]["y"]]:
        assert S(f) == S("a^2*x^2 - y/2") == f.to_sage(S) and f.to_sage(S).parent() is S, S
    g = gb.PolynomialRing(QQ, "x, y")("x^2 - 2")
    assert QQ["x"](g).is_irreducible() and ZZ["x, y"](g) == ZZ["x, y"]("x^2 - 2")
    assert refused("no generator", f.to_sage, QQ["u, v, w"]) and refused("cannot hold", (g/2).to_sage, ZZ["x, y"])
    assert refused("cannot convert", gb.PolynomialRing(GF(7), "x").gen().to_sage, QQ["x"])
    assert refused("cannot convert", gb.PolynomialRing(gb.NumberField("w^2 + 1"), "x")("w").to_sage, QuadraticField(2, "w")["x"])
    assert refused("refuses the name", gb.PolynomialRing(QQ, "_x").to_sage) and refused("ring of Sage", g.to_sage, "x")
    h = gb.PolynomialRing(QQ, "α, lambda, I, e, pi, x_1, ring")("α*lambda - I*e^2 + pi*x_1*ring")
    assert from_sage(h.to_sage()) == h


def same_basis(ideal, basis):
    return sorted(ideal.ring()(element).monic() for element in basis if element) == sorted(ideal.groebner_basis())


def check_commutative_ideals_both_ways():
    ideals = [examples.commutative_ideal(field) for field in examples.FIELDS if field != gb.NumberField("w - 2")]
    for ideal in ideals + [examples.commutative_ideal(gb.QQ, order) for order in examples.ORDERS]:
        theirs = ideal.to_sage()
        assert from_sage(theirs) == ideal and from_sage(theirs).gens() == ideal.gens(), ideal
        assert same_basis(ideal, theirs.groebner_basis()) and ideal.groebner_basis().to_sage() == theirs, ideal
    assert gb.PolynomialRing(QQ, "x").ideal([]).to_sage().is_zero()
    large = examples.commutative_ideal(gb.GF(2^127 - 1))
    assert from_sage(large.to_sage()) == large


def check_orders():
    for order in [TermOrder("invlex", 3), TermOrder("wdeglex", (1, 3)) + TermOrder("lex", 1), TermOrder("deglex")]:
        S.<x, y, z> = PolynomialRing(QQ, order=order)
        f = (x + y + z + 1)^4
        assert from_sage(f).monomials() == f.monomials() and gb.PolynomialRing(QQ, "x, y, z", order) == from_sage(S)
    assert refused("well-order", from_sage, PolynomialRing(QQ, "x, y", order="neglex"))


def check_g_algebras_both_ways():
    ideals = [examples.weyl_ideal(gb.QQ, order) for order in examples.ORDERS] + examples.general_ideals()
    for ideal in ideals + [examples.weyl_ideal(field) for field in examples.FIELDS]:
        if ideal.ring().characteristic() > 2^29:
            assert refused("below 2^29", ideal.to_sage)
            continue
        ring, theirs = ideal.ring(), ideal.to_sage()
        f, g = ideal.gens()[:2]
        assert ring(g.to_sage() * f.to_sage()) == g*f and ring.ideal(theirs, side=ideal.side()) == ideal, ideal
        assert from_sage(theirs) == ideal or ring.base_ring() == gb.NumberField("w - 2"), ideal
        if not ring.is_commutative():
            basis = theirs.twostd() if ideal.side() == "twosided" else theirs.std()
            assert {ring(h).lm() for h in basis.gens()} == {h.lm() for h in ideal.groebner_basis()}, ideal
    assert refused("right ideals", WeylAlgebra(QQ, "x").ideal("x", side="right").to_sage)


def check_weyl_and_free_algebras():
    from sage.algebras.free_algebra import FreeAlgebra
    from sage.algebras.weyl_algebra import DifferentialWeylAlgebra

    A = WeylAlgebra(QQ, "x, y")
    W = DifferentialWeylAlgebra(QQ["x, y"])
    x, y, dx, dy = W.gens()
    assert from_sage(W) == A and A(dx*x^2*dy - 1/2) == "dx*x^2*dy - 1/2" and A("dx*x*y/3").to_sage(W) == dx*x*y/3
    F.<dx, x> = FreeAlgebra(QQ)
    assert A(dx^2*x - x*dx/2) == "dx^2*x - x*dx/2"
    assert PBWAlgebra(QQ, "x, dx", {dx*x: x*dx + 1}) == WeylAlgebra(QQ, "x")
    assert refused("standard form", PBWAlgebra, QQ, "x, dx", {dx*x: dx*x + 1})


def check_symbolic_expressions():
    from sage.symbolic.ring import SR

    R = gb.PolynomialRing(QQ, "x, e")
    x = SR.var("x")
    assert R((x + 1/2)^2) == "x^2 + x + 1/4" and R(x^2 == 2) == "x^2 - 2" and refused("not an element", R, x*SR(1).exp())


def check_hypergeometric_systems():
    from sage.matrix.constructor import matrix

    rows, c = [[1, 1, 1], [0, 1, 2]], PolynomialRing(QQ, "c").gen()
    expected = gb.dmodules.gkz(rows, "c^2/2, 1/(c + 1)").gens()
    assert gb.dmodules.gkz(matrix(rows), [c^2/2, 1/(c + 1)]).gens() == expected
    assert gb.dmodules.appell(1, c, 1/2, c*0, 3).gens() == gb.dmodules.appell(1, "c, 1/2, 0, 3").gens()


def check_brackets_of_each_constructor():
    F.<w> = gb.GF(2^8)
    assert F == gb.GF(256, "w") and (w + 1).to_integer() == 3 and F.from_integer(0x53) == w^6 + w^4 + w + 1
    R.<x0, x1> = gb.PolynomialRing(GF(4, "z"))
    assert R == gb.PolynomialRing(GF(4, "z"), "x", 2)
    W.<x, dx, s> = gb.WeylAlgebra(QQ, central="s")
    assert dx*s*x == s*x*dx + s
    U.<E, Y, H> = gb.EnvelopingAlgebra(QQ, "sl2")
    V.<E, Y, H> = gb.EnvelopingAlgebra(QQ, {"[E,Y]": "H", "[H,E]": "2*E", "[H,Y]": "-2*Y"})
    assert U == V and E*Y - Y*E == H and len(U.center(2)) == 2
    Q.<e, f, h> = U.quotient(4*E*Y + H^2 - 2*H - 3)
    assert 4*e*f + h^2 - 2*h == 3 and Q.ideal(e, h - 1, f^2).vector_space_dimension() == 2
    K.<q> = RationalFunctionField(QQ)
    M.<a, b, c, d> = gb.QuantumMatrices(K, 2, q)
    assert a*b == q*b*a and (a*b).specialize(q=1/2) == "a*b"
    O.<n, k, Sn, Sk> = gb.OreAlgebra(QQ, shift="n, k")
    binomial = O.ideal((n + 1 - k)*Sn - (n + 1), (k + 1)*Sk - (n - k))
    assert str(binomial.telescopers("k")) == "[Sn - 2]" and (Sn/2)*n == 1/2*(n + 1)*Sn
    assert refused("names must be", lambda: gb.OreAlgebra(QQ, shift="n", names=("Sn", "n")))


def check_solutions():
    S.<x, y> = PolynomialRing(QQ)
    theirs = S.ideal((x^2 - 2)*(x - 1/3), y - x^2)
    I = from_sage(theirs)
    assert to_sage(I.variety()) == [{"x": 1/3, "y": 1/9}] and I.variety()[0]["x"] == 1/3
    points = to_sage(I.variety("real", bits=100))
    assert len(points) == I.count_real_points() == 3
    assert all(g(p["x"], p["y"]).contains_zero() and p["x"].rad() < 2^-95 for p in points for g in theirs.gens())
    assert all(g(p).contains(int(0)) and g(p).rad() < float(1e-25) for p in points for g in I.gens())
    (first, multiplicity), _ = to_sage(from_sage(S.ideal((x^2 + 1)^2, y)).variety("complex", multiplicities=True))
    assert (first["x"]^2 + 1).contains_zero() and multiplicity == 2 and I.ring()(x^2 + 1)(first).contains(int(0))


def check_commutative_algebra():
    S.<x, y, z> = PolynomialRing(QQ)
    theirs = S.ideal(x^2*y, x*y^2*z)
    I = from_sage(theirs)
    assert I.radical().to_sage() == theirs.radical() and I.degree() == 2
    assert sorted(to_sage(I.associated_primes()), key=str) == sorted(to_sage([J.radical() for J in I.primary_decomposition()]), key=str)
    assert all(P in theirs.associated_primes() for P in to_sage(I.associated_primes()))
    assert I.free_resolution().betti()[1, 3] == 1 and to_sage(I.free_resolution().differential(2))[0][0].parent() == S
    f = I.ring()(x^2 - y^2/4)
    assert f(1/2, 1, 0) == 0 and dict(to_sage(f.factor())) == {x - y/2: 1, x + y/2: 1} and f.gcd(2*x - y) == x - y/2
    assert f.derivative(y).to_sage() == -y/2 and f.resultant(x - z, x) == z^2 - y^2/4
    assert len(gb.groebner_cover(S.ideal(z*x - 1, y), [z])) == 2 and gb.toric_ideal([[1, 1, 1], [0, 1, 2]]).ngens() == 1


def check_integrals():
    W.<t, x, dt, dx> = gb.WeylAlgebra(QQ)
    assert str(gb.dmodules.integration_ideal(W.ideal(dt + 2*t - x, dx - t), [t]).gens()) == "(x - 2*dx,)"
    assert gb.dmodules.restriction_ideal(W.ideal(dt - x, dx - t), {t: 1/2}).gens() == ("dx - 1/2",)
    system = gb.dmodules.pfaffian_system(gb.WeylAlgebra(QQ, "x").ideal("dx - 1"))
    (value,) = to_sage(system.solve([1], {"x": 0}, {"x": 1/2}, bits=80))
    assert value.overlaps(value.parent()(1/2).exp()) and value.rad() < 2^-70
    assert to_sage(system.solve([value], {"x": 1/2}, {"x": 0}))[0].contains_exact(1)
