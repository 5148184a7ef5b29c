// The network, drawn as in a report, and what can be done with the gene that is picked in it.

const [WHOLE_AT_FIRST, WHOLE_AT_MOST, MOST_AROUND] = [80, 300, 24];

const COLOURING = ["target", "baseline", "mutations", "fix", "apply", "drugs", "uncertain"];
const NOTHING_SET = { values: [], held: [], given: [], mutated: [], readouts: [], unknown: [] };

const GENE_ACTIONS = [
  ["Try", "apply", [["Knock out", () => "=0"], ["Switch on", ({ top }) => `=${top}`]]],
  ["Want it", "target", [["on", ({ top }) => (top > 1 ? ">=1" : "=1")], ["off", () => "=0"]]],
  ["Mutate", "mutations", [["lost", () => "=0"], ["always on", ({ top }) => `=${top}`]]],
  ["", "show", [["Watch", () => ""]]],
];

function drawNetwork() {
  const { genes, regulations } = model;
  const conditions = ["=0", "=1", ">=1", ...Array.from({ length: Math.max(...genes.map(({ top }) => top)) - 1 }, (_, n) => `=${n + 2}`)];
  const { view, layOut, nodeWidth, drawFigure } = drawingOf({
    variables: genes.map(({ name }) => name),
    conditions,
    views: [{ readouts: [] }],
    interventions: [],
    tales: [],
    strategies: [],
  });
  const canvas = html("div", { class: "canvas" });
  const card = html("div", { class: "gene" });
  const whole = html("input", { type: "checkbox", change: () => draw() });
  const enlarge = html("input", { type: "checkbox", change: () => canvas.classList.toggle("full", enlarge.checked) });
  const search = html("input", { id: "search", list: "search-names", placeholder: "Find a gene…", "aria-label": "Find a gene", autocomplete: "off" });
  whole.checked = genes.length <= WHOLE_AT_FIRST;
  let [part, drawnFor, colouredFor] = [];
  let [set, work] = [NOTHING_SET, new AbortController()];

  const picked = () => model.byName.get(state.gene);
  function pick(gene) {
    state.gene = gene.name;
    remember();
    draw();
  }
  search.onchange = () => {
    const text = search.value.trim();
    const gene = geneCalled(text) ?? model.sorted.find(({ name }) => name.toLowerCase().includes(text.toLowerCase()));
    if (gene && text) pick(gene);
    else if (text) refill(card, html("p", { class: "error" }, `No gene has “${text}” in its name.`));
    search.value = "";
  };
  canvas.onclick = ({ target }) => target.closest(".node") && pick(genes[target.closest(".node").dataset.variable]);

  const neighbours = genes.map(() => new Set());
  for (const { from, to } of regulations) neighbours[to].add(from);
  for (const { from, to } of regulations) neighbours[from].add(to);

  /** The genes that are fewest steps away. */
  function around({ place }) {
    const near = new Set([place]);
    for (const one of near) for (const other of neighbours[one]) if (near.size < MOST_AROUND) near.add(other);
    return { variables: [...near], isCut: [...neighbours[place]].some((other) => !near.has(other)) };
  }

  function partFor(centre) {
    const { variables, isCut } = centre ? around(centre) : { variables: [...genes.keys()] };
    const inside = new Set(variables);
    const edges = regulations.filter(({ from, to }) => inside.has(from) && inside.has(to));
    const title = centre ? `Around ${centre.name}` : "The whole network";
    const note = centre ? `The nearest ${variables.length} of ${numeral(genes.length)} variables${isCut ? "; it has more neighbours than are drawn" : ""}.` : "";
    return { centre, title, note, layout: layOut(variables, edges, nodeWidth) };
  }

  /** Patterns, files and drugs are for the server to read. */
  async function colour() {
    const options = optionsOf(COLOURING);
    if (colouredFor === (colouredFor = JSON.stringify([options, state.folder]))) return;
    work.abort();
    const { signal } = (work = new AbortController());
    const asking = Object.keys(options).length && answerTo(requestFor("settings", "fates", options), signal).catch(() => null);
    const found = (await asking)?.answer ?? NOTHING_SET;
    if (signal.aborted || !canvas.isConnected || found === set) return;
    set = found;
    draw();
  }

  function conditionOf(text) {
    if (!conditions.includes(text)) conditions.push(text);
    return conditions.indexOf(text);
  }

  function draw() {
    const placeOf = (name) => model.byName.get(name).place;
    const centre = whole.checked ? null : (picked() ?? firstWatched()[0]);
    for (const mark of ["readouts", "mutated", "given", "unknown"]) view[mark] = set[mark].map(placeOf);
    view.unknown.push(...genes.filter(({ isUnknown }) => isUnknown).map(({ place }) => place));
    if (part?.centre !== centre) part = partFor(centre);
    const caption = `Colours show the medium, mutations and treatment that you have set${state.values.scenarios ? " for all patients" : ""}, not what follows. Click a gene.`;
    const figure = drawFigure(part.layout, part.title, [`${part.note} ${caption}`], {
      held: set.held.map(([name, value, into]) => ({ variable: placeOf(into ?? name), source: into && placeOf(name), value: conditionOf(value) })),
      values: new Map(set.values.filter(([, , into]) => !into).map(([name, value]) => [placeOf(name), conditionOf(value)])),
      causes: new Set(),
      fresh: picked() ? [picked().place] : [],
      inputs: genes.filter(({ isInput }) => isInput).map(({ place }) => place),
    });
    for (const edge of figure.querySelectorAll(".edge")) {
      edge.classList.toggle("near", [edge.dataset.from, edge.dataset.to].includes(String(picked()?.place)));
    }
    const { scrollLeft, scrollTop } = canvas;
    canvas.replaceChildren(figure);
    canvas.style.setProperty("--full-width", `${figure.getAttribute("width")}px`);
    canvas.scrollTo(scrollLeft, scrollTop);
    drawCard(picked());
    figure.querySelector(".fresh")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  function drawCard(gene) {
    const focused = [...card.querySelectorAll("button")].indexOf(document.activeElement);
    function toggle(field, [label, valueFor]) {
      const value = valueFor(gene);
      const isSet = state.values[field].some((term) => term.name === gene.name && term.value === value);
      return html("button", { "aria-pressed": isSet, click: () => change({ [field]: withTerm(field, gene.name, isSet ? undefined : value) }) }, label);
    }
    const rule = (text, below) => html("code", {}, gene.top > 1 ? `level ${below + 1}: ` : "on when ", formulaInWords(text));
    refill(
      card,
      gene && [
        html("p", {}, html("b", {}, gene.name), " ", gene.isInput ? "is an input." : gene.rules.map(rule)),
        html("div", { class: "bar" }, GENE_ACTIONS.map(([lead, field, each]) => html("span", { role: "group", "aria-label": lead }, lead, each.map((one) => toggle(field, one))))),
      ],
    );
    card.querySelectorAll("button")[focused]?.focus();
  }

  // After the questions are on their way, since a large drawing takes a moment.
  watchers.push(() => {
    if (state.tab !== "network" || drawnFor === state.values) return;
    drawnFor = state.values;
    setTimeout(() => canvas.isConnected && [colour(), draw()]);
  });
  const notes = model.notes.filter((note) => !model.warnings.some((warning) => warning.includes(note)));
  return html(
    "section",
    { id: "network", class: "card" },
    html(
      "div",
      { class: "bar" },
      search,
      suggestions("search-names", model.sorted.map(({ name }) => name)),
      genes.length <= WHOLE_AT_MOST && html("label", {}, whole, " Whole network"),
      html("label", {}, enlarge, " Enlarge"),
    ),
    html("div", { class: "doubts" }, drawDoubts(model.warnings)),
    html("div", { class: "notes hint" }, drawDoubts(notes, "note")),
    canvas,
    card,
  );
}
