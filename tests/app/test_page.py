"""Whole jobs in Chromium."""

import json
import re
import shlex
import shutil
from pathlib import Path

import pytest

import boolsteer

EXAMPLES = Path(__file__).parents[2] / "examples"
PANE = "[role=tabpanel]:not([hidden]) .pane"


@pytest.fixture
def page(browser, server):
    """An error in the page, or a request to anywhere else, fails the test."""
    faults = []
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("console", lambda message: faults.append(message.text))
        page.on("request", lambda sent: server.url.netloc in sent.url[:40] or faults.append(sent.url))
        page.goto(server.address)
        yield page
    assert not faults


def reach(page, state="done"):
    page.wait_for_selector(f"{PANE}[data-state={state}]")
    return page.frame_locator(f"{PANE} iframe:not(.loading)")


def add(page, field, text):
    page.fill(f"#{field}", text)
    page.press(f"#{field}", "Enter")


def upload(page, place, name, text):
    page.set_input_files(f"{place} input[type=file]", {"name": name, "mimeType": "", "buffer": text.encode()})


@pytest.fixture
def agreed(page, saved, cli, tmp_path):
    """The result on the page, which its command and its call of Python must give too."""

    def compare(monkeypatch):
        reach(page)
        text = saved(page, f"{PANE} >> text=JSON")
        page.click(f"{PANE} >> text=Command")
        command, call, names = page.inner_text("#command"), page.inner_text("#python"), {}
        page.keyboard.press("Escape")
        monkeypatch.chdir(tmp_path)
        exec(call, names)
        printed = cli(*shlex.split(command)[1:], "--format", "json").stdout
        assert json.loads(text) == json.loads(printed) == json.loads(names["result"].to_json())
        return names["result"]

    return compare


def test_from_a_file_to_a_figure(page, saved, agreed, monkeypatch, tmp_path):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    page.set_input_files("#drop input", tmp_path / "cell_fate.bnet")
    reach(page)
    page.click('#network .node:has-text("Caspase")')
    page.click("text=Switch on >> visible=true")
    assert [fate.fixed["Apoptosis"] for fate in agreed(monkeypatch)] == [1]
    assert "while Caspase=1 is kept" in page.inner_text("#fates h2")

    page.click("text=Aim for this")
    page.select_option("#form-method", "exact")
    result, report = agreed(monkeypatch), reach(page)
    assert report.locator("#tally").inner_text().startswith(f"{len(result)} strategies")
    assert saved(page, f"{PANE} >> text=CSV") == result.to_csv().replace("\r\n", "\n")
    whole = saved(page, f"{PANE} >> text=Page")
    assert whole == boolsteer.report(result)

    # The reasons that are fetched on a click are those of the report.
    report.locator("#rows tr").last.click()
    page.wait_for_selector("#chosen summary:has-text('depends on the rule')")
    (tmp_path / "whole.html").write_text(whole, encoding="utf-8")
    figure = saved(page, f"{PANE} >> text=Figure")
    with page.context.browser.new_page() as other:
        other.goto((tmp_path / "whole.html").as_uri())
        other.locator("#rows tr").last.click()
        assert saved(other, "#save-svg") == figure
    assert page.locator("#chosen").bounding_box()["height"] < 45
    page.click("#chosen summary")
    assert "unlike now" in page.inner_text("#chosen ul") and "\ufffd" not in page.inner_text("#chosen")
    page.click("text=Try it")
    assert reach(page).locator("#headline").inner_text().startswith("Yes")

    for group, field, file in ("What can be", "drugs", "drugs.csv"), ("Patients", "scenarios", "mutants.csv"):
        page.click(f"summary:has-text('{group}')")
        page.set_input_files(f"[data-field={field}] input[type=file]", tmp_path / file)
        page.wait_for_selector(f"#form-{field}:has-text('{file}')")
    page.click("#tab-grid")
    assert len(agreed(monkeypatch).scenarios) == 4
    page.press("#tab-grid", "ArrowRight")
    with page.expect_request(lambda sent: '"time":2' in (sent.post_data or "")):
        page.fill("#ranking-time", "2")  # Without Enter.
    ranked = agreed(monkeypatch)
    assert (ranked.simulation.runs, ranked.simulation.time) == (1000, 2)

    page.reload()
    reach(page)
    assert boolsteer.load_result(saved(page, f"{PANE} >> text=JSON")) == ranked
    question = saved(page, "#save-question")
    page.click("#open")
    page.click("#examples >> text=latch >> nth=0")
    page.click("#open")
    upload(page, "#drop", "question.json", question.replace('"timeout"', '"novel"'))
    page.wait_for_selector("#opening-error:has-text('newer boolsteer')")
    upload(page, "#drop", "question.json", question)
    page.wait_for_selector("#tab-ranking[aria-selected=true]")
    reach(page)
    assert boolsteer.load_result(saved(page, f"{PANE} >> text=JSON")) == ranked


def test_names_stay_text_and_a_mistake_stays_at_its_field(page):
    name = "<img src=x onerror=alert(1)>"
    upload(page, "#drop", "bad.bnet", "A, B &\n")
    page.wait_for_selector("#opening-error:has-text('bad.bnet, line 1')")
    upload(page, "#drop", "odd.bnet", f'Out, "{name}" & B\n')
    add(page, "search", "img")
    assert name in page.inner_text(".gene")
    add(page, "form-target", "Out=0")
    add(page, "form-mutations", "Typo")
    reach(page, "failed")
    assert "unknown variable 'Typo'" in page.inner_text("#form-mutations-error")
    assert not page.locator(f"{PANE} iframe, {PANE} .takeaway button").count()
    page.click("[aria-label='Remove Typo']")
    upload(page, "[data-field=baseline]", "medium.txt", "B=1")
    page.wait_for_selector(".chip:has-text('medium.txt')")
    report = reach(page)
    assert name in report.locator("#rows").inner_text()
    assert "B=1" in report.locator("#question").inner_text()
    assert page.inner_text("#form-mutations-error") == ""
    assert not page.locator("img").count() and not report.locator("img").count()


def test_an_unfinished_or_stale_answer_never_passes_for_the_current_one(page):
    routes = " | ".join(" & ".join(f"{route}{n}" for n in range(32)) for route in "abcdef")
    upload(page, "#drop", "endless.bnet", f"Out, Gate & ({routes})\n")
    page.select_option("#form-max_size", "6")
    add(page, "form-target", "Out=0")
    assert "Gate=0" in reach(page, "partial").locator("#rows").inner_text()
    assert "Unfinished" in page.inner_text(f"{PANE} .state")
    page.click(f"{PANE} >> text=Stop")
    assert "Stopped. Below is the answer up to size" in page.inner_text(f"{PANE} .state")
    assert not page.locator(f"{PANE} .takeaway button").count()

    def hurried(route):
        route.continue_(post_data=route.request.post_data.replace('"timeout":60', '"timeout":0.2'))

    page.route("**/ask?*", hurried, times=1)
    page.click("text=Ask again")
    assert reach(page).locator("#unfinished").is_visible()
    assert "Incomplete" in page.inner_text(f"{PANE} .state")
    assert "--" not in reach(page).locator("#unfinished").inner_text()
    page.click("text=Give it more time")
    assert page.input_value("#form-timeout") == "600"

    page.select_option("#form-max_size", "1")
    assert reach(page).locator("#headline").inner_text().startswith("1 strategy up to size 1")
    just_after = """(pane) => {
        document.querySelector("#form-exclude_inputs").click();
        return [pane.dataset.state, pane.querySelector(".answer").inert, pane.querySelector(".takeaway").innerText];
    }"""
    assert page.eval_on_selector(PANE, just_after) == ["working", True, ""]
    assert reach(page).locator("#headline").inner_text().startswith("No strategy")


def unfold(page):
    reach(page)
    page.evaluate("document.querySelectorAll('.group').forEach((group) => (group.open = true))")


def test_never_needs_no_other_aim(page):
    upload(page, "#drop", "m.bnet", "Death, Stress & !Brake\nBrake, Brake & !Stress\nStress, Stress\n")
    unfold(page)
    assert page.evaluate("document.activeElement.id") == "tab-network"
    upload(page, "[data-field=from_]", "s.csv", "name,Death,Stress,Brake\na,0,1,1\nb,0,0,0\n")
    reach(page, "failed")
    add(page, "form-from_", "s.csv#a")
    add(page, "form-never", "Death")
    page.click("#tab-strategies")
    report = reach(page)
    assert "Brake=1" in report.locator("#rows").inner_text()
    report.locator("#caption:has-text('“Try it”')").wait_for()
    page.press(f"{PANE} >> text=Command", "Tab")
    assert report.locator("#answers :focus").count()
    page.click("#chosen >> text=Try it")
    assert reach(page).locator("#headline").inner_text().startswith("Yes")


def test_the_network_shows_what_is_set_and_advice_is_in_the_words_of_the_page(page):
    upload(page, "#drop", "m.bnet", "Out, MEK1_2 | MSK\nMEK1_2, EGF\nMSK, !FGF\n")
    unfold(page)
    page.click("text=+ others absent")
    upload(page, "[data-field=drugs]", "d.csv", "drug,effect,target\nx,inhibits,MEK\ny,activates,MSK\n")
    page.wait_for_selector("[data-field=drugs] .doubt:has-text('Nearest to MEK: MEK1_2')")
    add(page, "network-apply", "y")
    page.wait_for_selector("#network .node.held:has-text('MSK=1')")
    assert sorted(page.locator("#network .node.given text").all_text_contents()) == ["EGF=0", "FGF=0"]

    page.select_option("#form-method", "exact")
    add(page, "form-target", "Out=0")
    said = reach(page).locator("header").inner_text()
    assert "With “Only the drugs of a table” left out, there is one" in said
    upload(page, "[data-field=scenarios]", "p.csv", "name,mutations\nAnna,MSK=0\nBen,EGF=1\n")
    page.wait_for_selector("#form-scenarios:has-text('p.csv')")
    for tab in "grid", "check":
        page.click(f"#tab-{tab}")
        said += reach(page).locator("main").inner_text()
    assert not re.search(r"--\w|`|\(method", said)


def test_opening_says_what_is_missing_and_watches_what_the_file_reports(page):
    names = ["Zone", "Apoptosis", "Metastasis"]
    files = {
        "m.bnd": "".join(
            f"node {name} {{ rate_up = Apoptosis ? $k : 0; rate_down = 1; }}\n" for name in names
        ),
        "m.cfg": "$k = 1;\nMetastasis.is_internal = TRUE;\n",
    }
    for name, text in files.items():
        upload(page, "#drop", name, text)
        page.wait_for_selector(f"#opening-error:has-text('{name}'):has-text('at once')")
    both = [{"name": name, "mimeType": "", "buffer": text.encode()} for name, text in files.items()]
    page.set_input_files("#drop input", both)
    reach(page)
    assert page.locator("[data-field=show] .chip b").all_inner_texts()[:2] == ["Apoptosis", "Zone"]
    page.click("#open")
    assert page.evaluate("document.activeElement.id") == "choose"


def test_a_gene_that_moves_within_a_range_has_one_chip(page):
    rule = """<qual:transition><qual:listOfOutputs><qual:output qual:qualitativeSpecies="X"/></qual:listOfOutputs>
    <qual:listOfFunctionTerms><qual:defaultTerm qual:resultLevel="0"/><qual:functionTerm qual:resultLevel="1">
    <math><apply><eq/><ci>X</ci><cn>0</cn></apply></math></qual:functionTerm></qual:listOfFunctionTerms></qual:transition>"""
    model = f"""<sbml xmlns:qual="http://www.sbml.org/sbml/level3/version1/qual/version1"><model><qual:listOfQualitativeSpecies>
    <qual:qualitativeSpecies qual:id="X" qual:maxLevel="2"/></qual:listOfQualitativeSpecies>
    <qual:listOfTransitions>{rule}</qual:listOfTransitions></model></sbml>"""
    upload(page, "#drop", "m.sbml", model)
    reach(page)
    assert page.locator("#fates .chip").all_inner_texts() == ["X keeps changing (1 or less)"]
