"""
Time restriction and integration ideals beside Macaulay2, Singular and Risa/Asir, each on one thread.

``python -m tests.benchmarks.restriction`` prints a table for the manual. Risa/Asir needs ``nk_restriction.rr`` on its
``ASIRLOADPATH``. A peer is cut off once it is slower than an earlier one.
"""

import argparse
import re
import sys

from flintgb import QQ, WeylAlgebra, dmodules
from tests.benchmarks.machine import describe_machine
from tests.benchmarks.peers import _run_script, _with_own_time, find_peer, run_asir, run_singular, weyl_pairs
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import Table, figure, geometric_mean, seconds_cell, verdict
from tests.problems import fingerprint, ideal_of, load

_LEAST_MEAN, _LEAST_RATIO = 10, 1


def time_flintgb(stopwatch, problem):
    # The first computation imports the kernel, and start-up does not count for the peers either.
    dmodules.integration_ideal(WeylAlgebra(QQ, "t, x").ideal("dt + t - x", "dx - t"), "t")
    ideal = ideal_of(problem)
    with stopwatch:
        result = getattr(dmodules, problem["function"])(ideal, problem["over"], threads=1)
    return fingerprint(result.gens())


def posed(problem):
    """Return names that every peer takes, the weights and the generators. The weighted variables come first."""
    pairs = sorted(weyl_pairs(problem), key=lambda pair: pair[0] not in problem["over"])
    variables, derivatives = ([f"{stem}{place}" for place in range(len(pairs))] for stem in ("v", "dv"))
    names = dict(zip([name for side in zip(*pairs) for name in side], variables + derivatives))
    generators = re.sub(r"[^\W\d]\w*", lambda match: names[match[0]], ",".join(problem["generators"]))
    weights = ",".join(str(int(variable in problem["over"])) for variable, _ in pairs)
    return ",".join(variables), ",".join(derivatives), weights, generators


def time_asir(problem, limit):
    variables, derivatives, weights, generators = posed(problem)
    setup = f'import("nk_restriction.rr")$ F = [{generators}]$'
    call = f"G = nk_restriction.{problem['function']}(F, [{variables}], [{derivatives}], [{weights}])$"
    return run_asir(setup, call, "print(length(G))$", limit=limit)


def time_singular(problem, limit):
    variables, derivatives, weights, generators = posed(problem)
    setup = f"""
        LIB "dmodapp.lib"; ring @ring = 0,({variables},{derivatives}),dp; def @weyl = Weyl(); setring @weyl;
        ideal @input = {generators}; intvec @weights = {weights};
    """
    function = "restrictionIdeal" if problem["function"] == "restriction_ideal" else "integralIdeal"
    return run_singular(setup, f"def @result = {function}(@input, @weights);", limit=limit)


def time_macaulay2(problem, limit):
    variables, derivatives, weights, generators = posed(problem)
    pairs = ",".join(map("{} => {}".format, variables.split(","), derivatives.split(",")))
    function = "DrestrictionIdeal" if problem["function"] == "restriction_ideal" else "DintegrationIdeal"
    script = f"""
        needsPackage "Dmodules";
        W = QQ[{variables},{derivatives}, WeylAlgebra => {{{pairs}}}];
        result = elapsedTiming {function}(ideal({generators}), {{{weights}}});
        print("@seconds " | toString(result#0));
    """
    run = _run_script("M2", ["--script"], script, limit)
    match = re.search(r"@seconds (\S+)", run.value)
    return _with_own_time(run, limit, match and float(match[1]), None)


PEERS = {"asir": time_asir, "Singular": time_singular, "M2": time_macaulay2}


def compare(table, problem, peers, limit):
    """Print the problem's row. Return the fastest peer's time over ours, or None without a peer, and the faults."""
    ours, cells, fastest = run_function(time_flintgb, problem, limit=limit), [], limit
    faults = [f"{problem['name']}: {ours.error or 'wrong answer'}"] * (ours.value != problem["fingerprint"])
    for peer in peers:
        run = PEERS[peer](problem, fastest)
        cells.append(seconds_cell(run, fastest))
        faults += [f"{problem['name']}: {peer}: {run.error}"] if run.error else []
        fastest = min(fastest, run.seconds or fastest)
    ratio = fastest / ours.counted(limit) if peers else None
    table.row(problem["name"], seconds_cell(ours, limit), *cells, figure(ratio))
    return ratio, faults


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--match", default="", help="a regular expression on the problems' names")
    parser.add_argument("--limit", type=float, default=20, help="seconds for one run")
    parser.add_argument("--alone", action="store_true", help="leave the peers out")
    options = parser.parse_args()
    peers = [peer for peer in PEERS if not options.alone and find_peer(peer)]
    print(describe_machine() + "\n")
    table = Table("problem", "flintgb s", *(f"{peer} s" for peer in peers), "ratio", name_width=42)
    problems = (problem for problem in load("data/restriction.json") if problem["tier"] == "bench")
    results = [compare(table, p, peers, options.limit) for p in problems if re.search(options.match, p["name"])]
    if ratios := [ratio for ratio, _ in results if ratio is not None]:
        mean, least = geometric_mean(ratios), min(ratios)
        print(f"\nGeometric mean of the ratios: {figure(mean)}; at least {_LEAST_MEAN}: {verdict(mean >= _LEAST_MEAN)}")
        print(f"Least ratio: {figure(least)}; at least {_LEAST_RATIO}: {verdict(least >= _LEAST_RATIO)}")
    sys.exit("\n".join(fault for _, faults in results for fault in faults) or None)


if __name__ == "__main__":
    main()
