"""What `convert` writes is read back unchanged, here and by other tools."""

import os
import random
import stat
import warnings

import pytest
from formats.samples import SWITCH

from boolsteer import InputError, ModelWarning, convert, load, loads
from boolsteer._text.files import check_writable, write_whole

FORMATS = ["bnet", "aeon", "sbml"]
ODD = {"NF-κB": '"NF κB" & !Targets', "NF κB": "NF_kappaB", "NF_kappaB": '"4E<&>"', "Targets": '"or" | cell'}


def random_network(seed):
    rng = random.Random(seed)
    names = list("abcdef"[: rng.randint(1, 6)])

    def rule(depth):
        if depth == 0 or rng.random() < 0.15:
            return rng.choice(names * 4 + ["0", "1"])
        shape = rng.choice(["({} & {})", "({} | {})", "!({} | {})", "({} ^ {})", "maj({}, {}, !{})"])
        return shape.format(*(rule(depth - 1) for _ in range(shape.count("{"))))

    return load({name: rule(rng.randint(0, 4)) for name in names[: rng.randint(1, len(names))]})


def sbml_errors(text):
    import libsbml

    document = libsbml.readSBMLFromString(text)
    document.checkConsistency()
    found = (document.getError(i) for i in range(document.getNumErrors()))
    return [error.getMessage() for error in found if error.getSeverity() >= libsbml.LIBSBML_SEV_ERROR]


@pytest.mark.parametrize("format", FORMATS)
def test_write_then_read(format):
    for seed in range(150):
        network = random_network(seed)
        assert loads(convert(network, format=format)) == network, seed


@pytest.mark.parametrize("seed", range(15))
def test_other_tools_read_the_same_network(seed):
    from biodivine_aeon import AsynchronousGraph, BooleanNetwork
    from pyboolnet.file_exchange import bnet2primes

    network = random_network(seed)
    bnet, aeon, sbml = (convert(network, format=format) for format in FORMATS)
    assert load(bnet2primes(bnet)) == network
    assert load(BooleanNetwork.from_bnet(bnet)) == network
    assert load(BooleanNetwork.from_sbml(sbml)) == network
    # Building the graph checks each regulation's sign against the rule.
    assert load(AsynchronousGraph(BooleanNetwork.from_aeon(aeon)).reconstruct_network()) == network
    assert sbml_errors(sbml) == []


def test_renamings_are_reported_and_never_merge_names():
    from biodivine_aeon import BooleanNetwork

    with pytest.warns(ModelWarning) as caught:
        text = convert(load(ODD | {"or": "cell"}), format="bnet")
    assert str(caught[-1].message) == (
        'renamed for bnet: "NF-κB" as NF_kappaB_2, "NF κB" as NF_kappaB_3, Targets as v_Targets, '
        '"or" as v_or, "4E<&>" as v_4E___'
    )
    assert "NF_kappaB_2, NF_kappaB_3 & !v_Targets" in text
    assert BooleanNetwork.from_bnet(text).variable_count() == 7


def test_sbml_keeps_the_names():
    network = load(ODD | {"or": "cell"})
    with pytest.warns(ModelWarning, match="kept as names"):
        text = convert(network, format="sbml")
    assert loads(text) == network
    assert sbml_errors(text) == []


def test_fix_and_apply():
    changed = loads(convert(SWITCH, format="aeon", fix="Signal=1", apply="Death->Brake=0"))
    assert (changed.constants, changed.rule("Brake")) == ({"Signal": 1}, "!Kinase")
    with pytest.raises(InputError, match="contradictory"):
        convert(SWITCH, format="bnet", fix="Signal=1", apply="Signal=0")
    with pytest.raises(InputError, match="choose from bnet, sbml, aeon"):
        convert(SWITCH, format="ginml")


def test_large_rules_are_written_shallow():
    deep = "".join(f"(x{i % 7} {'&|'[i % 2]} " for i in range(5000)) + "x0" + ")" * 5000
    with warnings.catch_warnings(action="ignore", category=ModelWarning):
        network = load({"y": deep, "z": " | ".join(f"a{i}" for i in range(500))})
        text = convert(network, format="bnet")
        assert loads(text) == network
    assert text.count("(") < 50


def test_a_rule_that_cannot_be_written_out_is_refused():
    with pytest.raises(InputError, match="the rule of y takes the file past 64 MiB"):
        convert({"y": f"maj({', '.join(f'x{i}' for i in range(60))})"}, format="bnet")


def test_a_file_keeps_its_permissions_and_its_links(tmp_path):
    file, link = tmp_path / "file", tmp_path / "link"
    file.write_text("old")
    file.chmod(0o640)
    link.symlink_to(file)
    write_whole(link, "κ\n")
    assert (file.read_bytes(), stat.S_IMODE(file.stat().st_mode)) == ("κ\n".encode(), 0o640)
    assert link.is_symlink()


def test_a_failed_write_leaves_the_old_file_alone(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "file").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_whole(tmp_path / "file", "new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("file", "old")]


def test_a_pipe_is_written_in_place(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reader = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    write_whole(tmp_path / "pipe", "text")
    assert os.read(reader, 10) == b"text"
    os.close(reader)


def test_writability_is_known_beforehand(tmp_path):
    check_writable(tmp_path / "new")
    assert list(tmp_path.iterdir()) == []
    for path, cause in ((tmp_path, "it is a folder"), (tmp_path / "no" / "file", "folder does not exist")):
        with pytest.raises(InputError, match=cause):
            check_writable(path)
