"""Models in workbooks and zip archives."""

import zipfile

import openpyxl
import pytest
from formats.samples import next_level, step

from boolsteer import InputError, ModelWarning, info, load
from boolsteer._text.limits import MAX_BYTES

pytestmark = pytest.mark.filterwarnings("error::boolsteer.ModelWarning")

LOOP = load({"A": "B & !C", "B": "A | C"})
SPECIES = [("Species_ID", "Name"), ("A", "Kinase"), ("B", "Kinase"), ("C", "the cue")]
TRANSITIONS = [("Target", "Level", "Rule"), ("A", None, "B & !C"), ("B", 1, "A"), ("B", 1, "C")]
TABLES = {
    "tt/A.csv": "B,C,A\n0,0,0\n0,1,0\n1,0,1\n1,1,0\n",
    "tt/B.csv": "A C B\n0 0 0\n0 1 1\n1 0 1\n1 1 1\n",
}


@pytest.fixture
def workbook(tmp_path):
    def save(**sheets):
        book = openpyxl.Workbook(write_only=True)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "m.xlsx")
        return tmp_path / "m.xlsx"

    return save


@pytest.fixture
def archive(tmp_path):
    def save(entries):
        with zipfile.ZipFile(tmp_path / "m.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
            for name, text in entries.items():
                packed.writestr(name, text)
        return tmp_path / "m.zip"

    return save


def test_a_sheet_is_picked_by_its_title(workbook):
    table = [
        ("Table S1",),
        (),
        (None, "Node", "Rule", "Ref."),
        (None, "A", "B & !C", 'x, "y"'),
        (None, "B", "A | C"),
    ]
    file = workbook(Table=table, Lines=[("A* = all(B, !C)",), ("B* = A or C",)], Mutant=[("A", 0)])
    with pytest.warns(ModelWarning, match="only the sheet 'Table'"):
        assert load(file) == LOOP
    assert load(f"{file}#lines") == LOOP
    assert load(f"{file}#Mutant").constants == {"A": 0}
    with pytest.raises(InputError, match="no such sheet; it has Table, Lines, Mutant"):
        load(f"{file}#Other")


def test_tabularqual_by_ids_and_by_names(workbook):
    assert load(workbook(Species=SPECIES, Transitions=TRANSITIONS)) == LOOP
    named = [("Target", "Rule"), ("Kinase", 'Kinase_1 ^ "the cue" & Kinase'), ("Kinase_1", True)]
    assert load(workbook(Species=SPECIES, Transitions=named)) == load(
        {"Kinase": 'Kinase_1 ^ ("the cue" & Kinase)', "Kinase_1": 1}
    )


def test_tabularqual_levels(workbook):
    species = [("Species_ID", "InitialLevel", "MaxLevel"), ("X", 1, 2), ("In", 0, 3), ("Top", None, None)]
    rules = [("Target", "Level", "Rule"), ("X", 2, "In:3"), ("X", 1, "!In:3 & In != 0"), ("Top", None, 2)]
    network = load(workbook(Species=species, Transitions=rules))
    assert info(network)["states"] == {"initial": "X=1, In=0"}
    for level in range(3):
        for given, target in enumerate((0, 1, 1, 2)):
            assert next_level(network, "X", {"X": level, "In": given}) == step(level, target)
        assert next_level(network, "Top", {"Top": level}) == step(level, 2)


def test_tabularqual_as_csv_files(tmp_path):
    (file := tmp_path / "m_Transitions.csv").write_text("Target,Level,Rule\nA,1,B & !C\nB,,A | C >= 1\n")
    with pytest.warns(ModelWarning, match="in no sheet Species"):
        assert load(file) == LOOP
    (tmp_path / "m_Species.csv").write_text("Species_ID\nA\nB\nC\nUnused\n")
    assert load(file).inputs == ("C", "Unused")


@pytest.mark.parametrize(
    ("sheets", "doubt"),
    [
        ({"Mutants": [("A", 0)]}, "not read: Mutants"),
        ({"Species": SPECIES[:3]}, "in no sheet Species.*: C"),
        ({"Species": [("Species_ID", "Max"), *SPECIES[1:]]}, "not read: 'Max'"),
        ({"Species": [("Species_ID", "Constant", "InitialLevel"), "A", "B", ("C", True, 1)]}, "--fix C=1"),
        ({"Interactions": [("Target", "Source"), ("C", "A")]}, "lost: A->C"),
    ],
)
def test_tabularqual_skips_nothing_in_silence(sheets, doubt, workbook):
    sheets = {"Species": SPECIES, "Transitions": TRANSITIONS, **sheets}
    with pytest.warns(ModelWarning, match=doubt):
        assert load(workbook(**{title: map(tuple, rows) for title, rows in sheets.items()})) == LOOP


def test_an_archive_of_truth_tables(archive):
    assert load(archive({**TABLES, "tt/external_components.ALL.txt": "C\nD\n"})).inputs == ("C", "D")
    with pytest.warns(ModelWarning, match="not read: README.txt"):
        assert load(archive({**TABLES, "README.txt": "Tables\nof a loop\n"})) == LOOP
    with pytest.warns(ModelWarning, match="A lacks rows"):
        assert load(archive({**TABLES, "tt/A.csv": "B;C;A\n0;0;0\n1;0;1\n"})) == LOOP


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ({"A.csv": "A,B\n0,0\n1,1\n"}, "its last column is B"),
        ({"A.csv": "0,0\n1,1\n"}, "needs a header"),
        ({"A.csv": "B(t),A(t+1)\n0,0\n1,1\n"}, "plain names"),
        ({"A.csv": "B,A\n0,2\n1,1\n"}, "then 0 or 1"),
        ({"a/expressions.ALL.txt": "A = B", "b/expressions.ALL.txt": "A = C", **TABLES}, "several models"),
        ({"notes.txt": "nothing"}, "unpack it"),
    ],
)
def test_archives_that_are_refused(entries, cause, archive):
    with pytest.raises(InputError, match=cause):
        load(archive(entries))


@pytest.mark.parametrize("name", ["A.csv", "xl/workbook.xml"])
def test_the_limit_holds_for_all_entries_together(name, archive):
    half = b" " * (MAX_BYTES // 2 + 1)
    with pytest.raises(InputError, match="the limit is 64 MiB"):
        load(archive({name: half, "B.csv": half}))
