"""
Seconds of the engines on FLINT coefficients, which serve where the kernel cannot and in proofs.

The column ``check`` is the time that Buchberger's criterion takes to confirm the basis.
"""

import sys

from flintgb.core.control import Control
from flintgb.engines.buchberger import buchberger, is_groebner_basis
from flintgb.engines.signature import signature_groebner_basis
from tests.benchmarks.bases import argument_parser, chosen_problems, is_wrong
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import Table, seconds_cell
from tests.problems import fingerprint, ideal_of

_TASKS = ("buchberger", "signature", "check")


def is_right(stopwatch, problem, task):
    ideal, control = ideal_of(problem), Control(progress=False)
    ring, generators = ideal.ring(), [generator._terms for generator in ideal.gens()]
    if task == "check":
        basis = [element._terms for element in ideal.groebner_basis(progress=False)]
        with stopwatch:
            return is_groebner_basis(ring._algebra, basis, control, generators)
    with stopwatch:
        if task == "buchberger":
            result = buchberger(ring._algebra, generators, control)
        else:
            result = signature_groebner_basis(ring._algebra, generators, "schreyer", control)
    return not is_wrong(problem, fingerprint(ring._from_terms(result.basis)))


def main():
    options = argument_parser(__doc__).parse_args()
    table, faults = Table("problem", *_TASKS), 0
    for problem in chosen_problems(options):
        runs = {task: run_function(is_right, problem, task, limit=options.limit) for task in _TASKS}
        wrong = [f"{task}: WRONG ANSWER" for task, run in runs.items() if run.value is False]
        table.row(problem["name"], *(seconds_cell(run, options.limit) for run in runs.values()), *wrong)
        faults += len(wrong) + sum(bool(run.error) for run in runs.values())
    return faults > 0


if __name__ == "__main__":
    sys.exit(main())
