"""Whole problems from files: msolve's format, or a script for Singular."""

from __future__ import annotations

import os
import re
from typing import IO, Any

from ..core.errors import InputError
from ..core.orders import TermOrder
from ..core.text.source import read_source
from ..pbw.ideals.ideal import Ideal
from ..pbw.problem import read_problem
from .singular_scripts import is_script, read_script


def read_ideal(
    path: str | os.PathLike[str] | IO[Any],
    name: str | None = None,
    *,
    order: str | TermOrder | None = None,
    encoding: str | None = None,
) -> Ideal:
    r"""
    Return the ideal of a problem file, in the ring that the file declares.

    The file has msolve's format, or is a script for Singular. Nothing in it is run. See :doc:`/text`.

    INPUT:

    - ``path`` -- the name of the file, or an open file
    - ``name`` -- the ideal's name in a script that gives the generators of several
    - ``order`` -- a :class:`TermOrder` or its name, in place of the file's
    - ``encoding`` -- needed only if the file is in none of UTF-8, UTF-16 and UTF-32

    OUTPUT: an ideal. What is malformed or ambiguous raises an error with the line, the column and the cause.

    EXAMPLES::

        >>> from io import StringIO
        >>> read_ideal(StringIO("u[1], u[2]\n7\nu[1]^2 - u[2],\nu[2]^2"))
        Ideal (u[1]^2 - u[2], u[2]^2) of Polynomial ring in u[1], u[2] over GF(7) (degrevlex)
        >>> read_ideal(StringIO("ring r = 0, (x(1..2)), lp; ideal i = x(1)^2 - x(2); std(i);"))
        Ideal (x(1)^2 - x(2)) of Polynomial ring in x(1), x(2) over QQ (lex)
    """
    source = read_source(path, encoding)
    if re.match(r'\s*\{\s*"application"', source.text):
        source.fail("this looks like a file that save wrote; open it with load", 0)
    if is_script(source.text):
        return read_script(source, name, order)
    if name is not None:
        raise InputError("only the ideals of a script for Singular have names, and this file is none")
    return read_problem(source, order)
