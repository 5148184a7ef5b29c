// The controls for each kind of field. Each gives its elements, and a function that shows a value in them.

const MOST_CHIPS = 40;
const TYPING_PAUSE_MS = 400;

/** By name or alias; failing that, in any case if there is no doubt. */
function geneCalled(text) {
  const alike = model.genes.filter(({ name }) => name.toLowerCase() === text.toLowerCase());
  return model.byName.get(text) ?? (alike.length === 1 ? alike[0] : undefined);
}

/** A species with levels has those in place of on. */
function wordsOf({ words, isSum }, { top } = { top: 1 }) {
  if (top === 1 || isSum || !words["=1"]) return Object.entries(words);
  const levels = Array.from({ length: top }, (_, below) => below + 1);
  const some = levels.slice(0, -1).map((level) => [`>=${level}`, `${level} or more`]);
  const on = [...levels.reverse().map((level) => [`=${level}`, `at level ${level}`]), ...some];
  return Object.entries(words).flatMap((entry) => (entry[0] === "=1" ? on : [entry]));
}

/** Also for a range of levels that the field does not offer. */
function valueInWords(field, { name, value }) {
  const range = value.replace(/^<=(\d+)$/, "$1 or less").replace(/^=(\d+)\.\.(\d+)$/, "from $1 to $2");
  return new Map(wordsOf(field, model.byName.get(name))).get(value) ?? range;
}

/** Without Enter too, once the typing pauses; else the old answer would stand beside the new text. */
function whenTyped(input, commit) {
  let timer;
  input.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(() => input.isConnected && commit(), TYPING_PAUSE_MS);
  };
  input.onchange = () => [clearTimeout(timer), commit()];
  return input;
}

/** Not where it would only take away a space that is being typed. */
function showText(input, text) {
  if (input.value.trim() !== text) input.value = text;
}

const optionsFor = (entries, chosen) =>
  entries.map(([value, text]) => html("option", { value, selected: value === chosen ? "" : undefined }, text));

const suggestions = (id, names) => html("datalist", { id }, names.map((name) => html("option", { value: name })));

/** "A=1, B=0" as terms, if that is all there is to it. */
function termsTyped(text, field) {
  const terms = text.split(",").map((piece) => {
    const [, name, value] = piece.trim().match(/^(.*?)\s*(=\d+)?$/s);
    const gene = geneCalled(name);
    const values = gene ? wordsOf(field, gene).map(([one]) => one) : [];
    return gene && (!value || values.includes(value)) && { name: gene.name, value: value ?? values[0] };
  });
  return terms.every(Boolean) && new Set(terms.map(({ name }) => name)).size === terms.length && terms;
}

function genesControl(name, field, id, complain) {
  const terms = () => state.values[name];
  const chips = html("div", { class: "chips" });
  const input = html("input", { id, list: `${id}-names`, placeholder: field.prompt ?? "Add a gene…", autocomplete: "off", spellcheck: "false" });
  const offered = model.genes.filter(field.offers ?? (() => true));
  const names = [...(field.offersStates ? model.states : []), ...(offered.length ? offered : model.genes).map((gene) => gene.name)];
  const set = (value) => change({ [name]: value }, name === "target" && state.tab === "network" && value.length ? "strategies" : state.tab);
  let showsAll = false;

  input.onchange = () => {
    const text = input.value.trim();
    const gene = geneCalled(text);
    input.value = "";
    if (!text || (gene && terms().some((term) => term.name === gene.name))) return;
    // "file#entry" picks from a file that is already there.
    const entry = text.replace(/^'(.*)'$/, "$1");
    const file = terms().findIndex(({ files }) => files && entry.startsWith(`${files[0]}#`));
    if (file >= 0) return set(terms().with(file, { ...terms()[file], text: entry }));
    const typed = gene ? [{ name: gene.name, value: wordsOf(field, gene)[0][0] }] : termsTyped(text, field);
    if (typed) set([...terms().filter((term) => !typed.some((one) => one.name === term.name)), ...typed]);
    // A stored state or a file must come before the values that overrule it.
    else set(model.states.includes(text) ? [{ text }, ...terms()] : [...terms(), { text }]);
  };

  function drawChip(term, place) {
    const title = term.name ?? (term.text === field.shortcut?.[0] ? field.shortcut[1] : term.text);
    const words = term.name === undefined ? [] : wordsOf(field, model.byName.get(term.name));
    if (words.length && !words.some(([value]) => value === term.value)) words.push([term.value, valueInWords(field, term)]);
    const pick = ({ target }) => set(terms().with(place, { ...term, value: target.value }));
    const remove = () => {
      input.focus();
      set(terms().toSpliced(place, 1));
    };
    return html(
      "span",
      { class: `chip ${meansOff(term.value) || term.value === "+" ? "is0" : term.value ? "is1" : ""}` },
      html("b", {}, title),
      words.length > 1 && html("select", { "aria-label": title, "data-place": place, change: pick }, optionsFor(words, term.value)),
      html("button", { "aria-label": `Remove ${title}`, click: remove }, "×"),
    );
  }

  const addShortcut = () => [input.focus(), set([...terms(), { text: field.shortcut[0] }])];
  const shortcut = field.shortcut && html("button", { class: "link", click: addShortcut }, `+ ${field.shortcut[1]}`);
  const withFile = (files) => [...files.map((text) => ({ text, files: [text] })), ...terms().filter((term) => !term.files)];
  const picker = field.takesFile && uploader(name, withFile, complain).input;
  const fromFile = picker && [html("button", { class: "link", click: () => picker.click() }, "+ file"), picker];
  const ticks = field.canTick && tickList(name);
  function show(value) {
    const focused = chips.contains(document.activeElement) && document.activeElement.dataset.place;
    const shown = showsAll ? value : value.slice(0, MOST_CHIPS);
    const more = () => show(value, (showsAll = true));
    refill(chips, shown.map(drawChip), shown.length < value.length && html("button", { class: "link", click: more }, `and ${value.length - shown.length} more`));
    if (focused) chips.querySelector(`[data-place="${focused}"]`)?.focus();
    if (shortcut) shortcut.hidden = value.some(({ text }) => text === field.shortcut[0]) || !offered.length;
    if (ticks) ticks.show(value);
  }
  return { elements: [chips, html("div", { class: "entry" }, input, shortcut, fromFile), suggestions(`${id}-names`, names), ticks?.element], show };
}

function tickList(name) {
  const boxes = new Map();
  const list = html("div", { class: "ticks" });
  function show(terms) {
    const ticked = new Set(terms.map((term) => term.name));
    boxes.forEach((box, gene) => (box.checked = ticked.has(gene)));
  }
  function toggle() {
    for (const { name: gene } of boxes.size ? [] : model.sorted) {
      const tick = ({ target }) => change({ [name]: withTerm(name, gene, target.checked ? "" : undefined) });
      boxes.set(gene, html("input", { type: "checkbox", change: tick }));
      list.append(html("label", {}, boxes.get(gene), gene));
    }
    show(state.values[name]);
  }
  return { element: html("details", { toggle }, html("summary", {}, "Tick them in a list"), list), show };
}

/** Each upload builds on the folder of the one before. */
let uploads = Promise.resolve();

/** Gives the hidden input for files, and the function that takes them. `valueWith` makes the field's value of their names. */
function uploader(name, valueWith, complain) {
  async function upload(files) {
    const { source, values, folder } = state;
    const others = Object.entries(values).flatMap(([other, value]) => (other === name ? [] : value));
    const keep = [source, ...others].flatMap((one) => one?.files ?? []);
    const names = files.map((file) => file.name);
    const next = await stored(await encodedAll(files), folder, keep);
    if (state.source !== source) return;
    state.folder = next;
    change({ [name]: valueWith(names) });
  }
  const take = (files) => (uploads = uploads.then(() => upload(files)).catch(({ message }) => complain(message)));
  return { input: filePicker(take), take };
}

function tableControl(name, field, id, complain) {
  const table = () => state.values[name];
  const tableOf = (files) => (files.length ? { name: files.find((one) => /\.(csv|tsv|xlsx)$/i.test(one)) ?? files[0], sheet: "", files } : null);
  const { input, take } = uploader(name, tableOf, complain);
  const edit = (key, { value }) => table() && change({ [name]: { ...table(), [key]: value.trim() } });
  const which = html("select", { "aria-label": "Which file is the table", change: () => edit("name", which) });
  const sheet = whenTyped(html("input", { placeholder: "Sheet, if not the first", "aria-label": "Sheet" }), () => edit("sheet", sheet));
  const remove = html("button", { "aria-label": `Remove the table: ${field.label}`, click: () => [button.focus(), take([])] }, "×");
  const button = html("button", { id, class: "link", click: () => input.click() });
  const zone = html("div", { class: "zone" }, button, which, sheet, remove, input);
  acceptDrops(zone, take);
  function show(value) {
    refill(button, value?.name ?? "Drop a table here, or choose one…");
    refill(which, optionsFor((value?.files ?? []).map((file) => [file, file]), value?.name));
    showText(sheet, value?.sheet ?? "");
    [which.hidden, sheet.hidden, remove.hidden] = [!(value?.files.length > 1), !/\.xlsx$/i.test(value?.name), !value];
  }
  return { elements: [zone], show };
}

function plainControl(name, { choices, isNumber, example }, id) {
  const control = choices ? html("select", { id }, optionsFor(choices)) : html("input", { id, placeholder: example, type: isNumber ? "text" : "checkbox" });
  const read = () => (choices ? choices[control.selectedIndex][0] : isNumber ? control.value.trim() : control.checked);
  const commit = () => change({ [name]: read() });
  if (isNumber) return { elements: [whenTyped(control, commit)], show: (value) => showText(control, value) };
  control.onchange = commit;
  return { elements: [control], show: (value) => (control[choices ? "value" : "checked"] = value) };
}

/** A field may stand in several `place`s of the page. */
function drawField(name, place = "form") {
  const [field, id] = [FIELDS[name], `${place}-${name}`];
  const error = html("p", { class: "error", id: `${id}-error` });
  const makeControl = field.words ? genesControl : field.isTable ? tableControl : plainControl;
  const control = makeControl(name, field, id, (message) => refill(error, message));
  const label = html("label", { for: id }, field.label);
  const isBox = typeof field.initial === "boolean";
  const element = html(
    "div",
    { class: `field${isBox || field.isInline ? " inline" : ""}${isBox ? " box" : ""}`, "data-field": name },
    isBox ? [control.elements, label] : [label, control.elements],
    field.hint && html("p", { class: "hint" }, field.hint),
    error,
    html("p", { class: "doubt" }),
  );
  element.querySelector(`#${id}`).setAttribute("aria-describedby", error.id);
  let shown;
  watchers.push(() => shown === state.values[name] || control.show((shown = state.values[name])));
  return element;
}
