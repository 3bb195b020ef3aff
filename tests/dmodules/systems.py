"""Systems that several tests share."""

from flintgb import QQ, PBWAlgebra, WeylAlgebra

CURVE = [[1, 1, 1, 1], [0, 1, 3, 4]]

#: Here p is the derivative by x, and q three times that by y.
SCRAMBLED = PBWAlgebra(QQ, "p, y, x, q", {"x*p": "p*x - 1", "q*y": "y*q + 3"}, order="lex")


def scrambled(operator):
    """Return an operator in x and y as an element of `SCRAMBLED`."""
    return SCRAMBLED(str(operator).replace("dx", "p").replace("dy", "(q/3)"))


def random_system(random):
    """Return a small ideal in x and y. Most random ones have the rank 0, so these have a structure."""
    ring = WeylAlgebra(QQ, "x, y")
    x, y, dx, dy = ring.gens()

    def sum_of(*terms):
        return sum(random.choice([-2, -1, 1, 2, 3]) * term for term in random.sample(terms, 2)) + random.randint(-2, 2)

    def operator():
        return sum_of(x, y, dx, dy, x * dx, y * dx, x * dy, y * dy)

    kind = random.randrange(5)
    if kind == 0:
        right = operator()
        return ring.ideal(sum_of(dx, x * dx, x) * right, sum_of(dy, y * dy, y) * right)
    if kind == 1:
        first, second = sum_of(dx**2, x * dx, x), sum_of(dy**2, y * dy, y)
        return ring.ideal(operator() * first + second, sum_of(x, y, dx) * first)
    if kind == 2:
        u, v = x * dx, y * dy
        return ring.ideal(sum_of(u, v) * dx - sum_of(u, v), sum_of(u, v) * dy - sum_of(u, v))
    if kind == 3:
        a, b = random.sample([1, 2, 3], 2)
        return ring.ideal(dx**a - dy**b, b * x * dx + a * y * dy - random.randint(-2, 4))
    return ring.ideal(dx ** random.randint(1, 3) + random.choice([x, y, y * dy]) * dy, dy ** random.randint(1, 3))


def fisher_bingham(n, radius=False):
    """The integral of exp(sum x_ij u_i u_j + sum y_i u_i) over the unit sphere of dimension n, or that of radius r."""
    places = range(1, n + 2)
    pairs = [(i, j) for i in places for j in places if i <= j]

    def x(i, j):
        return f"x{min(i, j)}{max(i, j)}"

    def turned(i, j):
        """The exponent under u_i times the derivative by u_j."""
        return " + ".join([*(f"{1 + (k == j)}*{x(j, k)}*d{x(i, k)}" for k in places), f"y{j}*dy{i}"])

    equations = [f"d{x(i, j)} - dy{i}*dy{j}" for i, j in pairs]
    equations.append(" + ".join(f"d{x(i, i)}" for i in places) + (" - r^2" if radius else " - 1"))
    equations += [f"{turned(i, j)} - ({turned(j, i)})" for i, j in pairs if i < j]
    equations += [f"r*dr - {n} - " + " - ".join(f"({turned(i, i)})" for i in places)] * radius
    return WeylAlgebra(QQ, [*(x(*pair) for pair in pairs), *(f"y{i}" for i in places), *["r"] * radius]).ideal(
        equations
    )
