"""Drug panels, scenarios and patterns, as people give them."""

import openpyxl
import pytest

import boolsteer

RULES = {"IL2": "IL2", "IL6": "IL6", "IL*": "0", "Brake": "0", "Growth": '(IL2 | IL6 | "IL*") & !Brake'}
PANEL = [
    ("Drug", "Effect", "Target"),
    ("both", "inhibits", "IL2"),
    ("both", "inhibits", "IL6"),
    ("stop", "activates", "Brake"),
]


def found(**options):
    return [
        str(s) for s in boolsteer.control(RULES, "Growth=0", method="exact", exclude_target=True, **options)
    ]


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(map(",".join, PANEL)),
        "My shelf\n\n" + "\r\n".join(map(";".join, PANEL)),
        'drug,interventions\nboth,"IL2=0,IL6=0"\nstop,Brake=1\n',
        "#Name\tEffect\tTarget\nboth\tinhibits\tIL2\tIL6\nstop\tactivates\tBrake\n",
        None,
    ],
)
def test_a_panel_in_each_form(text, tmp_path):
    if text is None:
        book = openpyxl.Workbook()
        for row in PANEL:
            book.active.append(row)
        book.save(path := tmp_path / "drugs.xlsx")
    else:
        (path := tmp_path / "drugs").write_text(text)
    assert found(drugs=path) == ["both", "stop"]
    assert (
        found(drugs=path, only="stop")
        == found(drugs=path, exclude="bo*")
        == found(drugs=path, exclude="IL2")
        == ["stop"]
    )


def test_targets_that_the_model_lacks_get_one_warning():
    with pytest.warns(boolsteer.ModelWarning, match="X .*Y") as caught:
        assert found(drugs={"a": "Brake=1,X=0", "b": "Y=1"}) == ["a"]
    assert len(caught) == 1


def test_patterns_files_and_inputs(tmp_path):
    (tmp_path / "barred.txt").write_text("IL2\nIL6\n")
    assert found(only="*=0") == found(only="IL?") == ["IL2=0 IL6=0"]
    assert (
        found(exclude="I*")
        == found(exclude_inputs=True)
        == found(exclude=tmp_path / "barred.txt")
        == ["Brake=1"]
    )
    assert found(exclude="IL*") == found() == ["Brake=1", "IL2=0 IL6=0"]


def test_check_names_the_mutation_that_defeats_a_treatment(tmp_path):
    (tmp_path / "cells.csv").write_text("name,fix\nwild type,\nlost brake,Brake=0\n")
    result = boolsteer.check(RULES, "Growth=0", "Brake=1", scenarios=tmp_path / "cells.csv")
    assert [s.verdicts["exact"].works for s in result.scenarios] == [True, False]
    assert (result.verdicts["exact"].scenario, result.verdicts["exact"].share) == ("lost brake", 0.625)


def test_a_markdown_fence_is_no_scenario(tmp_path):
    (tmp_path / "cells.csv").write_text("```csv\nname,fix\nlost brake,Brake=0\n```\n")
    result = boolsteer.check(RULES, "Growth=0", "Brake=1", scenarios=tmp_path / "cells.csv")
    assert [scenario.name for scenario in result.scenarios] == ["lost brake"]


def test_an_undecided_scenario_decides_nothing_unless_another_refutes(tmp_path):
    (tmp_path / "easy.bnet").write_text("Apoptosis, 0\n")
    for more, is_complete in (("", False), ("easy.bnet\n", True)):
        (tmp_path / "cells.csv").write_text(f"model\npyboolnet:zhang_tlgl\n{more}")
        options = {
            "scenarios": tmp_path / "cells.csv",
            "max_size": 1,
            "proof_limit": 200,
            "exclude_target": True,
        }
        result = boolsteer.control(target="Apoptosis=1", method="exact", **options)
        assert (result.complete, bool(result.undecided)) == (is_complete, not is_complete)


def test_the_options_are_columns_of_a_screen(tmp_path):
    (tmp_path / "m.bnet").write_text("Growth, A | B\n")
    (tmp_path / "drugs.csv").write_text("drug,interventions\nboth,A=0 B=0\n")
    (tmp_path / "cells.csv").write_text("fix\nA=0\nB=0\n")
    rows = [
        "model,drugs,baseline,scenarios,min_share",
        "m.bnet,drugs.csv,,,",
        "m.bnet,,A=0,,",
        "m.bnet,,,cells.csv,",
        "m.bnet,,,,0.5",
    ]
    (tmp_path / "q.csv").write_text("\n".join([*rows, "#7,,A=1,,"]))
    with pytest.warns(boolsteer.ModelWarning, match="1 row starts with #"):
        result = boolsteer.screen(
            tmp_path / "q.csv",
            tmp_path / "out",
            target="Growth=0",
            method="exact",
            exclude_target=True,
            jobs=1,
        )
    answers = [list(map(str, boolsteer.load_result(tmp_path / "out" / row.result))) for row in result.rows]
    assert answers == [["both"], ["B=0"], ["A=0 B=0"], ["A=0", "B=0"]]


@pytest.mark.parametrize(
    ("option", "text", "more", "cause"),
    [
        (
            "drugs",
            "drug,effect,target\na,inhibits,IL2\nb,binds,IL6",
            {},
            "table.csv, line 3: the effect must be",
        ),
        ("drugs", "drug,interventions\naspirin,IL2=0", {"apply": "asprin"}, "unknown drug 'asprin'.*aspirin"),
        (
            "drugs",
            "drug,interventions\na,IL2=0\nb,IL2=1",
            {"apply": "a,b"},
            r"a \(.*line 2\) and b \(.*line 3\)",
        ),
        ("scenarios", "name,fix\na,IL2=0\nb,IL2=7", {}, "table.csv, line 3: IL2 cannot be"),
        ("scenarios", "model\nnone/*.bnet", {}, "line 2: the pattern .* matches no file"),
        ("scenarios", "name,fixx\na,IL2=0", {}, "fixx"),
    ],
)
def test_a_bad_row_is_blamed(option, text, more, cause, tmp_path):
    (tmp_path / "table.csv").write_text(text)
    with pytest.raises(boolsteer.InputError, match=cause):
        boolsteer.check(RULES, "Growth=0", **{"apply": "", option: tmp_path / "table.csv", **more})


def test_a_pattern_that_matches_nothing():
    with pytest.raises(boolsteer.InputError, match=r"TNF\* matches nothing"):
        found(exclude="TNF*")
