// The question: a value for each field, which is named as the option that it gives.
//
// A list of genes has terms {name, value}, where the value is "=1" or the like, and terms {text}, as they were typed or,
// with `files`, the name of one that has values.
// A table is {name, sheet, files}: the one that is meant among the files that were uploaded together.

const ON_OFF = { "=1": "on", "=0": "off" };
const EITHER = { "": "either way", "=0": "knock out", "=1": "switch on" };
const SIZES = [1, 2, 3, 4, 5, 6, 7, 8].map((size) => [size, counted(size, "change")]);

const FIELDS = {
  target: {
    label: "What should the cell end with?",
    words: { ...ON_OFF, "=moving": "keeps changing" },
    hint: "All of these at once. You may also type an expression, such as A | !B.",
  },
  method: {
    label: "The treatment",
    choices: [
      ["release", "works whether it is kept or stopped"],
      ["exact", "is kept for good"],
      ["temporary", "is given for a while, then stopped"],
      ["instant", "is one brief push, from a known start"],
      ["percolation", "is kept, and acts step by step"],
    ],
  },
  max_size: { label: "Combine up to", choices: SIZES, initial: 3, isInline: true },
  baseline: {
    label: "Medium",
    words: { "=1": "present", "=0": "absent" },
    offers: (gene) => gene.isInput,
    shortcut: ["inputs=0", "others absent"],
    takesFile: true,
    hint: "An input that you leave out may have any value.",
  },
  mutations: { label: "Mutations", words: { "=0": "lost", "=1": "always on" } },
  exclude_target: { label: "Do not target the wanted genes", initial: true },
  exclude_inputs: { label: "Not the inputs", initial: false },
  only: { label: "Only these genes", words: EITHER, shortcut: ["*=0", "any knock-out"], canTick: true },
  exclude: { label: "Not these", words: EITHER },
  drugs: { label: "Only the drugs of a table", isTable: true, hint: "Columns: drug, effect (inhibits or activates), target." },
  interventions: {
    label: "Act on",
    choices: [["node", "genes"], ["edge", "single interactions"], ["both", "genes and interactions"]],
    isInline: true,
  },
  scenarios: { label: "Table of patients", isTable: true, hint: "Columns: name, mutations. For example: P-01, RAS=1 PTEN=0." },
  uncertain: {
    label: "Rules that are a guess",
    words: { "": "" },
    shortcut: ["*", "every rule"],
    hint: "A strategy must then work with any rule that has the same arrows.",
  },
  observed: { label: "States that the untreated cell stays in", isTable: true },
  never: { label: "Never all of these at once", words: ON_OFF, hint: "Not even in passing. This needs a start." },
  from_: { label: "The cell starts with", words: ON_OFF, offersStates: true, takesFile: true, hint: "A gene that you leave out may start either way." },
  fix: { label: "Constant, whatever the treatment", words: ON_OFF },
  smallest: { label: "Only the smallest strategies", initial: false },
  min_share: { label: "Share of the media in which it must work", isNumber: true, example: "1", hint: "0.5 is half of the settings of the inputs." },
  attractors: {
    label: "Genes change",
    choices: [
      ["async", "one at a time"],
      ["sync", "all at once"],
      ["general", "any number at a time"],
      ["trap-spaces", "as in a quick approximation"],
      ["fixed-points", "in any way; ignore cycles"],
    ],
    isInline: true,
  },
  timeout: { label: "Give up after", choices: [[10, "10 seconds"], [60, "1 minute"], [600, "10 minutes"], [3600, "1 hour"]], initial: 60, isInline: true },
  proof_limit: {
    label: "Effort for a proof",
    choices: [[1, "usual"], [10, "10 times that"], [100, "100 times that"]].map(([times, text]) => [times * settings.proofLimit, text]),
    isInline: true,
  },
  apply: { label: "Treatment to try", words: { "=0": "knocked out", "=1": "switched on" }, prompt: "Add a gene or drug…" },
  show: { label: "Genes to watch", words: { "": "" } },
  readout: { label: "Rank by", words: { "+": "lower is better", "-": "higher is better" }, isSum: true },
  by: { label: "Measure", choices: [["simulation", "by simulation"], ["attractors", "over all endings"]] },
  combined: { label: "Combine up to", option: "max_size", choices: SIZES.slice(0, 3) },
  runs: { label: "Runs", isNumber: true, initial: "1000", example: "the model's" },
  time: { label: "Until time", isNumber: true, example: "the model's" },
  profiles: { label: "Expression profiles", isTable: true },
};

/** What the server says of the model, with `byName` to find a gene. */
let model;
/** {source: a table, as above; folder; values; tab; gene}. It is all that a reload or a saved question needs. */
let state;

const STORAGE_KEY = `question${location.search}`;
const watchers = [];

const initialValue = ({ words, isTable, isNumber, choices, initial }) =>
  initial ?? (words ? [] : isTable ? null : isNumber ? "" : choices[0][0]);

const fileName = ({ name, sheet }) => (sheet ? `${name}#${sheet}` : name);

const wordFor = (name) => model.byName.get(name)?.word ?? `"${name.replaceAll('"', '""')}"`;

function spelled(field, value) {
  if (field.isTable) return value && fileName(value);
  if (field.isNumber) return value.trim() && Number.isFinite(Number(value)) ? Number(value) : value.trim();
  if (!field.words) return value;
  if (!field.isSum) return value.map((term) => term.text ?? wordFor(term.name) + term.value).join(",");
  const parts = value.map(({ text, name, value }) => (text ? text.replace(/^(?![+-])/, "+ ") : `${value} ${wordFor(name)}`));
  return parts.join(" ").replace(/^\+ /, "");
}

const meansOff = (value) => /^(=0$|<)/.test(value);

const isEmpty = (value) => [null, "", false].includes(value);

/** The options that these fields give. Those that would only repeat a default are left out. */
function optionsOf(names) {
  const isDefault = (name, value) => ["interventions", "attractors", "proof_limit"].includes(name) && value === initialValue(FIELDS[name]);
  const entries = names.map((name) => [name, spelled(FIELDS[name], state.values[name])]);
  const given = entries.filter(([name, value]) => !isEmpty(value) && !isDefault(name, value));
  return Object.fromEntries(given.map(([name, value]) => [FIELDS[name].option ?? name, value]));
}

const requestFor = (job, called, options) => ({
  job,
  function: called,
  model: fileName(state.source),
  folder: state.folder,
  options: { ...options, timeout: state.values.timeout },
  seconds: state.values.timeout,
});

function remember() {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(state));
  } catch {
    // The browser keeps nothing, or no more. An older question must not come back in place of this one.
    sessionStorage.removeItem(STORAGE_KEY);
  }
}

/** Only a treatment that is kept can be asked these. */
const needsKeeping = ({ uncertain, never, min_share, attractors, target }) =>
  uncertain.length + never.length > 0 ||
  min_share !== "" ||
  attractors === "fixed-points" ||
  target.some(({ value }) => value === "=moving") ||
  model.genes.some(({ isUnknown }) => isUnknown);

function change(values, tab = state.tab) {
  const before = state.values;
  state = { ...state, tab, values: { ...before, ...values } };
  if (needsKeeping(state.values) && !needsKeeping(before)) state.values.method = "exact";
  remember();
  for (const watch of watchers) watch();
}

/** A list with another value for a gene; with none, without that gene. */
function withTerm(field, name, value) {
  const terms = state.values[field];
  if (value === undefined) return terms.filter((term) => term.name !== name);
  return terms.some((term) => term.name === name) ? terms.map((term) => (term.name === name ? { name, value } : term)) : [...terms, { name, value }];
}
