"""Which treatment works in which scenario, as text and as a heat map."""

from dataclasses import replace

from boolsteer._display import asked, wording
from boolsteer._display.charts.drawing import BLUE, Chart
from boolsteer._display.charts.key import Look
from boolsteer._display.charts.sheet import sheet_chart
from boolsteer._display.folding import Field, Sheet
from boolsteer._display.layout import columns, counted, led_by_text, paragraph, sections
from boolsteer._display.pictured import Display, as_html
from boolsteer._display.scenario_caption import scenario_caption
from boolsteer._display.sheet_text import sheet_text
from boolsteer._results.grid import GridResult, GridRow
from boolsteer._results.result import Table, shortfall
from boolsteer._text.messages import listing

_MINIMAL, _WORKS, _FAILS, _UNDECIDED = Field("Y", 1), Field("y", 0.8), Field(".", 0), Field("?", 0.4)
_LOOKS = {
    _MINIMAL: Look(BLUE, "✓", "#fff"),
    _WORKS: Look("#9cc6e6", "✓"),
    _FAILS: Look("#eceff2"),
    _UNDECIDED: Look("#f0a830", "?"),
}
_MOST_COVERING, _MOST_NAMED = 8, 6


def display(result: GridResult) -> Display:
    parts = _described(result), _headline(result), _notes(result), _unfinished(result), _charts(result)
    lead = _cover_table(result) if len(_cover(result)) > 1 else None
    return Display(*parts, _by_scenario(result), lead, _by_treatment(result))


def in_notebook(result: GridResult) -> str:
    return as_html(display(result))


def as_text(result: GridResult) -> str:
    return _listed(result, is_cut=False)


def on_terminal(result: GridResult) -> str:
    return _listed(result, is_cut=True)


def _listed(result: GridResult, is_cut: bool) -> str:
    sheet = _sheet(result)
    key = "  ".join(f"{field.text} = {words}." for field, words in _key(result, sheet).items())
    header, rows = _cover_table(result)
    shown = rows[: _MOST_COVERING if is_cut else None]
    rest = f"\nand {len(rows) - len(shown):,} more" * (len(shown) < len(rows))
    return sections(
        columns(_described(result)),
        paragraph(_headline(result)),
        led_by_text(shown, header) + rest if len(rows) > 1 else None,
        sheet_text(sheet, key, is_cut) if result.treatments else None,
        paragraph("\n".join(_notes(result))),
        paragraph(_unfinished(result) or ""),
    )


def _described(result: GridResult) -> list[tuple[str, str]]:
    return asked.describe(result.question, result.model, result.levels, result.scenarios)


def _label(row: GridRow) -> str:
    return wording.spell(row) if row.size else "untreated"


def _limits(result: GridResult) -> str:
    question = result.question
    among = ", among these drugs" if question.drugs else ", among what is allowed"
    is_all = not (question.drugs or question.only or question.exclude)
    return f"up to size {question.max_size} (method {question.method}{among * (not is_all)})"


def _meaning(result: GridResult) -> str:
    """What 'works' must add to be true alone."""
    question = result.question
    share = (
        question.min_share
        and f"in at least {wording.percent(question.min_share)} of a scenario's input settings"
    )
    started = next((one.from_ for one in result.scenarios if one.from_), None)
    words = f"{wording.MANNERS.get(question.method or '', '')}{f' {share}' if share else ''}"
    words += asked.scope(replace(question, from_=started))
    return words and f"'Works' means that it does so{words}."


def _headline(result: GridResult) -> str:
    total, cover = len(result.scenarios), _cover(result)
    treated = [row for row in result if row.size and row.works_in]
    untreated = next((row.works_in for row in result if not row.size), ())
    sentences = []
    if treated:
        best = max(treated, key=lambda row: (len(row.works_in), -row.size))
        ties = sum(len(row.works_in) == len(best.works_in) for row in treated) - 1
        idle = len(set(untreated).intersection(best.works_in))
        sentences.append(
            f"The search up to size {result.question.max_size} found {counted(len(treated), 'treatment')}"
            f"{wording.so_far(result)}. {_label(best)} works in the most scenarios: "
            f"{len(best.works_in):,} of {total:,}"
            + f", {idle:,} of them also untreated" * bool(idle)
            + f" ({counted(ties, 'other ties', 'others tie')})" * bool(ties)
            + "."
        )
    if untreated:
        need = (
            "Untreated meets --min-share, so nothing was looked for,"
            if result.question.min_share
            else "No treatment is needed"
        )
        sentences.append(f"{need} in {_some(untreated, total)}.")
    if not treated and not untreated and not result.complete:
        sentences.append("No strategy was found in what was settled; there may be some.")
    if result.hopeless:
        sentences.append(f"No strategy exists {_limits(result)} in {_some(result.hopeless, total)}.")
    reached = {name for row in result for name in row.works_in}
    if unknown := [name for name in result.unfinished if name not in reached]:
        sentences.append(f"Whether anything works is not settled in {_some(unknown, total)}.")
    if result.cover and len(cover) > 1:
        fewest = "; no fewer of those listed do" if result.cover.fewest else "; fewer may do"
        choices = "treatments" if all(row.size for row in cover) else "choices"
        sentences.append(
            f"With the right one for each scenario, {len(cover):,} {choices} "
            f"cover {len(reached):,} of {total:,}{fewest}."
        )
    return " ".join(filter(None, [*sentences, _meaning(result)]))


def _some(names: list[str] | tuple[str, ...], total: int) -> str:
    return f"{len(names):,} of {counted(total, 'scenario')}: {listing(names, _MOST_NAMED, '; ')}"


def _cover(result: GridResult) -> list[GridRow]:
    rows = {row.agents: row for row in result}
    return [rows[agents] for agents in result.cover.treatments] if result.cover else []


def _cover_table(result: GridResult) -> Table:
    rows, covered = [], set[str]()
    for row in _cover(result):
        gain = len(set(row.works_in) - covered)
        covered.update(row.works_in)
        rows.append([_label(row), f"{gain:,}", f"{len(covered):,} of {len(result.scenarios):,}"])
    return ["one for each scenario", "adds", "covered"], rows


def _notes(result: GridResult) -> list[str]:
    question, method = result.question, result.question.method or "release"
    notes = {
        f"Listed is each treatment that {'is' if result.complete else 'is or may be'} a minimal strategy in "
        "some scenario. A combination of them may work in more: without --per-scenario, control finds "
        "those that work in all.": bool(result.treatments),
        (
            f"{wording.promise(replace(question, scenarios=None), method, result.scenarios)} "
            f"{wording.basis(question, method)}"
        ): any(row.works_in for row in result),
        f"What fails the test of {method} may still work while it is kept: --method exact tells.": (
            method != "exact" and bool(result.scenarios)
        ),
        wording.inputs_stay(result): method in ("release", "temporary"),
    }
    return [note for note, applies in notes.items() if note and applies]


def _unfinished(result: GridResult) -> str | None:
    undecided = sum(len(row.undecided_in) for row in result)
    details = {
        f"{counted(undecided, 'field is', 'fields are')} undecided (?).": undecided,
        f"Treatments may be missing for {_some(result.unfinished, len(result.scenarios))}.": result.unfinished,
    }
    return wording.incomplete(shortfall(result), " ".join(words for words, any_ in details.items() if any_))


def _ranked(result: GridResult) -> list[GridRow]:
    """The cover is early, so that a grid that is cut still has something for each scenario."""
    covering = {row.agents for row in _cover(result)}
    return sorted(result, key=lambda row: (row.size > 0, row.agents not in covering, -len(row.works_in)))


def _sheet(result: GridResult) -> Sheet:
    names, rows, fields = [one.name for one in result.scenarios], _ranked(result), []
    for row in rows:
        known = dict.fromkeys(row.works_in, _WORKS) | dict.fromkeys(row.minimal_in, _MINIMAL)
        known |= dict.fromkeys(row.undecided_in, _UNDECIDED)
        fields.append([known.get(name, _FAILS) for name in names])
    counts = [f"{len(row.works_in):,}{' or more' * bool(row.undecided_in)}" for row in rows]
    pinned = sum(not row.size for row in rows)
    marks = dict.fromkeys(result.unfinished, "unfinished")
    return Sheet(list(map(_label, rows)), names, fields, pinned, counts, marks)


def _key(result: GridResult, sheet: Sheet) -> dict[Field, str]:
    question = result.question
    fails = "does not force it" if question.method == "exact" else f"fails the test of {question.method}"
    words = {
        _MINIMAL: "works",
        _WORKS: f"works, but less {'does' if result.complete else 'may do'} too",
        _FAILS: "below that share" if question.min_share else fails,
        _UNDECIDED: "undecided",
    }
    used = set[Field]().union(*sheet.fields)
    return {field: one for field, one in words.items() if field in used}


def _charts(result: GridResult) -> list[Chart]:
    if not result.treatments:
        return []
    sheet = _sheet(result)
    title = f"Which treatment works in which scenario, for {asked.heading(result.scenarios)}"
    parts = [
        _unfinished(result),
        f"Each {'is' if result.complete else 'is or may be'} minimal in some scenario, {_limits(result)}.",
        _meaning(result),
        result.hopeless and f"There is none in {_some(result.hopeless, len(result.scenarios))}.",
        scenario_caption(result.scenarios, result.levels),
    ]
    key = [(_LOOKS[field], words) for field, words in _key(result, sheet).items()]
    note = " ".join(str(part) for part in parts if part)
    return [sheet_chart("grid", title, note, sheet, _LOOKS.__getitem__, key)]


def _by_scenario(result: GridResult) -> Table:
    minimal: dict[str, list[str]] = {one.name: [] for one in result.scenarios}
    for row in result:
        for name in row.minimal_in:
            minimal[name].append(_label(row))
    unfinished = set(result.unfinished)
    return ["scenario", "its minimal strategies, the smallest first", "list"], [
        [
            name,
            listing(labels, 12, "; ") or ("not settled" if name in unfinished else f"none {_limits(result)}"),
            "unfinished" * (name in unfinished),
        ]
        for name, labels in minimal.items()
    ]


def _by_treatment(result: GridResult) -> Table:
    return ["treatment", "works in", "which", "undecided in"], [
        [_label(row), len(row.works_in), listing(row.works_in, 12, "; "), listing(row.undecided_in, 12, "; ")]
        for row in sorted(result, key=lambda row: -len(row.works_in))
    ]
