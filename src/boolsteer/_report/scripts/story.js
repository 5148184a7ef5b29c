// What the graph shows of a strategy or a sequence, frame by frame.
//
// A story is {title, frames, used}. A frame is {label, text, note, held, values, causes, fresh, aside}: a caption,
// the part of it that belongs in a saved figure, the interventions in force, the values known, the keys of the edges
// that fixed them, the variables that are new, and those that are fixed without bearing on the phenotype.

function strategyStory(strategy) {
  const picture = view.pictures[strategy.place];
  const held = partsHeld(strategy.held);
  const wires = new Map(held.filter(isEdge).map((wire) => [edgeKey(wire.source, wire.variable), wire]));
  const steps = picture.steps.map((id) => {
    const [literal, ...reasons] = data.steps[id];
    const causes = reasons.map((reason) => ({ reason, key: edgeKey(variableOf(reason), variableOf(literal)) }));
    return { literal, causes };
  });
  const set = held.filter((part) => !isEdge(part)).map(({ variable, value }) => literalOf(variable, value));
  const fixed = steps.map(({ literal }) => variableOf(literal));
  const derived = new Set([...set.map(variableOf), ...fixed]);
  const read = steps.flatMap(({ causes }) => causes.filter(({ key }) => !wires.has(key)).map(({ reason }) => reason));
  const given = [...new Set(read)].filter((literal) => !derived.has(variableOf(literal)));
  const asValues = (literals) => new Map(literals.map((literal) => [variableOf(literal), valueOf(literal)]));

  const treatment = spellHeld(strategy.held);
  const verb = data.instant ? `Set ${treatment} once.` : `Hold ${treatment}.`;
  const opening = strategy.held.length ? verb : "No intervention.";
  const lasting = given.length ? ` From the start: ${given.map(spellLiteral).join(", ")}.` : "";
  const frames = [
    { label: "Treatment", text: opening + lasting, held, values: asValues([...given, ...set]), causes: new Set() },
  ];
  // What is only set once may change again, unless a step relies on it.
  const known = [...given, ...set.filter((literal) => !data.instant || read.includes(literal))];
  const kept = data.instant ? [] : held;
  for (const [place, { literal, causes }] of steps.entries()) {
    known.push(literal);
    const reasons = causes.map(({ reason, key }) => (wires.has(key) ? spellWire(wires.get(key)) : spellLiteral(reason)));
    frames.push({
      label: `Step ${place + 1} of ${steps.length}`,
      text: `${spellLiteral(literal)} because ${reasons.join(", ") || "its rule is constant"}.`,
      held: kept,
      values: asValues(known),
      causes: new Set([...frames.at(-1).causes, ...causes.map(({ key }) => key)]),
      fresh: [variableOf(literal)],
    });
  }
  const values = valuesIn(picture.reaches);
  const { causes } = frames.at(-1);
  const { basis, advice } = data.traits[strategy.traits];
  const extent = `It fixes ${numeral(values.size)} of ${counted(view.variables.length, "upstream variable")}.`;
  const text = [extent, data.places[picture.type], basis, advice].filter(Boolean).join(" ");
  const involved = new Set([...[...set, ...known].map(variableOf), ...view.readouts]);
  const aside = picture.outlook ? [] : [...values.keys()].filter((variable) => !involved.has(variable));
  frames.push({ label: "Trap space reached", text, note: advice, held: kept, values, causes, aside });
  const drivers = picture.outlook?.cases.flatMap((one) => one.given.map(variableOf)) ?? [];
  if (picture.outlook) frames.push(...outlookFrames(picture.outlook, frames.at(-1)));
  return { title: treatment, frames, used: partUsed(held, fixed, new Set([...causes, ...wires.keys()]), drivers) };
}

const spellWire = ({ source, variable, value }) =>
  `${data.variables[source]}->${spellLiteral(literalOf(variable, value))}`;

/** Where the trap space does not settle the phenotype: each case that does, and then what they all end with. */
function outlookFrames({ ends, cases, allCases }, reached) {
  const spelled = cases.map(({ given }) => given.map(spellLiteral).join(" "));
  const frames = cases.map(({ given, values }, place) => ({
    ...reached,
    label: `Case ${place + 1} of ${cases.length}`,
    text: `If the cell comes to keep ${spelled[place]}, the phenotype follows.`,
    note: "",
    values: valuesIn(values),
    fresh: given.map(variableOf),
  }));
  const values = valuesIn(ends);
  const shared = [...values.keys()].filter((variable) => values.get(variable) !== reached.values.get(variable));
  const lead = allCases ? "The cases that lead there" : "Some of the cases that lead there";
  const why = cases.length ? `${lead}: ${spelled.join("; ")}.` : "boolsteer check looks for the cases that lead there.";
  const note = `${why} ${reached.note}`.trim();
  const text = `No chain of steps fixes the dashed values, but every attractor that remains has them. ${note}`;
  return [...frames, { ...reached, label: "Where the cell ends", text, note, values, shared }];
}

function sequenceStory({ stages }) {
  if (!stages.length) return plainStory();
  const until = ({ markers }) => (markers.length ? "all its markers read as listed" : "it has taken effect");
  const frames = stages.flatMap((stage, place) => [
    {
      label: `Stage ${place + 1}, held`,
      text: `Hold ${spellHeld(stage.held)} until ${until(stage)}.`,
      held: partsHeld(stage.held),
      values: valuesIn(stage.reaches),
      causes: new Set(),
    },
    {
      label: `After stage ${place + 1}`,
      note: `Then ${stage.then}.`,
      text:
        `Then ${stage.then}. The cell comes to these values and keeps them.` +
        (place + 1 === stages.length ? " Every attractor that remains has the phenotype." : ""),
      held: [],
      values: valuesIn(stage.known),
      causes: new Set(),
    },
  ]);
  const held = frames.flatMap((frame) => frame.held);
  const wires = new Set(held.filter(isEdge).map(({ source, variable }) => edgeKey(source, variable)));
  return { title: spellStages(stages), frames, used: partUsed(held, [], wires) };
}

/** The network alone, where there is nothing to choose. */
function plainStory() {
  const edges = view.readouts.flatMap(regulationsOf).map(({ from, to }) => edgeKey(from, to));
  const frame = { label: "No treatment", text: "Nothing is held.", held: [], values: new Map(), causes: new Set() };
  const used = { ...partUsed([], [], new Set(edges)), note: "the phenotype and its direct regulators" };
  return { title: "Regulatory graph", frames: [frame], used };
}

const spellStages = (stages) => stages.map(({ held }) => spellHeld(held)).join(", then ") || spellHeld([]);

/** The edges that steps use and, to each readout that no step fixes, a shortest path from each intervention. */
function partUsed(held, fixed, keys, drivers = []) {
  const edges = new Set(view.regulations.filter(({ from, to }) => keys.has(edgeKey(from, to))));
  const explained = edges.size;
  const touched = [...held.map(({ variable }) => variable), ...drivers];
  for (const readout of view.readouts.filter((variable) => !fixed.includes(variable))) {
    const onward = new Map([[readout, null]]);
    for (const variable of onward.keys()) {
      for (const edge of regulationsOf(variable)) if (!onward.has(edge.from)) onward.set(edge.from, edge);
    }
    for (const variable of touched) {
      for (let edge = onward.get(variable); edge; edge = onward.get(edge.to)) edges.add(edge);
    }
  }
  const ends = [...edges].flatMap(({ from, to }) => [from, to]);
  const paths = edges.size > explained ? ", and shortest paths to the phenotype (other paths matter too)" : "";
  return {
    variables: [...new Set([...touched, ...fixed, ...ends, ...view.readouts])],
    regulations: [...edges],
    note: `what the treatment ${fixed.length ? "uses" : "touches"}${paths}`,
  };
}
