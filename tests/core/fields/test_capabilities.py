"""Each field says what it can do, does it, and is never asked for its class."""

import ast
import pickle
import random
import re
from pathlib import Path

import pytest
import sympy

import flintgb
from flintgb import GF, QQ, NumberField, PolynomialRing, RationalFunctionField, load, save
from flintgb.core.errors import FlintGBError, InputError

AES = GF(2**8, "w", modulus="w^8 + w^4 + w^3 + w + 1")
CUBIC = NumberField("2*w^3 - w - 3")
FIELDS = [
    QQ,
    GF(101),
    GF(2**127 - 1),
    AES,
    GF((2**89 - 1) ** 2),
    CUBIC,
    RationalFunctionField(QQ, "s, t"),
    RationalFunctionField(GF(101), "t"),
    RationalFunctionField(CUBIC, "s, t"),
    RationalFunctionField(GF(9, "w"), "t"),
    RationalFunctionField(NumberField("w - 2"), "t"),
]


def samples(field):
    draw, values = random.Random(1), [field.one(), *field.gens()]
    for _ in range(6):
        a, b, c = (draw.choice(values[:5]) for _ in range(3))
        values.append((a * b + draw.randrange(1, 9)) / (c + draw.randrange(1, 9) or 1))
    return values


def test_no_code_tests_the_class_of_a_field():
    root, classes = Path(flintgb.__file__).parent, {"GF", "RationalField", "NumberField", "RationalFunctionField"}
    found = [
        f"{path.relative_to(root)}:{node.lineno}"
        for path in root.rglob("*.py")
        if re.search("|".join(classes), text := path.read_text("utf-8"))
        for node in ast.walk(ast.parse(text))
        if (isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("isinstance", "issubclass"))
        or (isinstance(node, ast.Compare) and getattr(getattr(node.left, "func", None), "id", "") == "type")
        or isinstance(node, ast.MatchClass)
        if classes & {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}
    ]
    assert found == []


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_laws_and_round_trips(field, tmp_path):
    values = samples(field)
    for a, b, c in zip(values, values[2:], reversed(values)):
        assert (a + b) * c == a * c + b * c and (not b or a / b * b == a) and a**3 == a * a * a
        assert hash(a * b) == hash(b * a) and field(field._format(a)) == a
    save(values, tmp_path / "values.json")
    assert load(tmp_path / "values.json") == values == pickle.loads(pickle.dumps(values))
    ring = PolynomialRing(field, "x")
    f = ring({(power,): value for power, value in enumerate(values)})
    assert ring(f.to_sympy()) == f and f * f == sum(f * term for term in (ring({m: c}) for m, c in f.dict().items()))


@pytest.mark.parametrize("field", [field for field in FIELDS if not field.characteristic()], ids=str)
def test_an_image_modulo_a_prime_is_a_homomorphism(field):
    primes = sympy.primerange(2**31 - 1000, 2**31)
    prime, residue = next((p, found) for p in primes if (found := field._residue_map(p, random.Random(1))))
    for a, b in zip(values := samples(field), reversed(values)):
        assert residue(a * b + a) == (residue(a) * residue(b) + residue(a)) % prime
    with pytest.raises(ZeroDivisionError):
        residue(field.one() / prime)


def test_bytes_multiply_as_in_aes():
    def product(left, right):
        total = 0
        for bit in reversed(range(8)):
            total = (total << 1) ^ (0x11B * (total >> 7)) ^ (left * (right >> bit & 1))
        return total

    assert NumberField("w^8 + w^4 + w^3 + w + 1", base_ring=GF(2)) == AES
    for left in range(256):
        assert (AES.from_integer(left) * AES.from_integer(0x83)).to_integer() == product(left, 0x83)
    assert {AES.from_integer(2), AES.gen(), AES.from_integer(1), 1} == {AES("w"), 1}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: GF(9, modulus="w^2 - 1"), "not irreducible"),
        (lambda: GF(27, modulus="w^2 + 1"), "has degree 2"),
        (lambda: GF(7, modulus="w^2 + 1"), "has degree 2"),
        (lambda: GF(36), "not a prime"),
        (lambda: GF(2**5000), "needs a modulus"),
        (lambda: AES.from_integer(256), "below 256"),
        (lambda: AES.from_integer(-1), "from 0 up"),
        (lambda: QQ.from_integer(1), "infinite"),
        (lambda: CUBIC.gen().to_integer(), "infinite"),
        (lambda: PolynomialRing(sympy.GF(4), "x"), "is not QQ"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(FlintGBError, match=message):
        call()


def test_a_basis_over_rational_functions_with_an_algebraic_number():
    field = RationalFunctionField(NumberField("i^2 + 1"), "t")
    given = ["x^2 + i*t*y - 1", "(t - i)*x*y + y^2 - i"]
    basis = PolynomialRing(field, "x, y", "lex").ideal(given).groebner_basis()
    plain = PolynomialRing(RationalFunctionField(QQ, "t"), "x, y, i", "lex").ideal([*given, "i^2 + 1"]).groebner_basis()
    assert [str(f) for f in plain][-1] == "i^2 + 1" and list(basis) == [basis[0].parent()(str(f)) for f in plain][:-1]
    with pytest.raises(InputError, match="both parameters and an algebraic number"):
        basis[0].parent().ideal(given).to_singular()


def test_a_huge_prime_is_not_proved_again_for_each_ring():
    """A proof would take minutes."""
    x, y = PolynomialRing(GF(2**2203 - 1), "x, y").gens()
    assert len(((x + y + 1) ** 12).dict()) == 91


def test_a_constant_mixes_with_rational_functions_from_either_side():
    w, t = CUBIC.gen(), RationalFunctionField(CUBIC, "t").gen()
    assert (w * t, w + t, w - t, w / t) == (t * w, t + w, -(t - w), 1 / (t / w))
    assert w == t - t + w and hash(w) == hash(t - t + w)
