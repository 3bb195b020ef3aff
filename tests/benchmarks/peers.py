"""
Find and run the systems that flintgb is compared with.

A peer is looked for in the folders that ``FLINTGB_PEERS`` lists, and then on ``PATH``. Such a folder holds the
programs, or is a virtual environment with passagemath's wheels. Times are the peers' own, without their start-up.
"""

import os
import re
import shutil
import tempfile
from functools import partial
from pathlib import Path

from tests.benchmarks.processes import Run, run_program
from tests.problems import characteristic, field_parameters

_FOLDERS = ("lib/python*/site-packages/sage_wheels/bin", "bin")
_SINGULAR_ORDERS = {"degrevlex": "dp", "deglex": "Dp", "lex": "lp"}
_MACAULAY2_ORDERS = {"degrevlex": "GRevLex", "deglex": "GLex", "lex": "Lex"}
_PROGRAMS = {"Asir sba": "asir", "Asir gr": "asir"}
# Below this bound, the probabilistic linear algebra of msolve can hang. For a basis over QQ it is the slower.
_LEAST_PRIME_FOR_GUESSING = 2**18
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "GC_MARKERS": "1"}


def find_peer(program):
    """Return the path of ``Singular``, ``M2``, ``msolve``, ``asir`` or ``sage``, or None if it is not installed."""
    program = _PROGRAMS.get(program, program)
    folders = []
    for root in map(Path, filter(None, os.environ.get("FLINTGB_PEERS", "").split(os.pathsep))):
        folders += [*(folder for pattern in _FOLDERS for folder in root.glob(pattern)), root]
    return shutil.which(program, path=os.pathsep.join([*map(str, folders), os.environ.get("PATH", "")]))


def _run_script(program, options, script, limit):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "script")
        path.write_text(script, encoding="utf-8")
        return run_program([find_peer(program) or program, *options, str(path)], limit, _ONE_THREAD)


def _with_own_time(run, limit, seconds, value):
    """Replace the time of the whole process by the peer's own, which is None if it reported none."""
    if run.seconds is None:
        return run._replace(value=None)
    if seconds is None:
        return Run(None, run.megabytes, None, run.value.strip()[:300] or "no output")
    return Run(seconds, run.megabytes, value) if seconds <= limit else Run(None, run.megabytes)


def _order_parts(problem):
    """Return the rows of weights, and the name of the order that breaks their ties."""
    order = problem.get("order", "degrevlex")
    return (order["weights"], "degrevlex") if isinstance(order, dict) else ([], order)


def _commas(items):
    return ",".join(map(str, items))


def singular_order(problem):
    """Return the problem's order in Singular's words. Blocks such as ``degrevlex(2),lex(1)`` work too."""
    rows, name = _order_parts(problem)
    ties = re.sub("[a-z]+", lambda match: _SINGULAR_ORDERS[match[0]], name)
    return _commas([*(f"a({_commas(row)})" for row in rows), ties])


def singular_ring(problem, variables=None, order=None):
    """Return statements that make the problem's ring the current one, perhaps with other variables or order text."""
    names = list(variables or problem["variables"])
    field = _commas([characteristic(problem), *field_parameters(problem)])
    lines = [f"ring @commutative = ({field}),({_commas(names)}),({order or singular_order(problem)});"]
    if relations := problem.get("relations"):
        size = f"[{len(names)}][{len(names)}]"
        lines.append(f"matrix @scales{size} = {_commas([1] * len(names) ** 2)}; matrix @tails{size}; poly @side;")
        for word, side in relations.items():
            place = f"[{_commas(sorted(names.index(name.strip()) + 1 for name in word.split('*')))}]"
            lines.append(f"@side = {side}; @scales{place} = leadcoef(@side); @tails{place} = @side - lead(@side);")
        lines.append("def @algebra = nc_algebra(@scales, @tails); setring @algebra;")
    return "\n".join([*lines, "short = 0;"])


def singular_ideal(name, generators):
    return f"ideal {name} = {_commas(generators) or 0};"


def run_singular(setup, timed, report="", *, limit):
    """Run three groups of statements, and time the second. The value is the list of lines that `report` prints."""
    script = f"""
        system("--ticks-per-sec", 1000000);
        {setup}
        int @start = rtimer;
        {timed}
        print("@microseconds " + string(rtimer - @start));
        {report}
        quit;
    """
    run = _run_script("Singular", ["-q", "--no-rc", "--no-warn", "--cpus=1"], script, limit)
    # Singular carries on after an error, which it marks with a question mark.
    match = None if re.search(r"^\s+\? ", run.value, re.M) else re.search(r"@microseconds (\d+)\n(.*)", run.value, re.S)
    return _with_own_time(run, limit, match and max(int(match[1]), 1) / 1e6, match and match[2].splitlines())


def singular_basis(problem, limit, command="slimgb"):
    """Time the reduced basis by ``slimgb`` or ``std``. The value is its number of elements."""
    setup = (
        f"{singular_ring(problem)} {singular_ideal('@input', problem['generators'])} option(redSB); option(redTail);"
    )
    run = run_singular(setup, f"ideal @basis = {command}(@input);", "size(@basis);", limit=limit)
    return run._replace(value=run.value and int(run.value[0]))


def weyl_pairs(problem):
    """Return the (variable, derivative) pairs if the relations are those of a Weyl algebra, and otherwise None."""
    pairs = []
    for word, side in problem.get("relations", {}).items():
        derivative, variable = word.split("*")
        if side.replace(" ", "") != f"{variable}*{derivative}+1":
            return None
        pairs.append((variable, derivative))
    return pairs if len({name for pair in pairs for name in pair}) == 2 * len(pairs) else None


def run_macaulay2(setup, timed, report="0", *, limit):
    """Run statements, and time an expression. The value is the integer `report`, in which that is ``result#1``."""
    script = f"""
        {setup}
        result = elapsedTiming {timed};
        print("@seconds " | toString(result#0) | " " | toString({report}));
    """
    run = _run_script("M2", ["--script"], script, limit)
    match = re.search(r"@seconds (\S+) (\d+)", run.value)
    return _with_own_time(run, limit, match and float(match[1]), match and int(match[2]))


def macaulay2_basis(problem, limit):
    """As `singular_basis`, by ``gb``, or None outside Weyl algebras and polynomial rings over a prime field."""
    pairs, prime, names = weyl_pairs(problem), characteristic(problem), problem["variables"]
    if pairs is None or field_parameters(problem):
        return None

    def renamed(text):
        return re.sub(r"[^\W\d]\w*", lambda match: f"v{names.index(match[0])}", text)

    rows, ties = _order_parts(problem)
    order = _commas([*(f"Weights => {{{_commas(row)}}}" for row in rows), _MACAULAY2_ORDERS[ties]])
    weyl = _commas(renamed(f"{variable} => {derivative}") for variable, derivative in pairs)
    script = f"""
        R = ({f"ZZ/{prime}" if prime else "QQ"})[
            {renamed(_commas(names))}, MonomialOrder => {{{order}}}, WeylAlgebra => {{{weyl}}}];
        I = ideal({_commas(f"promote({renamed(generator)}, R)" for generator in problem["generators"])});
    """
    return run_macaulay2(script, "gens gb I", "numColumns(result#1)", limit=limit)


def msolve_basis(problem, limit):
    """As `singular_basis`, by its quickest linear algebra, or None outside degrevlex over a prime field."""
    if problem.get("relations") or field_parameters(problem) or problem.get("order", "degrevlex") != "degrevlex":
        return None
    script = "\n".join([_commas(problem["variables"]), str(characteristic(problem)), ",\n".join(problem["generators"])])
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "basis")
        algebra = "2" if characteristic(problem) < _LEAST_PRIME_FOR_GUESSING else "44"
        options = ["-g", "2", "-t", "1", "-l", algebra, "-v", "1", "-o", str(output), "-f"]
        run = _run_script("msolve", options, script + "\n", limit)
        count = output.read_text().partition("[")[2].count(",") + 1 if run.seconds else None
    # Over QQ, only the total covers the lifting, and it includes writing the result. Both are in hundredths.
    label = r"overall\(elapsed\)" if characteristic(problem) else "msolve overall time"
    match = re.search(label + r"\s+([\d.]+) sec", run.value)
    return _with_own_time(run, limit, match and max(float(match[1]), 0.005), count)


def msolve_real_points(problem, bits, limit):
    """Time the real solutions of a system over QQ. The value is their number."""
    script = "\n".join([_commas(problem["variables"]), "0", ",\n".join(problem["generators"])])
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "solutions")
        options = ["-p", str(bits), "-t", "1", "-l", "44", "-v", "1", "-o", str(output), "-f"]
        run = _run_script("msolve", options, script + "\n", limit)
        # Each point is a list of intervals, and so ends in two brackets.
        text = "".join(output.read_text().split()) if run.seconds else ""
    count = len(re.findall(r"\d\]\]", text))
    match = re.search(r"msolve overall time\s+([\d.]+) sec", run.value)
    return _with_own_time(run, limit, match and max(float(match[1]), 0.005), count)


def run_asir(setup, timed, report="", *, limit):
    """As `run_singular`, for Risa/Asir. Each statement ends in a dollar sign."""
    script = f"""
        {setup}
        Start = time()[3]$ {timed} print("@seconds " + rtostr(time()[3] - Start))$
        {report}
        quit$
    """
    run = _run_script("asir", ["-quiet", "-norc", "-f"], script, limit)
    match = re.search(r"@seconds (\S+)\n(.*)", run.value, re.S)
    return _with_own_time(run, limit, match and max(float(match[1]), 1e-6), match and match[2].splitlines())


def _asir_order(problem, names):
    """Return the order as a matrix on these names, or as 0 for their degrevlex."""
    (rows, ties), own = _order_parts(problem), problem["variables"]
    if not rows and ties == "degrevlex" and names == own:
        return "0"
    units = [[int(row == column) for column in own] for row in own]
    rows = [*rows, *[[1] * len(own)] * (ties != "lex")]
    rows += [[-weight for weight in row] for row in reversed(units)] if ties == "degrevlex" else units
    return f"newmat({len(rows)}, {len(own)}, {[[row[own.index(name)] for name in names] for row in rows]})"


def asir_basis(method, problem, limit):
    """As `singular_basis`, by ``nd_weyl_sba`` or ``nd_weyl_gr``, or None outside Weyl algebras over a prime field."""
    pairs, prime = weyl_pairs(problem), characteristic(problem)
    if not pairs or 2 * len(pairs) != len(problem["variables"]) or field_parameters(problem):
        return None
    names = [name for side in zip(*pairs) for name in side]
    system = f"[{_commas(problem['generators'])}], [{_commas(names)}]"
    # Over QQ the trace method, with homogenization, is the quicker form of Buchberger's algorithm.
    call = f"nd_weyl_{method}(F[0], F[1], {prime}, M)"
    call = "nd_weyl_gr_trace(F[0], F[1], 1, 1, M)" if method == "gr" and not prime else call
    setup = f"F = [{system}]$ M = {_asir_order(problem, names)}$"
    run = run_asir(setup, f"G = {call}$", "print(length(G))$", limit=limit)
    return run._replace(value=run.value and int(run.value[0]))


#: Each takes a problem and a limit, and returns a `Run`, or None if the peer cannot state the problem.
BASIS_PEERS = {
    "Asir sba": partial(asir_basis, "sba"),
    "Asir gr": partial(asir_basis, "gr"),
    "Singular": singular_basis,
    "M2": macaulay2_basis,
    "msolve": msolve_basis,
}


def peer_version(program):
    """Return the version that an installed peer reports."""
    if program in _PROGRAMS:
        return run_asir("", "", "print(version())$", limit=30).value[0]
    option = "-V" if program == "msolve" else "--dump-versiontuple" if program == "Singular" else "--version"
    match = re.search(r"\d+(\.\d+)+", run_program([find_peer(program), option], 30).value)
    return match[0] if match else "of unknown version"
