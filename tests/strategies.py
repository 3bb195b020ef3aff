"""Small random algebras, elements and ideals. Each builder draws from a `random.Random`, so a seed names a case."""

from flintgb import GF, QQ, PBWAlgebra, PolynomialRing, QuantumAffineSpace, TermOrder, WeylAlgebra

CHARACTERISTICS = (0, 2, 3, 32003)

#: Too large for the kernel and for a machine word.
LARGE_PRIME = 2**89 - 1

#: The generators and relations of the algebras that have no constructor of their own.
_PRESENTATIONS = {
    "homogenised weyl": ("x, d, h", {"d*x": "x*d + h^2"}),
    "shift": ("n, s, t", {"s*n": "n*s + s"}),
    "q-weyl": ("x, d", {"d*x": "5*x*d + 1"}),
    "jordan": ("x, y", {"y*x": "x*y + y^2"}),
    "heisenberg": ("x, y, z", {"y*x": "x*y + z"}),
    "sl2": ("e, f, h", {"f*e": "e*f - h", "h*e": "e*h + 2*e", "h*f": "f*h - 2*f"}),
    "so3": ("x, y, z", {"y*x": "x*y - z", "z*x": "x*z + y", "z*y": "y*z - x"}),
}

FAMILIES = ("polynomial", "weyl", "euler", "skew", *_PRESENTATIONS)

#: The families whose relations are homogeneous for the total degree.
GRADED_FAMILIES = ("polynomial", "skew", "homogenised weyl", "jordan")

ORDERS = ("degrevlex", "deglex", "lex", "weighted", "elimination")


def prime_field(characteristic):
    return GF(characteristic) if characteristic else QQ


def algebra(family, field=QQ, order="degrevlex"):
    """Return the algebra of one of `FAMILIES` under one of `ORDERS`. Every combination exists over every field."""
    if family == "q-weyl" and field.characteristic() == 5:
        ring = PBWAlgebra(field, "x, d", {"d*x": "2*x*d + 1"})
    elif family in _PRESENTATIONS:
        ring = PBWAlgebra(field, *_PRESENTATIONS[family])
    elif family == "polynomial":
        ring = PolynomialRing(field, "x, y, z")
    elif family == "skew":
        ring = QuantumAffineSpace(field, "x, y, z", field.gens()[0] if field.gens() else 7 if field(7) else 2)
    else:
        ring = WeylAlgebra(field, "x, y", euler="x" if family == "euler" else ())
    if order == "weighted":
        return ring.change_order(TermOrder("wdegrevlex", (3, 2, 2, 1)[: ring.ngens()]))
    if order == "elimination":
        # With a first block of one variable, the tail x of z*y would be above its head.
        return ring.change_order(TermOrder.elimination(3 if family == "so3" else 1))
    return ring.change_order("deglex" if (family, order) == ("so3", "lex") else order)


def random_exponents(random, count, degree):
    exponents = [0] * count
    for _ in range(degree):
        exponents[random.randrange(count)] += 1
    return tuple(exponents)


def random_element(random, ring, terms=3, degree=2, homogeneous=False):
    """Return an element with at most so many terms and this total degree. It may be zero in small characteristic."""
    degrees = [degree if homogeneous or not term else random.randint(1, degree) for term in range(terms)]
    if not homogeneous and terms > 1 and random.random() < 0.25:
        degrees[-1] = 0
    coefficients = (-3, -2, -1, 1, 1, 2, 5)
    return ring({random_exponents(random, ring.ngens(), own): random.choice(coefficients) for own in degrees})


def random_ideal(random, ring, generators=2, terms=3, degree=2, homogeneous=False):
    """
    Return a left ideal with so many generators.

    Without commutativity most random ideals are the whole ring, so half of these have a common right factor.
    """
    elements = [random_element(random, ring, random.randint(2, terms), degree, homogeneous) for _ in range(generators)]
    if not ring.is_commutative() and random.random() < 0.5:
        factor = random_element(random, ring, 2, 1, homogeneous)
        elements = [element * factor for element in elements]
    return ring.ideal(elements)
