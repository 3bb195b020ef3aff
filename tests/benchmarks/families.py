"""Members of standard families that take a few seconds, in the format of ``tests/problems.py``."""

from flintgb import QQ
from tests import workloads

_PRIME_FIELD = "GF(32003)"


def _names(size):
    return [f"x{index}" for index in range(size)]


def _problem(name, field, variables, generators, **more):
    return {"name": f"{name}/{field}", "field": field, "variables": variables, "generators": generators, **more}


def _commutative(family, size, field):
    ideal = family(QQ, size)
    return _problem(f"{family.__name__}-{size}", field, ideal.ring().variable_names(), list(map(str, ideal.gens())))


def _eco(size):
    sums = [[f"x{shift}", *(f"x{i}*x{i + shift + 1}" for i in range(size - shift - 2))] for shift in range(size - 1)]
    generators = [f"({'+'.join(terms)})*x{size - 1} - {shift + 1}" for shift, terms in enumerate(sums)]
    return _problem(f"eco-{size}", _PRIME_FIELD, _names(size), [*generators, "+".join([*_names(size - 1), "1"])])


def _noon(size):
    squares = "+".join(f"{name}^2" for name in _names(size))
    generators = [f"10*{name}*({squares} - {name}^2) - 11*{name} + 10" for name in _names(size)]
    return _problem(f"noon-{size}", _PRIME_FIELD, _names(size), generators)


def lauricella_d(size, field):
    names = _names(size)
    euler = "+".join(f"{x}*d{x}" for x in names)
    generators = [
        f"{x}*d{x}*({euler} - 6/11) - {x}*({euler} + 1/3)*({x}*d{x} + {index + 2}/17)" for index, x in enumerate(names)
    ]
    relations = {f"d{x}*{x}": f"{x}*d{x} + 1" for x in names}
    return _problem(f"lauricella-D{size}", field, names + [f"d{x}" for x in names], generators, relations=relations)


def _sl2_annihilator(weight):
    product = "*".join(f"(h - ({value}))" for value in range(-weight, weight + 1, 2))
    relations = {"f*e": "e*f - h", "h*e": "e*h + 2*e", "h*f": "f*h - 2*f"}
    generators = [f"e^{weight + 1}", f"f^{weight + 1}", product]
    return _problem(f"sl2-annfd-{weight}", _PRIME_FIELD, ["e", "f", "h"], generators, relations=relations)


def long_problems():
    return [
        _commutative(workloads.katsura, 12, _PRIME_FIELD),
        _commutative(workloads.katsura, 11, "QQ"),
        _commutative(workloads.cyclic, 8, "QQ"),
        _commutative(workloads.cyclic, 9, _PRIME_FIELD),
        _eco(13),
        _noon(10),
        lauricella_d(7, "QQ"),
        lauricella_d(8, _PRIME_FIELD),
        _sl2_annihilator(40),
    ]
