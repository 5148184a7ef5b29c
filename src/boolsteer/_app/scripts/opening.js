// Opening a model or a saved question. What was open stays until the new one has been read.

const SAVED = "boolsteer-question";
const MOST_WATCHED = 3;
/** The likeliest first. */
const FATE_WORDS = ["apopto", "prolif", "surviv", "death", "arrest", "metasta", "invasi", "senescen", "necrosis", "migration", "differentiation"];
const HAS_COMPANIONS = /\.(bnd|cfg)$|(species|transitions|interactions).*\.[ct]sv$/i;

let opening = new AbortController();

function showOpening(isShown) {
  byId("opening").hidden = !isShown;
  byId("bench").hidden = byId("open").hidden = byId("save-question").hidden = isShown;
  byId("cancel").hidden = !state;
  // What had the focus is now hidden.
  byId(isShown ? "choose" : `tab-${state.tab}`).focus();
}

/** `prepare` gives a state, which may lack values. */
async function openWith(prepare) {
  opening.abort();
  const { signal } = (opening = new AbortController());
  refill(byId("opening-error"));
  refill(byId("opening-status"), "Reading…");
  let next;
  try {
    next = await prepare();
    const request = { job: "model", model: fileName(next.source), folder: next.folder, seconds: 60 };
    const { answer, warnings } = await answerTo(request, signal);
    begin({ ...answer, warnings: warnings.map(({ message }) => message) }, next);
  } catch ({ message }) {
    if (signal.aborted) return;
    showOpening(true);
    refill(byId("opening-error"), html("p", {}, inPlainWords(message)), next && otherChoices(next));
  }
  refill(byId("opening-status"));
}

/** A file may be missing, or the guess which file or sheet has the model may have been wrong. */
function otherChoices({ source, folder }) {
  const retry = (key) => ({ target }) => openWith(() => ({ source: { ...source, [key]: target.value }, folder }));
  const together = "Choose the files that belong together at once, such as a .bnd and its .cfg: hold Ctrl or ⌘ while you click them.";
  return [
    source.files.length === 1 && HAS_COMPANIONS.test(source.name) && html("p", {}, html("b", {}, together)),
    source.files.length > 1 && html("label", {}, "The model is ", html("select", { change: retry("name") }, optionsFor(source.files.map((file) => [file, file]), source.name))),
    /\.xlsx$/i.test(source.name) && html("label", {}, "The model is in the sheet ", html("input", { change: retry("sheet") })),
  ];
}

/** Only a first guess, which the page shows. Each more can double the work. */
function firstWatched() {
  const regulators = new Set(model.regulations.filter(({ from, to }) => from !== to).map(({ from }) => from));
  const inner = model.genes.filter(({ isInput }) => !isInput);
  const ends = inner.filter(({ place }) => !regulators.has(place));
  const named = (some) => FATE_WORDS.flatMap((word) => some.filter(({ name }) => name.toLowerCase().includes(word)));
  const reported = inner.filter(({ isReported }) => isReported);
  const few = ends.length <= MOST_WATCHED ? [...named(inner), ...ends] : [];
  const likely = [...new Set([...named(reported), ...reported, ...named(ends), ...few, ...ends])];
  return likely.length ? likely.slice(0, MOST_WATCHED) : model.genes.slice(-MOST_WATCHED);
}

function begin(read, next) {
  const byName = new Map(read.genes.map((gene, place) => [gene.name, Object.assign(gene, { place })]));
  for (const [alias, place] of Object.entries(read.aliases)) if (!byName.has(alias)) byName.set(alias, read.genes[place]);
  model = { ...read, byName, sorted: read.genes.toSorted((a, b) => a.name.localeCompare(b.name, "en")) };

  const values = Object.fromEntries(Object.entries(FIELDS).map(([name, field]) => [name, initialValue(field)]));
  values.show = firstWatched().map(({ name }) => ({ name, value: "" }));
  if (model.isGraph) values.uncertain = [{ text: "*" }];
  if (needsKeeping(values)) values.method = "exact";
  state = { ...next, tab: Object.hasOwn(TABS, next.tab) ? next.tab : "network", values: { ...values, ...next.values } };

  watchers.length = 0;
  const inputs = model.genes.filter(({ isInput }) => isInput).length;
  refill(byId("model-name"), html("b", {}, fileName(state.source)), ` ${counted(model.genes.length, "gene")} and other variables${inputs ? `, with ${counted(inputs, "input")}` : ""}`);
  document.title = `${state.source.name} · boolsteer`;
  drawForm();
  drawTabs();
  change({});
  showOpening(false);
}

function openFiles(files) {
  openWith(async () => {
    const isSaved = files.length === 1 && (await files[0].slice(0, 40).text()).includes(`"${SAVED}"`);
    if (isSaved) return restored(await files[0].text());
    const names = files.map(({ name }) => name);
    const name = names.find((one) => /\.bnd$|Transitions/i.test(one)) ?? names[0];
    return { source: { name, sheet: "", files: names }, folder: await stored(await encodedAll(files)) };
  });
}

const isText = (value) => typeof value === "string";
const isTable = (value) => isText(value?.name) && Array.isArray(value.files) && value.files.every(isText);

function fits([name, value]) {
  const field = Object.hasOwn(FIELDS, name) && FIELDS[name];
  if (field.words) return value.every((term) => isText(term.text) || (isText(term.name) && isText(term.value)));
  if (field.isTable) return value === null || isTable(value);
  if (field.choices) return field.choices.some(([choice]) => choice === value);
  return field && typeof value === typeof initialValue(field);
}

/** A field that this release does not know is not skipped: that would be another question. */
async function restored(text) {
  let saved;
  try {
    saved = JSON.parse(text);
    if (saved[SAVED] !== 1 || !isTable(saved.source) || !Object.entries(saved.values).every(fits)) throw new Error();
  } catch {
    throw new Error("this saved question is damaged, or is from a newer boolsteer");
  }
  return { source: saved.source, values: saved.values, tab: saved.tab, folder: await stored(saved.files) };
}

async function saveQuestion() {
  const { source, values, tab, folder } = state;
  const files = await (await post("/contents", { folder })).json();
  save("question.json", "application/json", JSON.stringify({ [SAVED]: 1, source, values, tab, files }, null, 1));
}

function startOpening() {
  const input = byId("drop").appendChild(filePicker(openFiles));
  acceptDrops(byId("opening"), openFiles);
  byId("choose").onclick = () => input.click();
  byId("open").onclick = () => showOpening(true);
  byId("cancel").onclick = () => {
    opening.abort();
    refill(byId("opening-status"));
    showOpening(false);
  };
  byId("save-question").onclick = () => saveQuestion().catch(({ message }) => alert(`Nothing was saved: ${message}`));
  const example = ([name, about]) => {
    const click = () => openWith(() => ({ source: { name, files: [] }, folder: settings.emptyFolder }));
    return html("button", { click }, html("b", {}, name.split(":")[1]), about);
  };
  refill(byId("examples"), Object.entries(settings.examples).map(example));
}
