// What each tab asks, of which fields.

const CELL = ["baseline", "mutations", "fix", "from_", "drugs", "scenarios", "attractors", "proof_limit"];
const UNKNOWN = ["uncertain", "observed"];
const CHOICES = ["exclude_target", "exclude_inputs", "only", "exclude", "interventions"];
const VERDICT = ["target", ...CELL, ...UNKNOWN, "never"];
const SEARCH = ["target", "method", "max_size", ...CHOICES, ...CELL, ...UNKNOWN, "never", "smallest", "min_share"];
const SIMULATION = ["runs", "time", "profiles"];

// With patients, their table may have the phenotype.
const lacksTarget = ({ target, never, scenarios }) =>
  !target.length && !never.length && !scenarios && "Say on the left what the cell should end with or what must never happen, or aim for one of its fates.";

const TABS = {
  network: {
    title: "Network and fates",
    calls: "fates",
    own: ["apply", "show"],
    uses: () => ["show", "apply", ...CELL, ...UNKNOWN],
    quicker: "It is quicker with a medium, or with fewer genes to watch.",
    lacks: ({ show }) => !show.length && "Name some genes to watch.",
  },
  strategies: { title: "Strategies", calls: "control", own: [], uses: () => SEARCH, lacks: lacksTarget },
  check: {
    title: "Does it work?",
    calls: "check",
    own: ["apply"],
    uses: () => ["apply", ...VERDICT],
    lacks: (values) => lacksTarget(values) || (!values.apply.length && "Name a treatment to try. You will see why it works, or what defeats it."),
  },
  grid: {
    title: "By patient",
    calls: "control",
    own: [],
    uses: () => SEARCH,
    more: () => ({ per_scenario: true }),
    lacks: ({ scenarios }) => !scenarios && "Give a table of patients on the left, under Patients, to see which treatment works for whom.",
  },
  ranking: {
    title: "Ranking",
    calls: "respond",
    own: ["readout", "by", "combined", ...SIMULATION],
    uses: ({ by }) => ["readout", "by", "combined", ...(by === "simulation" ? SIMULATION : []), ...CHOICES, ...CELL],
    more: ({ scenarios, profiles, by }) => (scenarios || (profiles && by === "simulation") ? { per_scenario: true } : {}),
    quicker: "It is quicker with fewer runs, an earlier time, or fewer genes that can be targeted.",
    lacks: ({ readout }) => !readout.length && "Name the genes by which to rank the treatments.",
  },
};

function openTab(tab) {
  const { readout, target } = state.values;
  const isPlain = ({ name, value }) => name && value !== "=moving";
  const fromTarget = target.filter(isPlain).map(({ name, value }) => ({ name, value: meansOff(value) ? "+" : "-" }));
  change(tab === "ranking" && !readout.length ? { readout: fromTarget } : {}, tab);
}

let endTabs = () => {};

function drawTabs() {
  endTabs();
  const chosen = newChosen();
  const names = Object.keys(TABS);
  const drawReport = (name) => (found, box, signal) => framed(found.page, box, signal, (choice) => name === "strategies" && chosen.show(found, choice));
  const panes = Object.fromEntries(names.map((name) => [name, newPane(name === "network" ? drawFates : drawReport(name), showErrors, TABS[name].quicker)]));
  const ignored = html("p", { class: "doubts" });
  let searched;

  const used = () => [...TABS[state.tab].uses(state.values), "timeout"];
  function showErrors() {
    markFields(panes[state.tab], used());
    // An answer that passes over one of these is to another question than the form shows.
    const passed = Object.keys(optionsOf([...UNKNOWN, "never", "min_share"].filter((name) => !used().includes(name))));
    refill(ignored, passed.length > 0 && `This tab takes no account of: ${passed.map((name) => FIELDS[name].label).join("; ")}.`);
  }

  function requestOf(name) {
    const { lacks, calls, uses, more } = TABS[name];
    return lacks(state.values) || requestFor("answer", calls, { ...optionsOf(uses(state.values)), ...more?.(state.values) });
  }

  function move({ key }) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!step) return;
    openTab(names.at((names.indexOf(state.tab) + step) % names.length));
    byId(`tab-${state.tab}`).focus();
  }
  const tab = (name) => html("button", { id: `tab-${name}`, role: "tab", "aria-controls": `panel-${name}`, click: () => openTab(name), keydown: move }, TABS[name].title);
  function panel(name) {
    const own = html("div", { class: "own" }, TABS[name].own.map((field) => drawField(field, name)));
    const parts = [own, panes[name].element, name === "strategies" && chosen.element];
    const content = name === "network" ? [drawNetwork(), html("section", { class: "card" }, parts)] : parts;
    return html("div", { id: `panel-${name}`, role: "tabpanel", "aria-labelledby": `tab-${name}` }, content);
  }
  refill(byId("tabs"), names.map(tab));
  refill(byId("panels"), ignored, names.map(panel));

  watchers.push(() => {
    const focused = document.activeElement;
    if (searched !== (searched = JSON.stringify(requestOf("strategies")))) chosen.clear();
    for (const name of names) {
      const isOpen = name === state.tab;
      if (!isOpen && byId(`panel-${name}`).contains(focused)) byId(`tab-${state.tab}`).focus();
      byId(`panel-${name}`).hidden = !isOpen;
      filled(byId(`tab-${name}`), { "aria-selected": isOpen, tabindex: isOpen ? 0 : -1 }, []);
      // A search may go on behind another tab. Fates were not asked for, and would only slow it.
      const isIdle = name === "network" && !isOpen && ["working", "partial"].includes(panes[name].element.dataset.state);
      panes[name].follow(isIdle ? "" : requestOf(name), isOpen);
    }
    showErrors();
  });
  endTabs = () => [chosen.clear(), ...names.map((name) => panes[name].follow("ended", false))];
}
