// The result, as data.py and index.py describe it. A value is the number of a condition.

/** The scenario that the graph shows. */
let [view] = data.views;

const edgeKey = (from, to) => from * data.variables.length + to;

const isEdge = (part) => part.source !== null;

/** 1 if a value means that its variable is active at some level, else 0. */
const isOn = (value) => Number(!/^(=0$|<)/.test(data.conditions[value]));

function spellHeld(held) {
  const agents = held.map((id) => data.interventions[id]);
  const gap = agents.some(({ action }) => action === "drug") ? " + " : " ";
  return agents.map(({ text }) => text).join(gap) || "(no intervention)";
}

const valuesIn = (space) =>
  new Map([...space].flatMap((value, variable) => (value === "*" ? [] : [[variable, value.charCodeAt(0) - 48]])));

const regulationsOf = (variable) => view.regulations.filter(({ to }) => to === variable);

/** What some agents hold in the graph. Their other targets are resistant. */
function partsHeld(held) {
  const acts = ({ variable, source }) =>
    !view.fixed.includes(variable) &&
    (source === null || regulationsOf(variable).some(({ from }) => from === source));
  return held.flatMap((id) => data.interventions[id].parts).filter(acts);
}

(data.strategies ?? data.sequences).forEach((answer, place) => (answer.place = place));
