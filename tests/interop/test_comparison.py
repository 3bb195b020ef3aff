"""Each snippet of the manual's comparison gives, in the real system, the answer that flintgb gives."""

import doctest
import re
import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

import pytest

import flintgb
from flintgb.interop import from_macaulay2, from_singular
from tests.interop.sessions import ROOT, macaulay2, sage, singular

SECTIONS = re.split(r"\n-{4,}\n", (ROOT / "docs/comparison.rst").read_text(encoding="utf-8"))
COLUMNS = {"Sage": 0, "Singular": 1, "Macaulay2": 2}


class Task(NamedTuple):
    setup: str
    question: str
    ring: Any
    answer: Any


def tasks(system):
    """Yield the snippets, each of which ends in its question, and the rows of the table that follows the first."""
    for section in SECTIONS:
        if not (block := re.search(rf":caption: {system}\n\n((?:   .*\n)+)", section)):
            continue
        names = {name: getattr(flintgb, name) for name in flintgb.__all__}
        *statements, last = (example.source for example in doctest.DocTestParser().get_examples(section))
        exec("".join(statements), names)
        setup, _, question = textwrap.dedent(block[1]).strip().rpartition("\n")
        yield Task(setup, question.rstrip(";"), names["R"], eval(last, names))
        for row in re.findall(r"^``([^\"].*?)`` +``(.*?)`` +``(.*?)``$", section, re.MULTILINE):
            yield Task(setup, row[COLUMNS[system]], names["R"], eval(row[0], names))


def assert_agrees(task, printed, read):
    theirs = read(task.ring, re.sub("(?i)true", "1", printed))
    if isinstance(task.answer, Sequence):
        assert {element.monic().lm() for element in theirs} == {element.lm() for element in task.answer}, task
        assert task.ring.ideal(theirs) == task.ring.ideal(task.answer), task
    else:
        assert (task.ring.ideal(theirs) if hasattr(task.answer, "gens") else theirs[0]) == task.answer, task


def test_singular(tmp_path):
    assert len(found := list(tasks("Singular"))) == 15
    for task in found:
        assert_agrees(task, singular(f"{task.setup}\n{task.question};", tmp_path), from_singular)


def test_macaulay2(tmp_path):
    assert len(found := list(tasks("Macaulay2"))) == 14
    outputs = macaulay2([f"{task.setup}\nprint toString({task.question})" for task in found], tmp_path)
    for task, printed in zip(found, outputs, strict=True):
        assert_agrees(task, printed, from_macaulay2)


def test_sage(tmp_path):
    assert len(found := list(tasks("Sage"))) == 14
    script = f"""
for setup, question in {[task[:2] for task in found]!r}:
    try:
        exec(preparse_file(setup))
    except ImportError:
        print("lacking")
    else:
        answer = eval(preparse(question))
        print(list(answer.gens()) if hasattr(answer, "gens") else answer)
"""
    lines = sage(script, tmp_path).splitlines()
    for task, printed in zip(found, lines, strict=True):
        if printed != "lacking":
            assert_agrees(task, printed, from_singular)
    if "lacking" in lines:
        pytest.skip("this Sage has no G-algebras; the other snippets agree")
