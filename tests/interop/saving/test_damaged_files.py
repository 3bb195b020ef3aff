"""A file that is not as it was saved gets an error that names the cause."""

import copy
import json
import pickle
import random

import pytest

from flintgb import FlintGBError
from flintgb.interop.saving.document import checksum, decode
from tests.samples import DATA, SAMPLES, assert_same

FOLDER = DATA / "format_1"


def text_of(name):
    return (FOLDER / f"{name}.json").read_text()


def refusal(data):
    with pytest.raises(ValueError, match="^cannot load some.json: ") as caught:
        decode(data.encode() if isinstance(data, str) else data, "some.json")
    assert isinstance(caught.value, FlintGBError)
    return str(caught.value)


def signed(document):
    """Return the file that another program would write, which has a right checksum whatever its content."""
    return json.dumps(document | {"checksum": checksum(document)}).encode()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_layout_and_encoding_do_not_matter(encoding):
    text = json.dumps(json.loads(text_of("fields")), indent="\t", sort_keys=True, ensure_ascii=False)
    assert_same(decode(text.replace("\n", "\r\n").encode(encoding), "some.json"), SAMPLES["fields"]())


@pytest.mark.parametrize("name", ["basis", "plain_values"])
def test_a_file_cut_anywhere_is_truncated(name):
    text = text_of(name).rstrip()
    for length in range(1, len(text)):
        assert "it is truncated" in refusal(text[:length]), length
    assert "it is truncated" in refusal(text.encode("utf-16")[:301])


@pytest.mark.parametrize(
    "data, cause",
    [
        (b"", "it is empty"),
        (b"x^2 + y,\nx*y", "not JSON"),
        (b'{"format": 1}', "not a file that flintgb"),
        (b"[1, 2]", "not a file that flintgb"),
        (pickle.dumps([1]), "but a pickle"),
        (b"\x1f\x8b\x08\x00\xff\xfe", "not a file that flintgb"),
        pytest.param(b"[" * 10**5, "nested too deeply", id="brackets"),
        pytest.param(b"1" * 10**5, "thousands of digits", id="digits"),
    ],
)
def test_foreign_files(data, cause):
    assert cause in refusal(data)


@pytest.mark.parametrize(
    "old, new, cause",
    [
        ('"format": 1', '"format": 2, "novelty": 0', "newer format 2"),
        ('"format": 1', '"format": true', "version number"),
        ('"format": 1', '"format": 0', "version number"),
        ('"format": 1', '"format": 1, "format": 1', "'format' is repeated"),
        ('"checksum"', '"digest"', "'checksum' is missing"),
        ('"-1/4"', '"-1/5"', "edited or damaged"),
        ('"truncated": false', '"truncated": true', "edited or damaged"),
        ('"side": "left",', '"side": "left"', "invalid at line"),
    ],
)
def test_edited_files(old, new, cause):
    assert old in text_of("basis")
    assert cause in refusal(text_of("basis").replace(old, new))


@pytest.mark.parametrize(
    "name, old, new, cause",
    [
        ("truncated_basis", '"prime": 7', '"prime": 6', "objects[0]: the modulus 6 is not a prime"),
        ("truncated_basis", '"6"', '"7"', "value.elements[0][1][0]: expected a residue"),
        ("truncated_basis", '["6",[0,2]]', '["6",[1,1]]', "not reduced"),
        ("truncated_basis", '["1",[1,1]]', '["2",[1,1]]', "monic"),
        ("truncated_basis", '["1",[1,1]]', '["1",[1,2]]', "heads must fall"),
        ("element", '"-1/2"', '"1/0"', "expected a fraction"),
        ("element", '"-1/2"', '"2^9^9^9"', "expected a fraction"),
        ("element", '"-1/2"', '"0"', "coefficient is zero"),
        ("element", "[2,1]", "[2,-1]", "from 0 up"),
        ("element", "[2,1]", "[2,1,0]", "length 2"),
        ("element", "[2,1]", "[1,0]", "repeated"),
        ("element", '"kind": "element"', '"kind": "builtins.print"', "unknown"),
        ("element", '"kind": "element"', '"kind": "element", "more": 1', "'more' is unknown"),
        ("element", '{"object": 0}', '{"object": 1}', "below 1"),
        ("element", '{"object": 1}', '{"object": 0}', "of type PBWAlgebra"),
        ("element", '"dx"', '"print(x)"', "not a valid name"),
        ("element", '"weyl"', '"polynomial"', "not those of the family"),
        ("ring", '"-2"', '"-3"', "do not associate"),
        ("orders", '"lex", "variables": null', '"lex", "variables": 1000000000', "too large"),
        ("orders", "[0, -1, 0]", "[0, 1, 1]", "matrix is not that of"),
        ("fields", '["1", "1", "1"]', '["1", "0", "1"]', "not irreducible"),
        ("coefficients", '[["5",[1,0]],["1",[0,0]]]', "[]", "denominator is zero"),
        ("residue", '["-5/2",[0,0]]', '["-5/2",[9,0]]', "normal form"),
        ("derived_ideals", '"saturation"', '"eval"', "operation 'eval' is unknown"),
        ("comprehensive_system", '[["1",[0,0,0,1]]]', '[["1",[0,1,0,1]]]', "only the parameters"),
    ],
)
def test_faults_behind_a_right_checksum(name, old, new, cause):
    assert old in text_of(name)
    assert cause in refusal(signed(json.loads(text_of(name).replace(old, new))))


def places(data):
    for key in data if isinstance(data, dict) else range(len(data)) if isinstance(data, list) else ():
        yield data, key
        yield from places(data[key])


ODD_VALUES = [None, True, -1, 0, 1, 2, 0.5, "", "0", "x", "lex", [], [[]], {}, {"object": 0}, {"object": 1}]


@pytest.mark.parametrize("path", sorted(FOLDER.iterdir()), ids=lambda path: path.stem)
def test_any_change_is_refused_or_gives_a_usable_object(path, changes=40):
    generator, refused = random.Random(path.stem), 0
    for _ in range(changes):
        document = json.loads(path.read_text())
        container, key = generator.choice([*places(document["objects"]), *places(document["value"])])
        if generator.random() < 0.2:
            del container[key]
        else:
            container[key] = copy.deepcopy(generator.choice(ODD_VALUES))
        try:
            value = decode(signed(document), path.name)
        except FlintGBError:
            refused += 1
        else:
            assert repr(value) and value == value
    assert refused > changes / 2
