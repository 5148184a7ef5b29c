// Which answers to show. An answer has `held`, its interventions, and a strategy has `traits` too.

/** Calls `changed` with those that pass. Gives the function that asks for interventions, and one to begin. */
function startFilters(answers, changed) {
  const conditions = new Map();
  const facets = [
    [byId("size"), (answer) => `Size ${answer.held.length}`],
    [byId("may-stop"), (answer) => `May stop: ${data.traits[answer.traits].mayStop}`],
  ].filter(([select]) => select);

  const switches = [
    [byId("knock-outs"), (id) => !data.interventions[id].parts.some(({ value }) => isOn(value))],
    [byId("no-inputs"), (id) => !data.interventions[id].isInput],
  ];
  for (const [box] of switches) box.onchange = apply;

  function apply() {
    const tests = [
      ...conditions.values(),
      ...switches.filter(([box]) => box.checked).map(([, suits]) => ({ held }) => held.every(suits)),
      ...facets.filter(([select]) => select.value).map(([select, of]) => (answer) => of(answer) === select.value),
    ];
    const remover = (label) => () => conditions.delete(label) && apply();
    refill(
      byId("conditions"),
      [...conditions.keys()].map((label) => html("button", { title: "Remove", click: remover(label) }, `${label} ×`)),
    );
    changed(answers.filter((answer) => tests.every((test) => test(answer))));
  }

  for (const [select, of] of facets) {
    const choices = [...new Set(answers.map(of))].sort(new Intl.Collator("en", { numeric: true }).compare);
    filled(select, { change: apply }, choices.map((choice) => html("option", {}, choice)));
  }

  const genesOf = ({ parts }) => parts.flatMap((part) => (isEdge(part) ? [part.source, part.variable] : part.variable));
  const genes = [...new Set(data.interventions.flatMap(genesOf))];
  genes.sort((a, b) => data.variables[a].localeCompare(data.variables[b], "en"));
  for (const word of ["with", "without"]) {
    const select = byId(word);
    const change = () => {
      const gene = Number(select.value);
      const touches = (id) => genesOf(data.interventions[id]).includes(gene);
      conditions.set(`${word} ${data.variables[gene]}`, ({ held }) => held.some(touches) === (word === "with"));
      select.value = "";
      apply();
    };
    filled(select, { change }, genes.map((gene) => html("option", { value: gene }, data.variables[gene])));
  }

  function demand(...ids) {
    for (const id of ids) conditions.set(`with ${data.interventions[id].text}`, ({ held }) => held.includes(id));
    apply();
  }
  return { demand, apply };
}
