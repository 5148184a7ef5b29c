"""One table, in each form that a lab or a script gives it, has one meaning; and nothing in it is lost in silence."""

import re
import warnings
import zipfile

import openpyxl
import pandas
import pytest

import boolsteer

MODEL = "example:cell_fate"
PANEL = {"dual": ("BCL2=0", "IAP=0"), "5-FU": ("Damage=1",)}
DRUGS = {"dual": "BCL2=0 IAP=0", "5-FU": "Damage=1", "SB 20": "RAS=0"}
PATIENTS = [("a", ("RAS=1", "p53=0")), ("b", ()), ("c", ("p53=0",))]


@pytest.fixture
def save(tmp_path):
    def write(content, name="table.csv"):
        if not isinstance(content, str):
            return content
        (tmp_path / name).write_text(content.replace("|", "\n"))
        return str(tmp_path / name)

    return write


@pytest.fixture(autouse=True)
def no_unexpected_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error", boolsteer.ModelWarning)
        yield


def panel(drugs):
    return boolsteer.check(MODEL, "Apoptosis=1", "", drugs=drugs, attractors="none").question.drugs


def patients(scenarios):
    result = boolsteer.check(MODEL, "Apoptosis=1", "", scenarios=scenarios, attractors="none")
    return [(one.name, one.mutations) for one in result.scenarios]


def treatments(listed):
    result = boolsteer.respond(MODEL, "Apoptosis", drugs=DRUGS, treatments=listed, attractors="trap-spaces")
    return sorted(one.agents for one in result if one.size)


def readout(given):
    return boolsteer.respond(MODEL, given, max_size=0, attractors="trap-spaces").readouts


def start(given, model=MODEL):
    return boolsteer.fates(model, from_=given, attractors="trap-spaces").question.from_


def workbook(path, merged=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    for cells in merged:
        sheet.merge_cells(cells)
    book.save(path)
    return str(path)


@pytest.mark.parametrize(
    "table",
    [
        "Compound;Mode of action;Target(s)|dual;Inhibitor;BCL2 + IAP|5-FU;agonist;Damage",
        "drug,effect,target,target,comment|dual,KO,BCL2,IAP,two|5-FU,+,Damage,NA,",
        "drug,effect 1,Target A,effect 2,Target B|dual,-1,BCL2,knock-out,IAP|5-FU,+1,Damage,,",
        "drug,effect,target,second target|dual,blocks,BCL2,IAP|5-FU,induces,Damage,-",
        "drug,effect,target|dual,inhibits,BCL2|,,IAP|drug,effect,target|5-FU,activates,Damage",
        "Drugs|drug,inhibits,activates|dual,BCL2/IAP,|5-FU,,Damage",
        "drug,gene,level|dual,BCL2,0|dual,IAP,0.0|5-FU,Damage,1",
        '"","effect","target","target.1"|"dual","inhibits","BCL2","IAP"|"5-FU","activates","Damage",NA',
        '"drug" "interventions"|"1" "dual" "BCL2=0 + IAP=0"|"2" "5-FU" "Damage=1"',
        [
            {"drug": "dual", "effect": -1, "target": ["BCL2", "IAP"]},
            {"drug": "5-FU", "interventions": {"Damage": 1}},
        ],
        pandas.DataFrame({"effect": [-1.0, 1.0], "target": ["BCL2, IAP", "Damage"]}, index=["dual", "5-FU"]),
    ],
)
def test_drugs(table, save):
    assert panel(save(table)) == PANEL


@pytest.mark.parametrize(
    "table",
    [
        "Mutations|Patient;Mutation 1;Mutation 2;Remarks|a;RAS=1;p53=0;|b;WT;-;x|c;NA;p53=loss;",
        '"","RAS","p53"|"a",1,0|"b",NA,NA|"c",NA,0',
        "RAS\tp53|a\t1\t0|b\t\tNA|c\tNA\t0",
        "Tumor_Sample_Barcode,RAS,p53|a,gain,loss of function|b,WT,WT|c,,KO",
        "gene,a,b,c|RAS,1,,|p53,0,NA,0",
        "sample,gene,effect|a,RAS,GoF|,p53,LoF|b,,|c,p53,deleted",
        pandas.DataFrame({"RAS": [1, None, None], "p53": [0, None, 0]}, index=["a", "b", "c"]),
        [{"name": "a", "mutations": {"RAS": 1, "p53": 0}}, {"name": "b"}, {"name": "c", "p53": 0}],
    ],
)
def test_patients(table, save):
    assert patients(save(table)) == PATIENTS


@pytest.mark.parametrize(
    "table",
    [
        "Drug A,Drug B|dual,SB 20|5-FU,NA",
        "combination|SB 20+dual|5-FU",
        "dual\tSB 20|5-FU",
        "[dual]-[SB 20]|5-FU",
        [{"treatment": "dual + SB 20"}, {"treatment": "5-FU"}],
        pandas.DataFrame({"drug1": ["dual", "5-FU"], "drug2": ["SB 20", None]}),
    ],
)
def test_treatments(table, save):
    assert treatments(save(table)) == [("5-FU",), ("SB 20", "dual")]


def test_a_list_of_values_is_still_no_table():
    assert treatments([{"RAS": 0}, {"ERK": 1}]) == [("ERK=1",), ("RAS=0",)]
    assert readout([{"RAS": 1}, {"ERK": -1}]) == ("RAS", "- ERK")


@pytest.mark.parametrize(
    "table",
    [
        "Marker;Coefficient|RAS;0,5|p53;-1",
        "node,weight,direction|RAS,0.5,up|p53,1,-",
        [{"gene": "RAS", "weight": 0.5}, {"gene": "p53", "weight": -1}],
        pandas.DataFrame({"weight": [0.5, -1]}, index=["RAS", "p53"]),
    ],
)
def test_readouts(table, save):
    assert readout(save(table)) == ("0.5*RAS - p53",)


@pytest.mark.parametrize(
    ("table", "pick"),
    [
        ("Nodes,rest,tumour|RAS,0,1|p53,1,0|ERK,0,NA", "#tumour"),
        ('"rest","tumour"|"RAS",0,1|"p53",1,0', "#tumour"),
        (",rest,tumour|RAS,0,1|p53,1,0|ERK,0,", "#2"),
        ("Rest,Tumour,gene|0,1,RAS|1,0,p53", "#tumour"),
        ("id,gene,value,note|7,RAS,1,x|8,p53,0,", ""),
        ("cell line,RAS,p53,ERK|rest,0,1,1|tumour,1,0,-", "#tumour"),
        ("patient,RAS,p53|101,0,1|102,1,0", "#102"),
        ("Condition|-|Response|RAS:1\tp53:0|Weight:1", ""),
        ("RAS = True|p53 = False|RAS* = not p53|p53* = not RAS", ""),
        ([{"gene": "RAS", "value": 1}, {"gene": "p53", "value": 0}], ""),
        (pandas.DataFrame({"RAS": [1.0], "p53": [0.0], "ERK": [None]}), ""),
        (pandas.Series({"RAS": 1, "p53": 0, "ERK": None}), ""),
    ],
)
def test_states(table, pick, save):
    assert start(save(table) + pick if pick else save(table)) == {"RAS": 1, "p53": 0}


def test_a_name_picks_a_row_a_column_or_a_sheet(save, tmp_path):
    assert patients(save("name,p53|a,0|b,|c,1") + "#c") == [("c", ("p53=1",))]
    assert start(save("name,RAS|a,0|b,1") + "#b,p53=0") == {"RAS": 1, "p53": 0}
    with pytest.warns(boolsteer.ModelWarning, match="'growth' was not read"):
        assert readout(save("node,growth,death|RAS,1,0|p53,-1,2") + "#death") == ("0*RAS + 2*p53",)
    book = workbook(tmp_path / "lab #1.xlsx", about=[["hello"]], Media=[["name", "RAS"], ["a", 0], ["b", 1]])
    assert start(f"{book}#media#b") == {"RAS": 1}
    with pytest.warns(boolsteer.ModelWarning, match="only the sheet"), pytest.raises(boolsteer.InputError):
        start(f"{book}#medium")


def test_merged_cells_are_filled_but_for_a_title(tmp_path):
    rows = [
        ["Our shelf"],
        ["drug", "effect", "targets"],
        ["dual", "inhibits", "BCL2"],
        [None, None, None, "IAP"],
    ]
    book = workbook(
        tmp_path / "a.xlsx", ["A1:D1", "C2:D2", "A3:A4", "B3:B4"], s=[*rows, ["5-FU", "+", "Damage"]]
    )
    assert panel(book) == PANEL


@pytest.mark.parametrize(
    ("cell", "meant"), [('"><f>B2</f><v>0</v>', None), ('" t="str"><f>B2</f><v>p53=0</v>', 1)]
)
def test_a_formula_counts_only_if_it_was_calculated(cell, meant, tmp_path):
    book = workbook(tmp_path / "a.xlsx", s=[["name", "mutations"], ["a", "p53=0"], ["b", "=B2"]])
    with zipfile.ZipFile(book) as old, zipfile.ZipFile(tmp_path / "b.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(rb'"><f>B2</f><v ?(?:/>|></v>)', cell.encode(), old.read(name)))
    if meant:
        assert patients(tmp_path / "b.xlsx") == [("a", ("p53=0",)), ("b", ("p53=0",))]
    else:
        with pytest.raises(boolsteer.InputError, match=r"B3 .* formula"):
            patients(tmp_path / "b.xlsx")


def test_a_sheet_past_the_limit_is_refused(tmp_path):
    book = openpyxl.Workbook()
    for row in range(1, 400):
        book.active.cell(row, 16_000, "x")
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(boolsteer.InputError, match="the limit is 5,000,000 cells"):
        panel(tmp_path / "a.xlsx")


@pytest.mark.parametrize(
    ("read", "table", "warning"),
    [
        (
            panel,
            "drug,effect,target,off-target|dual,inhibits,BCL2,IAP",
            "'off-target' was not read; the known",
        ),
        (panel, "drug,effect,target,note|dual,inhibits,BCL2,IAP", r"IAP \(line 2\) is in a note"),
        (panel, "old,inhibits,RAS|drug,effect,target|dual,inhibits,BCL2", "line 1 is above the header"),
        (treatments, "treatment,dose|dual,10", "'dose' was not read"),
        (patients, "name,RAS,p53|a,1,0|b,0,0", "0 is a gene that is lost"),
        (patients, "name,RAS,BRCA1,Pten|a,1,,|b,,0,", r"lacks these genes.*BRCA1, Pten \(it has PTEN"),
        (patients, "name,RAS,p53|a,1,|b,,1|Total,1,1", "'Total' was read as a scenario"),
        (patients, "name,RAS,p53|(units),-,-|a,1,", "units.* was read as a scenario"),
        (patients, "gene,a,b,Sum|RAS,1,,1|p53,,1,1", "'Sum' was read as a scenario"),
        (start, "$u_RAS = 0; $p = 1; RAS.istate = $p;", r"not its parameters \$u_RAS$"),
        (start, "gene,value,tissue|RAS,1,lung", "'tissue' was not read"),
        (start, "Condition|ERK:0|Response|RAS:1|Weight:1", "condition ERK:0 is not applied"),
        (start, "[RAS].istate = 0.9 [1], 0.1 [0];", "only a simulation uses the probabilities of RAS"),
    ],
)
def test_what_is_left_out_is_warned_of(read, table, warning, save):
    with pytest.warns(boolsteer.ModelWarning, match=warning):
        read(save(table))


@pytest.mark.parametrize(
    ("read", "table", "cause"),
    [
        (
            panel,
            "drug,strength,target|a,1,RAS",
            "no header row has the columns .*; it has drug, strength, target",
        ),
        (panel, "drug,effect,target|a,inhibits,RAS|b,,ERK", "line 3: the effect must be"),
        (panel, "drug,effect,target|a,-1,RAS|b,0,ERK", "0 may mean none"),
        (panel, 7, "must be a file, a DataFrame or a list of dictionaries"),
        (patients, "name,medium|a,Damage=1", "unknown column 'medium'.*baseline.*It has values, so"),
        (patients, "name,tissue|a,lung", "only a remark, call it note_tissue"),
        (patients, "name,fix|1,RAS=1,p53=0|2,RAS=0,p53=1", "does a cell need quotes"),
        (patients, "name,RAS|a,-1", "line 2: RAS cannot be '-1'"),
        (patients, "name,gene,change|a,RAS,", "line 2: a gene needs its change"),
        (patients, [{"model": boolsteer.load(MODEL)}], "the path of a model"),
        (treatments, "=1|dual", "no header row has the column treatment"),
        (treatments, ",dual", "no header row has the column treatment"),
        (readout, "node,weight,sign|RAS,-1,-", "keep one of the two"),
        (start, "gene,a,b|RAS,1,0|p53,O,1", "holds 2 entries"),
    ],
)
def test_what_is_unclear_is_refused(read, table, cause, save):
    with pytest.raises(boolsteer.InputError, match=cause):
        read(save(table))


def test_a_row_of_empty_cells_in_training_data(save):
    assert start(save('Condition|-|Response|"" ""|RAS:1')) == {"RAS": 1}


def test_the_rates_of_a_start_are_warned_of_only_where_they_differ(save):
    model = save("node A { rate_up = $u; rate_down = 1; }|node B { rate_up = A ? $v : 0; }|C: B;", "m.bnd")
    assert start(save("$u = 1; $v = 2; A.istate = 0;", "m.cfg"), model) == {"A": 0}
    assert start(save("$p = 1; $v = 2.0; A.istate = $p;", "same.cfg"), model) == {"A": 1}
    for parameters in ("$u = 1; $v = 3;", "$v = 0;"):
        with pytest.warns(boolsteer.ModelWarning, match="other rates than the model has, to B;"):
            assert start(save(f"{parameters} A.istate = 1;", "other.cfg"), model) == {"A": 1}


def test_a_name_that_only_starts_like_a_summary_is_a_patient(save):
    assert len(patients(save("name,RAS|SUM149,1|Unit 2,"))) == 2


def test_patterns_and_all_inputs():
    rules = {"P": "IL2 | IL6 | EGF", "IL8": "P"}
    assert start("inputs=0,IL6=1", rules | {"Out": "P"}) == {"EGF": 0, "IL2": 0, "IL6": 1}
    asked = boolsteer.check(rules, "P=1", "", fix="IL2=0,IL?=1", baseline="E*=0").question
    assert (asked.fix, asked.baseline) == (("IL2=0", "IL6=1", "IL8=1"), ("EGF=0",))
    with pytest.raises(boolsteer.InputError, match=r"TNF\* matches nothing"):
        start("TNF*=0")


def test_each_model_of_an_ensemble_has_its_own_inputs(save):
    save("P, A & B|A, A|B, A", "one.bnet")
    save("P, A & B|A, B|B, B", "two.bnet")
    result = boolsteer.check(None, "P=1", "", baseline="inputs=1", scenarios=save("model|*.bnet"))
    assert [one.baseline for one in result.scenarios] == [("A=1",), ("B=1",)]


def test_a_simulation_draws_its_start_as_the_file_says(save):
    joint = save("[A,B].istate = 0.9 [1,0], 0.1 [0,1];", "joint.cfg")
    result = boolsteer.respond({"P": "A | B"}, ["A", "P"], from_=joint, by="simulation", max_size=0, jobs=1)
    assert [value.mean for value in result.responses[0].readouts] == pytest.approx([0.9, 1], abs=0.02)
    assert "A, B is drawn" in str(result)


def test_a_screen_takes_a_table_from_python(tmp_path):
    questions = pandas.DataFrame(
        {"model": [MODEL] * 2, "phenotype": ["Apoptosis=1"] * 2, "max_size": [1, None]}
    )
    result = boolsteer.screen(questions, tmp_path / "out", max_size=0, jobs=1)
    assert [row.complete_to_size for row in result.rows] == [1, 0]


@pytest.mark.parametrize("values", ["IL*=1,inputs=0", "inputs=0,IL*=1", "IL*=1,*=1,inputs=0,P=1"])
def test_a_narrower_pattern_overrules_a_wider_one(values):
    assert start(f"{values},P=1", {"P": "IL2 | IL6 | EGF"}) == {"EGF": 0, "IL2": 1, "IL6": 1, "P": 1}


def test_patterns_that_cross_are_warned_of_where_they_disagree():
    rules = {"P": "IL2 | IL6 | E2"}
    with pytest.warns(boolsteer.ModelWarning, match=r"IL\* and \*2 disagree on IL2,"):
        assert start("IL*=1,*2=0", rules) == {"E2": 0, "IL2": 0, "IL6": 1}
    assert start("IL*=1,*2=1", rules) == {"E2": 1, "IL2": 1, "IL6": 1}
    assert start("IL*=1,*2=0,IL2=1", rules) == {"E2": 0, "IL2": 1, "IL6": 1}


def test_a_blank_is_not_filled_across_rows_that_were_dropped():
    rows = [("5-FU", "+", "Damage", "two\nlines"), ("dual", "-", "BCL2", ""), (None, None, "IAP", "")]
    drugs = pandas.DataFrame(rows, columns=["drug", "effect", "target", "note"])
    assert panel(drugs) == panel(drugs.loc[[1, 2, 0]]) == PANEL
    assert panel(drugs.ffill().drop(1))["dual"] == ("IAP=0",)
    genes = pandas.DataFrame({"name": ["a", "b", None], "gene": ["RAS", "ERK", "p53"], "change": "loss"})
    for read, frame, column in [
        (panel, drugs.drop(1), "drug"),
        (panel, drugs.sort_values("target"), "drug"),
        (panel, drugs.assign(drug="dual").drop(1), "effect"),
        (patients, genes.drop(1), "name"),
    ]:
        with pytest.raises(boolsteer.InputError, match=f"the {column} is left to the row above.*dropped"):
            read(frame)


@pytest.mark.parametrize("word", ["as above", "Same", "idem", "(same as above)", "ibid.", "cont'd", "〃"])
def test_words_for_as_above(word, save):
    assert panel(save(f"drug,effect,target|dual,-,BCL2|{word},{word},IAP|5-FU,+,Damage")) == PANEL
    assert panel(save(f"dual\tinhibits\tBCL2|{word}\tinhibits\tIAP|5-FU\tactivates\tDamage")) == PANEL
    assert patients(save(f"name,gene,change|a,RAS,gain|{word},p53,loss")) == PATIENTS[:1]


def test_a_drug_that_is_spelled_like_a_ditto(save):
    assert len(panel(save("drug,effect,target|a,-,BCL2|SAMe,-,IAP|DO,-,RAS"))) == 3


@pytest.mark.parametrize(
    ("table", "warning"),
    [
        ("Patient,RAS,PTEN|P1,1,|,,0", "line 3 has no name of its own"),
        ("Patient,mutations|P1,RAS=1|same,PTEN=0", "line 3 has no name of its own"),
        ("Patient,gene,change|P1,RAS,gain|NA,PTEN,loss", "line 3 has no name of its own"),
        ("Patient,gene,change|,RAS,gain|P2,PTEN,loss", "line 2 has no name of its own"),
        ("Patient,RAS,PTEN,p53|P1,TRUE,FALSE,", "FALSE was read as 0"),
    ],
)
def test_doubtful_patients_are_warned_of(table, warning, save):
    with pytest.warns(boolsteer.ModelWarning, match=warning):
        patients(save(table))


@pytest.mark.parametrize(
    ("read", "table", "cause"),
    [
        (panel, "Drug,Efect,Target|a,inhibits,RAS|,activates,p53|b,activates,ERK", "line 1: .*'Efect'"),
        (panel, "Shelf|Stoff,Wirkung,Ziel|a,inhibits,RAS|,activates,p53", "line 2: .*'Wirkung'"),
        (patients, "Patinet,Mutatoins|P1,RAS|P2,p53", "line 1: .*'Mutatoins'"),
        (start, "$u_RAS = 1;|max_time = 5;", "without istate lines"),
    ],
)
def test_a_refusal_names_the_true_cause(read, table, cause, save):
    with pytest.raises(boolsteer.InputError, match=cause):
        read(save(table))


@pytest.mark.parametrize("given", ["initial", "initial,A=1"])
def test_a_model_without_an_initial_state(given):
    with pytest.raises(boolsteer.InputError, match="stores no initial state"):
        start(given, {"A": "B"})
