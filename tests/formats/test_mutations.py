"""A damaged file gives a network or an `InputError`, and nothing else."""

import io
import random
import re
import zipfile
from collections import Counter

import pytest
from formats.samples import DATA, FILES, SWITCH

from boolsteer import InputError, convert, load, loads, respond
from boolsteer._questions.treatments import parse_treatment
from boolsteer._questions.values import parse_attractors, parse_phenotype

pytestmark = pytest.mark.filterwarnings("ignore::boolsteer.ModelWarning")

ROUNDS = 500
SPLINTERS = [
    *(bytes([byte]) for byte in b"()[]{}<>,;:\"'#!&|^?*=$@/\\-+. \t\n\x00\xff"),
    *(text.encode() for text in ("0", "2", "-1", "1e999", "9" * 5000, "null", "[]", "²", "¬", "κ", "")),
]


def mutated(data, rng):
    pieces = re.findall(rb"(?s)\w+|.", data)
    for _ in range(rng.choice((1, 1, 2, 4))):
        start = rng.randrange(len(pieces) + 1)
        other = rng.randrange(len(pieces) + 1)
        new = rng.choice([[rng.choice(SPLINTERS)], pieces[other : other + rng.choice((1, 1, 20))]])
        pieces[start : start + rng.choice((0, 1, 1, 1, 8))] = new
    return b"".join(pieces)


def outcomes(data, path, read):
    rng = random.Random(0)
    counts = Counter()
    for _ in range(ROUNDS):
        path.write_bytes(mutated(data, rng))
        try:
            read(path)
            counts["read"] += 1
        except InputError as error:
            assert path.stem in str(error)
            counts["refused"] += 1
    return counts


def read_model(path):
    network = load(path)
    form = "aeon" if path.suffix == ".aeon" else "bnet"  # Only aeon can hold unknown rules.
    assert len(loads(convert(network, format=form), input_format=form)) == len(network)


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.name)
def test_models(file, tmp_path):
    for companion in ("switch.bnd", "switch.cfg"):
        (tmp_path / companion).write_bytes((DATA / companion).read_bytes())
    assert outcomes(file.read_bytes(), tmp_path / file.name, read_model).keys() == {"read", "refused"}


@pytest.mark.parametrize(
    "folder",
    [
        *(
            "bma-xml",
            "cnet",
            "colon-rules",
            "equals-rules",
            "gitsbe",
            "sif",
            "maboss-short-rules",
            "arrow-rules",
        ),
        *("brace-groups", "odefy-input", "old-booleannet", "primes-json", "rule-sheet", "semicolon-names"),
    ],
)
def test_further_formats(folder, tmp_path):
    (file,) = (DATA.parent / "faults" / folder).glob("model.*")
    assert outcomes(file.read_bytes(), tmp_path / file.name, read_model).keys() == {"read", "refused"}


@pytest.mark.parametrize(
    ("option", "data"),
    [
        ("drugs", b"drug,effect,target\nD,inhibits,Brake\nD,activates,Signal\n"),
        ("drugs", b"#Name\tEffect\tTarget\nD\tinhibits\tBrake\tSignal\n"),
        ("scenarios", b"name,fix,baseline,from\na,Brake=1,Signal=0,Death=0\nb,,,\n"),
        ("treatments", b'name,treatment\na,"Brake=0,Signal=1"\n'),
        ("readout", b"node,weight\nDeath,-1\nBrake,0.5\n"),
    ],
)
def test_tables(option, data, tmp_path):
    def read(path):
        respond(SWITCH, **{"readout": "Death", "treatments": [""], option: path}, attractors="trap-spaces")

    assert outcomes(data, tmp_path / "table.csv", read).keys() == {"read", "refused"}


@pytest.mark.parametrize(
    "data",
    [
        b"Model: loop\nA(0) = 1\n1. A(t+1) = [B(t) OR\n C(t)] AND NOT ( ).\n2. B(t+1) = A(t)\nC = input\n",
        b"A' = B & x[1]\tSmith 2001\nB' = !A\nx[1]' = ON\n",
        b'Title\n#\tNode\tRule\tInitial\tRef\n1\tA\tA* = B or C\t1\t"x\ny"\n2\tB\t!A\n3\tC\t\t0\tz\n',
        b'Target,Level,Rule\nA,2,B:2 & !"C"\nA,1,B == 1 ^ C\nB,,2\n',
    ],
    ids=["time", "primes", "sheet", "tabularqual"],
)
def test_notations(data, tmp_path):
    assert outcomes(data, tmp_path / "model.txt", read_model).keys() == {"read", "refused"}


@pytest.mark.parametrize(
    ("file", "entry"),
    [
        ("table-per-node/model.zip", "tables/Kin.txt"),
        ("cc-empty-group/model.zip", "expr/expressions.ALL.txt"),
        ("tabularqual/model.xlsx", "xl/worksheets/sheet2.xml"),
        ("tabularqual/model.xlsx", "xl/worksheets/sheet3.xml"),
    ],
)
def test_an_entry_of_an_archive(file, entry, tmp_path):
    with zipfile.ZipFile(DATA.parent / "faults" / file) as archive:
        entries = {name: archive.read(name) for name in archive.namelist()}

    def read(path):
        with zipfile.ZipFile(path.with_suffix(".zip"), "w") as archive:
            for name, data in (entries | {entry: path.read_bytes()}).items():
                archive.writestr(name, data)
        read_model(path.with_suffix(".zip"))

    assert outcomes(entries[entry], tmp_path / "model", read).keys() == {"read", "refused"}


def test_archives(tmp_path):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr(zipfile.ZipInfo("ginml"), (DATA / "switch.ginml").read_bytes(), zipfile.ZIP_DEFLATED)
    assert outcomes(packed.getvalue(), tmp_path / "switch.zginml", read_model).keys() == {"read", "refused"}


@pytest.mark.parametrize("parse", [parse_phenotype, parse_treatment, parse_attractors])
@pytest.mark.parametrize(
    "data",
    [
        b"Death=1, Brake=0\n# more\nSignal%1\n",
        b"variable;value\nDeath;1\nBrake;0\n",
        b'title\nDeath,"Brake",states\n1,*,2\n',
        b'{"format": 1, "complete": true, "attractors": [{"fixed": {"Death": 1}, "states": 4}]}',
    ],
    ids=["text", "rows", "columns", "json"],
)
def test_questions(data, parse, tmp_path):
    assert outcomes(data, tmp_path / "question", lambda path: parse(path, SWITCH._model)).keys() == {
        "read",
        "refused",
    }
