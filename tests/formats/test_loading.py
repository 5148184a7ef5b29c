"""What `load` takes, how the format is told, and files as people save them."""

import gzip
import io
import shutil
import subprocess
import sys
import zipfile

import pytest
from formats.samples import DATA, FILES, SWITCH, refusal

import boolsteer
from boolsteer import InputError, ModelWarning, info, load, loads, restrict
from boolsteer._text.limits import MAX_BYTES

pytestmark = pytest.mark.filterwarnings("error::boolsteer.ModelWarning")

SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank rows": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
    "tabs": lambda text: text.replace("  ", "\t").encode(),
    "non-breaking spaces": lambda text: text.replace(" ", "\xa0").encode("cp1252"),
}


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.name)
def test_every_format_gives_the_same_network(file):
    assert load(file) == SWITCH


@pytest.mark.parametrize("save", SAVED.values(), ids=list(SAVED))
@pytest.mark.parametrize("file", [f for f in FILES if f.suffix != ".cfg"], ids=lambda file: file.name)
def test_neither_the_extension_nor_the_encoding_matters(file, save, tmp_path):
    shutil.copy(DATA / "switch.cfg", tmp_path)
    (tmp_path / "switch.txt").write_bytes(save(file.read_text()))
    assert load(tmp_path / "switch.txt") == SWITCH


def test_windows_1252_is_noted(tmp_path):
    (tmp_path / "m").write_bytes("Protéine, ¬Protéine\n".encode("cp1252"))
    with pytest.warns(ModelWarning, match="if 'Protéine' is not what it says"):
        network = load(tmp_path / "m")
    assert network == load({"Protéine": "!Prote\u0301ine"})
    assert "Windows-1252" in network.notes[0]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "the model is empty"),
        (b"# nothing\ntargets, factors\n", "the model is empty"),
        (b"A, B\nB, \x01\x02", "line 2: not a text file"),
        ("é, B\n".encode() + "B, é\n".encode("cp1252"), "line 2: not valid utf-8"),
        (gzip.compress(b"A, B", mtime=0), "gzip"),
        (b"PK\x03\x04 and no more", "damaged"),
        (b"<!DOCTYPE html><html></html>", "neither SBML-qual, "),
        (b'{"strategies": []}', "not a BMA model"),
        (b'{\n "format": 1,\n "kind": "control"}', "an answer that boolsteer saved"),
        (b'{"boolsteer-question": 1}', "a question that the app saved"),
        (b"strategy,size,status,complete\nA=1,1,strategy,true", "the table of an answer"),
        (b"Drug,Effect,Target\nMEKi,inhibits,MEK", "a table of drugs"),
        (b"patient\tmutations\nAnna\tEGFR=1", "a table of patients"),
        (b"\x89PNG\r\n\x1a\n\xc3\xa9", "a picture"),
        (b'{"a":' * 100_000, "nested too deeply"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_model_is_refused_by_name(data, cause, tmp_path):
    (tmp_path / "m.bnet").write_bytes(data)
    with pytest.raises(InputError, match=rf"m\.bnet.*{cause}"):
        load(tmp_path / "m.bnet")


def test_missing_and_oversized_files(tmp_path):
    with pytest.raises(InputError, match="absent: no such file"):
        load(tmp_path / "absent")
    with pytest.raises(InputError, match="cannot be read"):
        load(tmp_path)
    with (tmp_path / "large").open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    with pytest.raises(InputError, match="the limit is 64 MiB"):
        load(tmp_path / "large")


@pytest.mark.parametrize("entry", ["GINsim-data/regulatoryGraph.ginml", "ginml"])
def test_an_archive_on_standard_input(entry, monkeypatch):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(DATA / "switch.ginml", entry)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(packed.getvalue())))
    assert load("-") == SWITCH


@pytest.mark.parametrize(
    ("entry", "size", "cause"),
    [("ginml", MAX_BYTES + 1, "once unpacked"), ("xl/workbook.xml", 1, "not a workbook")],
)
def test_other_archives_are_refused(entry, size, cause, tmp_path):
    with zipfile.ZipFile(tmp_path / "m.zginml", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(entry, b" " * size)
    with pytest.raises(InputError, match=cause):
        load(tmp_path / "m.zginml")


def test_input_format_overrides_the_content():
    assert load(DATA / "switch.aeon", input_format="aeon") == SWITCH
    assert "neither a regulation" in refusal("A, B\n", input_format="aeon")
    assert "choose from bnet, sbml" in refusal("A, B\n", input_format="excel")


def test_comments_do_not_decide_the_format():
    assert loads("# A *= B\n# A -> B\n# node A {\nA, B\n") == load({"A": "B"})


def test_dictionaries_texts_and_networks():
    assert load({"A": 1, "B": False, "C": "A or B"}).constants == {"A": 1, "B": 0}
    assert load((DATA / "switch.bnet").read_text()) == SWITCH
    assert load(SWITCH) is SWITCH
    for wrong in ({"A": 2}, {"A": None}, {1: "A"}, {"A": [1, 2]}, {}, 7):
        with pytest.raises(InputError):
            load(wrong)


def test_pyboolnet_models(monkeypatch):
    assert len(load("pyboolnet:grieco_mapk")) == 53
    with pytest.raises(InputError, match="nearest names are grieco_mapk"):
        load("pyboolnet:greico_mapk")
    monkeypatch.setattr("boolsteer._formats.pyboolnet.find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"boolsteer\[examples\]"):
        load("pyboolnet:grieco_mapk")


def test_networks_of_other_libraries():
    from biodivine_aeon import BooleanNetwork
    from colomoto import minibn
    from pyboolnet.file_exchange import bnet2primes

    text = (DATA / "switch.bnet").read_text().partition("  #")[0] + "\nOn, 1\nOff, 0\n"
    for foreign in (BooleanNetwork.from_bnet(text), minibn.BooleanNetwork(text), bnet2primes(text)):
        assert load(foreign) == loads(text)
    assert load(BooleanNetwork(["Alone"])).inputs == ("Alone",)
    assert "B" in boolsteer.info(load(BooleanNetwork.from_aeon("A -> B\nC -> B")))["unknown"]
    with pytest.raises(InputError, match="MultiValuedNetwork"):
        load(minibn.MultiValuedNetwork())


def test_restrict_and_info():
    assert restrict(SWITCH, "Signal=1").constants == {"Signal": 1}
    facts = info({"A": "B & !C | C & !C", "C": 0})
    assert (facts["inputs"], facts["outputs"], facts["constants"]) == (["B"], ["A"], {"C": 0})
    assert facts["edges"] == 3
    assert facts["notes"] == ["taken as inputs, since they have no rule: B"]


def test_a_bnet_and_a_target_need_no_heavy_imports():
    script = (
        "import sys; before = set(sys.modules); import boolsteer\n"
        "from boolsteer._questions.values import parse_phenotype\n"
        "parse_phenotype('Apoptosis=1', boolsteer.load('pyboolnet:grieco_mapk')._model)\n"
        "print(*set(sys.modules) - before)"
    )
    imported = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    heavy = {"xml", "zipfile", "json", "csv", "difflib", "fractions", "biodivine_aeon", "pyboolnet"}
    assert not heavy & set(imported.stdout.split())
