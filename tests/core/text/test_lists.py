"""Files of polynomials, as people save them and as other systems print them."""

import io
import textwrap

import pytest

from flintgb import QQ, FlintGBError, PolynomialRing

RING = PolynomialRing(QQ, "x, y, z")
x, y, z = RING.gens()
THREE = [x**2 * y - 3 * z / 4, y**3 + x / 2, -z - RING("1/3")]
LINES = [str(f) for f in THREE]


def read(text):
    return RING.read(io.StringIO(text))


@pytest.mark.parametrize(
    "text",
    [
        *(joint.join(LINES) for joint in (", ", ",", ";", "\n", ",\n", ";\n\n", "\n\n", "\r", "\n, ", "，")),
        *(shape % ", ".join(LINES) for shape in ("[%s]", "(%s)", "{%s}", "⟨%s⟩", "F = [%s,]", "F := [%s]:", "%s;;")),
        *(shape % ",\n  ".join(LINES) for shape in ("[\n  %s\n]\n", "(\n  %s\n)", "ideal i = %s;", "I = ideal(%s)")),
        "[\n{}\n{}\n{}\n]".format(*LINES),
        f"{LINES[0]}, {LINES[1]}\n{LINES[2]}",
        '["{}", "{}",\n\'{}\']'.format(*LINES),
        "# a, b; (\n{}, // one\n/* two\n[ */ {}, -- x\n% three\n{} (* four *)".format(*LINES),
        "x^2*y\n- 3/4*z,\ny^3 +\n1/2\n*x,\n-z \\\n-1/3\n",
        "x^2*y\n    - 3/4*z\ny^3\n+ 1/2*x\n\n-(z\n+ 1/3)\n",
        "x²y = 0.75z\ny³ = −x/2\n0 = z + 1/3",
        "x^{2}y--(-3/4)z\n(y^3+x/2)\n(-1)(z+1/3)",
        # Singular
        "_[1]=x2y-3/4z\n_[2]=y3+1/2x\n_[3]=-z-1/3\n",
        "[1]:\n   m[1,1]=x2y-3/4z\n   m[1,2]=y3+1/2x\n   m[1,3]=-z-1/3\n",
        "x2y-3/4z,\ny3+1/2x,\n-z-1/3",
        # Macaulay2
        "o3 = ideal(x^2*y-(3/4)*z,y^3+(1/2)*x,-z-1/3)",
        "matrix {{x^2*y-(3/4)*z}, {y^3+(1/2)*x}, {-z-1/3}}",
        "i4 : gens I\n\no4 = | x2y-3/4z y3+1/2x -z-1/3 |\n\n             1       3\no4 : Matrix R  <--- R\n\ni5 : ",
        "o8 = {-3} | x2y-3/4z |\n     {-3} | y3+1/2x  |\n     {-1} | -z-1/3   |\n",
        "             2    3    3   1         1\no2 = ideal (x y - -z, y  + -x, - z - -)\n"
        "                  4        2         3\n\no2 : Ideal of R\n",
        # msolve
        "#variable order: x, y, z\n#---\n[1*x^2*y^1-3/4*z^1, \ny^3+1/2*x, \n-z-1/3]:\n",
    ],
)
def test_layouts(text):
    assert read(text) == THREE


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("", []),
        ("# nothing\n[ ]", []),
        ("ideal x", [x]),
        ("x2,y+1,2z", [x**2, y + 1, 2 * z]),
        ("[x-1,2*y]", [x - 1, 2 * y]),
        ("x - 1, 2*y\n0\n0", [x - 1, 2 * y, 0, 0]),
        ("x - 1\n  y - 1\n\tz", [x - 1, y - 1, z]),
    ],
)
def test_short_files(text, wanted):
    assert read(text) == wanted


def test_wrapped_lines():
    polynomials = [(x - y + z / 3 - 2) ** 5, -((x + y - 1) ** 6)]
    for width in range(20, 50):
        assert read(textwrap.fill(str(polynomials), width, break_on_hyphens=False)) == polynomials
        assert read("\n".join(textwrap.fill(str(f), width, subsequent_indent="  ") for f in polynomials)) == polynomials


def cut(text, width, joint="\n"):
    return joint.join(text[start : start + width] for start in range(0, len(text), width))


def test_a_backslash_can_cut_a_line_anywhere():
    f = (x - 1000 * y + z / 3) ** 4
    for text in (str(f), str(f).replace("^", "**")):
        assert all(read(cut(text, width, "\\\n")) == [f] for width in range(1, 30))


def test_a_term_that_wrapping_cuts_is_never_read_as_two_polynomials():
    f, refused = (x - 10 * y + z - 20) ** 6, 0
    for width in range(40, 81):
        blanks = textwrap.fill(str(f).replace("*", " "), width, break_on_hyphens=False)
        for text in (cut(str(f), width), cut(str(f).replace(" ", ""), width), blanks):
            try:
                assert read(text) == [f]
            except FlintGBError:
                refused += 1
    assert refused


def test_whole_lines_of_equal_length_are_not_taken_for_wrapped_ones():
    polynomials = [(v + 1) ** 8 for v in (x, y, z)]
    assert read("\n".join(map(str, polynomials))) == polynomials


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("x^2 + y\n- x*z", (2, 1), "could go on with the polynomial above or begin a new one"),
        ("x^2+y\n-x*z", (2, 1), "could go on"),
        ("[x + 2\n y, z]", (2, 2), "could go on a product"),
        ("(x + 1\n y + 1)", (2, 2), "could go on a product"),
        ("x + 0,5*y\nz", (1, 6), "part of a number"),
        ("[x + 1,5*y; z]", (1, 7), "part of a number"),
        ("x,y+1,000*z", (1, 6), "part of a number"),
        ("x*(y, z)", (1, 5), "separator inside a term"),
        ("[x, y", (1, 1), "not closed"),
        ("[x, y)", (1, 6), "closes no bracket"),
        ("[x + 1]*y", (1, 7), "a list ends here"),
        ("x[1] + y", (1, 1), "unknown name"),
        ("x[y + 1]", (1, 2), "only round brackets"),
        ("x, y +", (1, 7), "ends"),
        ("x // 2", (1, 3), "operator or begin a comment"),
        ("x -- y", (1, 3), "operator or begin a comment"),
        ("x + 1\0\0\0\0", (1, 6), "zero byte"),
        ("x /* y", (1, 3), "not closed"),
        ("x\n\n# w\n  y² + w", (4, 8), "unknown name 'w'"),
        ("f = x + 1", (1, 1), "unknown name 'f'"),
        (" 2\nx  + y", (1, 2), "exponent of the line below"),
        ("[" * 100_000, (1, 50_001), "nested too deeply"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_errors_have_a_place_and_a_cause(text, place, cause):
    with pytest.raises(FlintGBError, match="at line {}, column {}: .*{}".format(*place, cause)):
        read(text)


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_encodings(tmp_path, encoding, mark):
    path = tmp_path / "ideal.txt"
    path.write_bytes(f"{mark}# Gröbner\r\nx² − y\r\n\r\nz\r\n".encode(encoding))
    assert RING.read(path) == RING.read(str(path)) == [x**2 - y, z]


def test_bytes_that_are_not_utf8(tmp_path):
    path = tmp_path / "ideal.txt"
    path.write_bytes("# Gröbner\ny\nx² - y".encode("cp1252"))
    assert RING.read(path, encoding="cp1252") == [y, x**2 - y]
    with pytest.raises(FlintGBError, match=r"line 3, column 2 of .*ideal.txt: the byte 0xb2 is not UTF-8"):
        RING.read(path)
    with pytest.raises(FlintGBError, match="unknown encoding"):
        RING.read(path, encoding="mine")
    path.write_bytes("x\ny + z".encode("utf-16")[:-1])
    with pytest.raises(FlintGBError, match="line 2, column 5 .* cut short"):
        RING.read(path)


def test_bad_paths(tmp_path):
    with pytest.raises(FileNotFoundError):
        RING.read(tmp_path / "absent")
    with pytest.raises(TypeError, match="name of a file"):
        RING.read(0)


def test_a_line_end_is_a_blank_in_an_argument():
    assert RING.ideal("x\n- y,1,2z").gens() == (x - y, 1, 2 * z)
    assert RING.ideal("_[1]=x2\n_[2]=-y").gens() == RING.ideal("ideal (x^2, -y)").gens() == (x**2, -y)
    with pytest.warns(UserWarning, match="one product"):
        assert RING.ideal("x\ny").gens() == (x * y,)
    with pytest.raises(FlintGBError, match="line 2, column 4: unknown name"):
        RING.ideal("x,\ny, w")


def test_results_that_macaulay2_cuts():
    session = """
             4     3    3 2 2   1   3    1 4
o3 = ideal (x  + 2x y + -x y  + -x*y  + --y ,
                        2       2       16
     -----------------------------------------
      10 12    3
     x  y   - --z)
              40

o4 = | x4+2x3y+3/2x2y2+
     ------------------
     1/2xy3+1/16y4
     ------------------
     x10y12-3/40z |
"""
    assert read(session) == [(x + y / 2) ** 4, x**10 * y**12 - 3 * z / 40] * 2
    with pytest.raises(FlintGBError, match="line 10, .* could end or go on"):
        read(session.replace("x10y12", "-x10y12"))
    with pytest.raises(FlintGBError, match="toString"):
        read("     x + 1\no1 = -----\n       y")
    indexed = PolynomialRing(QQ, "u_1, u_2")
    printed = "        13    2\no1 = - u   + u u\n        2     1 2"
    assert indexed.read(io.StringIO(printed)) == [indexed("u_1^2*u_2 - u_2^13")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x,y,z\n0\nx^2-y,\nz", "line 1, column 1.*problem file"),
        ("# a system\r\nx, y\r\n65521\r\nx^2-y\r\n", "line 2, column 1.*problem file"),
        ("x\n7\nx^2,\nx^3", "problem file"),
        ("1. x^2 - y\n2. z", "count the lines"),
        ("\n(1) x^2 - y\n(2) -z\n(3) y", "count the lines"),
        ("x^2 - y\tz\n", "column 9.*after a tab"),
    ],
)
def test_a_layout_is_not_read_as_part_of_the_polynomials(text, cause):
    with pytest.raises(FlintGBError, match=cause):
        read(text)


def test_what_only_resembles_such_a_layout_is_read():
    assert read("x\n0\ny") == read("x,\n0,\ny") == read("x, \n0\ny") == [x, 0, y]
    assert read("xy, z\n2\ny") == [x * y, z, 2, y]
    assert read("2. x\n1. y") == [2 * x, y]
    assert read("\tx\t+\ty,\tz\t\n") == [x + y, z]
