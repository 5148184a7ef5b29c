// The fates, each of which can be made the aim.

function drawFates({ headline, unfinished, notes, shown, hasInputs, fates, total }) {
  /** A gene with levels may keep changing within a range. */
  function drawGene(name, terms) {
    const own = terms.filter((term) => term.name === name);
    const [what, range] = own.map((term) => valueInWords(FIELDS.target, term)).reverse();
    const look = own.at(-1).value === "=moving" ? "" : meansOff(own[0].value) ? "is0" : "is1";
    return html("span", { class: `chip ${look}` }, `${name} ${what}`, range && ` (${range})`);
  }
  function when({ scenarios, share, inputs }) {
    if (scenarios) return `Possible${hasInputs ? ", with some setting of the inputs," : ""} in ${scenarios}`;
    if (inputs === "any") return hasInputs && "Possible whatever the open inputs are";
    return [share && `Possible in ${share} of the settings of the inputs`, formulaInWords(inputs).replaceAll("\n", "; ")].filter(Boolean).join(": ");
  }
  function drawFate(fate) {
    const terms = [...fate.values, ...fate.moving.map((name) => [name, "=moving"])].map(([name, value]) => ({ name, value }));
    terms.sort((a, b) => shown.indexOf(a.name) - shown.indexOf(b.name));
    return html(
      "li",
      {},
      html("div", { class: "chips" }, [...new Set(terms.map(({ name }) => name))].map((name) => drawGene(name, terms))),
      html("button", { class: "link", click: () => change({ target: terms }, "strategies") }, "Aim for this"),
      html("p", { class: "hint" }, when(fate)),
    );
  }
  return html(
    "div",
    { id: "fates" },
    unfinished && html("p", { class: "incomplete", role: "alert" }, inPlainWords(unfinished)),
    html("h2", {}, headline),
    html("ul", {}, fates.map(drawFate)),
    fates.length < total && html("p", {}, html("b", {}, `These are the first ${fates.length} of ${numeral(total)}. The CSV has them all.`)),
    notes.map((note) => html("p", { class: "hint" }, inPlainWords(note.replace("~ means that it keeps changing. ", "")))),
  );
}
