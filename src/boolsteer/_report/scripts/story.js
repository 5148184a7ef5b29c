// What the graph shows of an answer. Python tells each *tale* (see tales.py); here it becomes frames.
//
// A story is {label, title, frames, used}. A frame is {label, text, note, held, values, causes, fresh, aside}: a
// caption, the paragraphs for a saved figure, the interventions in force, the values known, the keys of
// the edges that fixed them, the variables that are new, and those that are fixed without bearing on the case.

const GIVEN = ["treatment", "mutation", "context", "constant", "start"];
const BEATS = { so: "This forces", input: "An input decides", loop: "A loop locks in", then: "From there" };

/** One for each tale of a strategy or a sequence, in the scenario that is shown. */
function storiesOf(answer) {
  const picture = answer && view.pictures[answer.place];
  if (picture?.tales === null) return [untoldStory(answer)];
  if (!picture?.tales.length) return [plainStory()];
  const title = answer.stages ? spellStages(answer.stages) : spellHeld(answer.held);
  const advice = data.traits?.[answer.traits].advice;
  const depends = new Map(answer.depends);
  return picture.tales.map((id) => ({ ...storyOf(data.tales[id], title, advice, answer.held ?? [], picture.reaches), depends }));
}

function storyOf(tale, title, advice, agents, reaches) {
  const links = tale.links.map((id) => data.links[id]);
  const named = new Set(links.map(({ variable }) => variable));
  const held = tale.kept ? partsHeld(tale.held ?? agents) : [];
  const wires = held.filter((part) => isEdge(part) && named.has(part.variable));
  const keysOf = (some) => some.flatMap(({ variable, causes }) => causes.map((from) => edgeKey(from, variable)));
  const loopOf = new Map(links.map(({ variable, loop }) => [variable, loop]));
  const pushes = new Map(tale.pushes.map(([from, to, kind]) => [edgeKey(from, to), kind]));
  const inputs = links.filter(({ role }) => role === "input").map(({ variable }) => variable);
  const shared = { held, loopOf, pushes, inputs };

  const frames = [];
  const told = [];
  const fixedBy = (some) => new Map(some.filter(({ value }) => value !== null).map((one) => [one.variable, one.value]));
  for (const beat of beatsOf(links)) {
    told.push(...beat);
    frames.push({
      ...shared,
      pushes: new Map(),
      label: BEATS[beat[0].role] ?? "Given",
      text: `${beat.map(({ text }) => text).join("; ")}.`,
      values: fixedBy(told),
      causes: new Set(keysOf(told)),
      fresh: beat.map(({ variable }) => variable),
    });
  }
  const around = tale.kept && !tale.held ? valuesIn(reaches) : new Map();
  const note = [view.verdict, `${tale.label}. ${tale.gist}`, tale.example, advice].filter(Boolean);
  frames.push({
    ...shared,
    label: tale.label,
    text: [view.verdict, tale.gist, tale.example, advice].filter(Boolean).join(" "),
    note,
    values: new Map([...around, ...fixedBy(links)]),
    causes: new Set(keysOf(links)),
    aside: [...around.keys()].filter((variable) => !named.has(variable)),
  });

  const ends = [
    ...links.flatMap(({ variable, causes }) => causes.map((from) => [from, variable])),
    ...wires.map(({ source, variable }) => [source, variable]),
    ...tale.pushes,
  ];
  // A loop is told along its arrows, so the edge that closes it is the one to draw upwards.
  const order = [...named];
  const closes = (from, to) => loopOf.get(to) && loopOf.get(from) === loopOf.get(to) && order.indexOf(from) > order.indexOf(to);
  const drawn = ([from, to, , sign]) => ({ ...regulation(from, to, sign, links), upwards: closes(from, to) });
  const edges = new Map(ends.map((edge) => [edgeKey(edge[0], edge[1]), drawn(edge)]));
  const used = { variables: [...new Set([...named, ...wires.map(({ source }) => source)])], regulations: [...edges.values()] };
  return { label: tale.label, title, drugs: spellDrugs(tale.held ?? agents), frames, used: links.length ? used : plainStory().used };
}

/** What is given comes at once, and so does a loop. */
function beatsOf(links) {
  const beats = [];
  for (const link of links.filter(({ role }) => role !== "path")) {
    const last = beats.at(-1)?.[0];
    const joins = last && (link.loop ? link.loop === last.loop : GIVEN.includes(link.role) || (link.role === "input" && last.role === "input"));
    if (joins) beats.at(-1).push(link);
    else beats.push([link]);
  }
  return beats;
}

/** With the sign that it has in this case, if the view has none or both. A mutation takes edges out of the view. */
function regulation(from, to, sign, links) {
  const known = view.regulations.find((edge) => edge.from === from && edge.to === to);
  if (known?.sign || sign !== undefined) return { from, to, sign: known?.sign || sign };
  const values = [from, to].map((end) => links.find(({ variable }) => variable === end)?.value ?? null);
  const isBoolean = values.every((value) => value === 0 || value === 1);
  return { from, to, sign: isBoolean ? (values[0] === values[1] ? 1 : -1) : 0 };
}

/** In the app, until the tales have come. */
function untoldStory({ held, excuse = "They are being worked out…" }) {
  const frame = { label: "Its reasons", text: excuse, held: [], values: new Map(), causes: new Set() };
  return { label: frame.label, title: spellHeld(held), frames: [frame], used: { variables: [], regulations: [] } };
}

/** The network alone, where there is nothing to choose. */
function plainStory() {
  const regulations = view.readouts.flatMap(regulationsOf);
  const variables = [...new Set([...view.readouts, ...regulations.map(({ from }) => from)])];
  const frame = { label: "No treatment", text: "Nothing is held.", held: [], values: new Map(), causes: new Set() };
  const used = { variables, regulations, note: "the phenotype and its direct regulators" };
  return { label: frame.label, title: "Regulatory graph", frames: [frame], used };
}

const spellStages = (stages) => stages.map(({ held }) => spellHeld(held)).join(", then ") || spellHeld([]);

/** What each drug holds, since the boxes have the names of the model. */
function spellDrugs(agents) {
  const spell = ({ source, variable, value }) => (source === null ? "" : `${data.variables[source]}->`) + data.variables[variable] + data.conditions[value];
  const drugs = agents.map((id) => data.interventions[id]).filter(({ isDrug }) => isDrug);
  return drugs.map(({ text, parts }) => `${text} holds ${parts.map(spell).join(" ")}.`).join(" ");
}
