// One frame as SVG. All styling is in attributes and all heads are paths, so that drawing programs keep them.

const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";
const INK = "#16202c";
const MUTED = "#566170";
const MUTATION = "#c4161c";
const LOOP = "#bfe8cf";
// Blue and orange are told apart with every kind of colour blindness, and differ in lightness for print.
const LOOKS = new Map([
  [1, { fill: "#0b66a8", stroke: "#0b66a8", text: "#fff" }],
  [0, { fill: "#fddfae", stroke: "#c27c00", text: INK }],
  [undefined, { fill: "#fff", stroke: "#a3adb9", text: MUTED }],
]);
const PALE_LOOKS = new Map([
  ...LOOKS,
  [1, { fill: "#dcebf7", stroke: "#a6c8e3", text: "#2d5c80" }],
  [0, { fill: "#fff6e6", stroke: "#e8cd9a", text: MUTED }],
]);
const SIGNS = new Map([
  [1, { name: "activates", head: "M0,0L-7,-3.6V3.6Z", strong: "#26323f", faint: "#a9b2bd" }],
  [-1, { name: "inhibits", head: "M0,-5V5H-2.2V-5Z", strong: "#b02a5b", faint: "#dba9bb" }],
  [0, { name: "does both", head: "M0,0L-4.5,-4L-9,0L-4.5,4Z", strong: "#26323f", faint: "#a9b2bd" }],
]);
const MARGIN = 12;

/** There is always room for the value, so that nothing moves from frame to frame. */
const widest = () => data.conditions.reduce((a, b) => (b.length > a.length ? b : a));
const nodeWidth = (variable) => Math.ceil(textWidth(data.variables[variable] + widest())) + 14;

const layouts = new WeakMap();

/** `part` is the view, or what the story uses of it. A figure that is `alone` carries the caption of the page. */
function drawStory(story, frame, part, alone = true) {
  if (!layouts.has(part)) layouts.set(part, layOut(part.variables, part.regulations, nodeWidth));
  const setting = [view.name && `Scenario: ${view.name}.`, `Phenotype: ${view.target}.`, story.drugs, view.cell, view.source];
  const note = alone ? (frame.note ?? [`${frame.label}. ${frame.text}`]) : [];
  const paragraphs = [setting.filter(Boolean).join(" "), ...note, part.note && `Drawn is only ${part.note}.`];
  return drawFigure(layouts.get(part), story.title, paragraphs.filter(Boolean), { ...frame, depends: story.depends });
}

function drawFigure(layout, title, [setting, ...told], frame) {
  const width = Math.ceil(Math.max(layout.width, 620)) + 2 * MARGIN;
  const lines = [
    ...wrapped(title, 16, "bold", width - 2 * MARGIN).map((text) => ({ text, size: 16, weight: "bold", fill: INK })),
    ...wrapped(setting, 11, "normal", width - 2 * MARGIN).map((text) => ({ text, size: 11, fill: MUTED })),
    ...told.flatMap((one) => wrapped(one, 12, "normal", width - 2 * MARGIN)).map((text) => ({ text, size: 12, fill: INK })),
  ];
  let y = 4;
  const heading = lines.map(({ text, size, weight, fill }) =>
    svg("text", { x: MARGIN, y: (y += size + 4), "font-size": size, "font-weight": weight, fill }, text),
  );
  const top = y + 16;
  const legend = drawLegend(layout, frame, width);
  const height = Math.ceil(top + layout.height + 24 + legend.height);
  return svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT, "font-size": 13, role: "img" },
    svg("title", {}, title),
    svg("rect", { width, height, fill: "#fff" }),
    heading,
    svg("g", { transform: `translate(${point((width - layout.width) / 2, top)})` }, drawGraph(layout, frame)),
    svg("g", { transform: `translate(${point(0, height - legend.height)})` }, legend.items),
  );
}

function wrapped(text, size, weight, room) {
  const lines = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && textWidth(longer, size, weight) <= room) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function drawGraph({ boxes, routes }, { held, values, causes, fresh = [], aside, loopOf, pushes, inputs, depends }) {
  const inLoop = (variable) => values.has(variable) && loopOf?.get(variable);
  const wires = new Map(held.filter(isEdge).map(({ source, variable, value }) => [edgeKey(source, variable), value]));
  const edges = [...routes].map(([{ from, to, sign }, route]) => {
    const key = edgeKey(from, to);
    const push = pushes?.get(key);
    const isDark = causes.has(key) || push === "passed" || push === "cut";
    const weight = wires.has(key) ? 3.2 : !isDark ? 1 : fresh.includes(to) ? 2.6 : 1.6;
    const about = { class: "edge", "data-from": from, "data-to": to, "data-sign": sign };
    const name = svg("title", {}, `${data.variables[from]} → ${data.variables[to]}: ${SIGNS.get(sign).name}`);
    const isCut = push === "cut" && !causes.has(key);
    const looped = causes.has(key) && inLoop(from) && inLoop(from) === inLoop(to);
    const shape = svg("g", { ...about, "stroke-dasharray": isCut ? "5 3" : undefined }, name, drawEdge(route, sign, weight));
    return { weight, route, wire: wires.get(key), isCut, looped, shape };
  });
  const treated = new Set(held.filter((one) => !isEdge(one)).map(({ variable }) => variable));
  const nodes = [...boxes].map(([variable, box]) => {
    const value = values.get(variable);
    const marks = {
      held: treated.has(variable),
      readout: view.readouts.includes(variable),
      fresh: fresh.includes(variable),
      loop: inLoop(variable),
      input: inputs?.includes(variable),
      pale: aside?.includes(variable),
      mutated: view.mutated.includes(variable),
      needed: depends?.has(variable),
      unknown: view.unknown.includes(variable),
      given: view.given.includes(variable) && !treated.has(variable),
    };
    const label = data.variables[variable] + (value === undefined ? "" : data.conditions[value]);
    const classes = ["node", ...Object.keys(marks).filter((mark) => marks[mark])].join(" ");
    const hint = marks.needed && svg("title", {}, `The treatment fails if this rule is ${depends.get(variable)}`);
    return svg("g", { class: classes, "data-variable": variable }, hint, drawNode(box, label, value, marks));
  });
  const badges = edges.filter(({ wire }) => wire !== undefined).map(({ route, wire }) => drawBadge(route.tip, wire));
  const glow = edges.filter(({ looped }) => looped).map(({ route }) => drawGlow(route.path));
  const cuts = edges.filter(({ isCut }) => isCut).map(({ route }) => drawCut(route.tip));
  const halos = [...boxes].filter(([variable]) => inLoop(variable)).map(([, box]) => drawHalo(box));
  return [glow, halos, edges.sort((a, b) => a.weight - b.weight).map(({ shape }) => shape), nodes, badges, cuts];
}

const drawGlow = (d) => svg("path", { d, fill: "none", stroke: LOOP, "stroke-width": 10, "stroke-linecap": "round" });

function drawHalo({ x, y, width }) {
  const [left, top] = [x - width / 2 - 4, y - NODE_HEIGHT / 2 - 4].map((edge) => edge.toFixed(1));
  return svg("rect", { x: left, y: top, width: width + 8, height: NODE_HEIGHT + 8, rx: 8, fill: LOOP });
}

/** The place just before the head of an edge. The rest of it may be a shared trunk. */
function nearTip({ x, y, angle }) {
  const back = (angle * Math.PI) / 180;
  return `translate(${point(x - 16 * Math.cos(back), y - 16 * Math.sin(back))})`;
}

const drawCut = (tip) =>
  svg("path", { class: "cut", d: "M-5,-5L5,5M-5,5L5,-5", stroke: MUTATION, "stroke-width": 2.6, transform: nearTip(tip) });

function drawEdge({ path, tip }, sign, weight) {
  const { head, strong, faint } = SIGNS.get(sign);
  const colour = weight > 1 ? strong : faint;
  const transform = `translate(${point(tip.x, tip.y)}) rotate(${tip.angle})`;
  return [
    svg("path", { d: path, fill: "none", stroke: colour, "stroke-width": weight }),
    svg("path", { d: head, fill: colour, transform }),
  ];
}

function drawNode({ x, y, width }, label, value, { held, readout, fresh, pale, mutated, given, input, needed, unknown }) {
  const { fill, stroke, text } = (pale ? PALE_LOOKS : LOOKS).get(value && isOn(value));
  const box = (grown, attributes) =>
    svg("rect", {
      x: (x - width / 2 - grown).toFixed(1),
      y: (y - NODE_HEIGHT / 2 - grown).toFixed(1),
      width: width + 2 * grown,
      height: NODE_HEIGHT + 2 * grown,
      rx: grown + (readout ? NODE_HEIGHT / 2 : 3),
      ...attributes,
    });
  const corner = (d, colour) =>
    svg("path", { d, fill: colour, stroke: "#fff", transform: `translate(${point(x - width / 2, y - NODE_HEIGHT / 2)})` });
  return [
    fresh && box(4, { fill: "none", stroke: INK, "stroke-dasharray": "3 2" }),
    held && box(1.5, { fill: "#fff", stroke: INK, "stroke-width": 3 }),
    box(held ? -1.5 : 0, { fill, stroke: readout ? INK : stroke, "stroke-width": readout ? 1.6 : 1 }),
    svg("text", { x: x.toFixed(1), y: (y + 4.5).toFixed(1), "text-anchor": "middle", fill: text }, label),
    mutated && corner("M0,-7.5L7.5,0L0,7.5L-7.5,0Z", MUTATION),
    input && corner("M-6.5,-5.5H6.5L0,6.5Z", INK),
    given && corner("M-5,-5H5V5H-5Z", INK),
    (needed || unknown) && drawRuleMark(x + width / 2, y - NODE_HEIGHT / 2, needed ? EXCLAMATION : QUESTION),
  ];
}

// As paths, so that the text of a box is its label alone.
const EXCLAMATION = { d: "M0,-4V1M0,3.8V4", fill: "#7a3fb0" };
const QUESTION = { d: "M-2.2,-2A2.2,2.2 0 1 1 0,0.2V1M0,3.8V4", fill: MUTED };

const drawRuleMark = (x, y, { d, fill }) =>
  svg(
    "g",
    { transform: `translate(${point(x, y)})` },
    svg("circle", { r: 7, fill, stroke: "#fff" }),
    svg("path", { d, fill: "none", stroke: "#fff", "stroke-width": 1.7, "stroke-linecap": "round" }),
  );

/** The value at which an edge is held. */
function drawBadge(tip, value) {
  const { fill, text } = LOOKS.get(isOn(value));
  const level = data.conditions[value].slice(1);
  return svg(
    "g",
    { class: "badge", transform: nearTip(tip) },
    svg("circle", { r: 7.5, fill, stroke: INK, "stroke-width": 2 }),
    svg("text", { y: 3.8, "text-anchor": "middle", "font-size": 11, "font-weight": "bold", fill: text }, level),
  );
}

/** Of the marks that are in the figure. */
function drawLegend({ boxes, routes }, { held, values, causes, aside, loopOf, pushes, inputs, depends }, width) {
  const node = (label, value, marks = {}) => drawNode({ x: 14, y: 0, width: 28 }, label, value, marks);
  const edge = (sign, weight) => drawEdge({ path: "M0,0H26", tip: { x: 28, y: 0, angle: 0 } }, sign, weight);
  const signs = new Set([...routes.keys()].map(({ sign }) => sign));
  const keys = [...routes.keys()].map(({ from, to }) => edgeKey(from, to));
  const drawn = [...boxes.keys()];
  const any = (variables) => variables?.some((variable) => boxes.has(variable));
  const wires = held.filter((part) => isEdge(part) && keys.includes(edgeKey(part.source, part.variable)));
  const hasLevels = drawn.some((variable) => values.get(variable) > 1);
  const isFaint = (key) => !causes.has(key) && !["passed", "cut"].includes(pushes?.get(key));
  const entries = [
    drawn.some((variable) => values.has(variable) && isOn(values.get(variable))) && [node("=1", 1), hasLevels ? "on, or raised" : "on"],
    drawn.some((variable) => values.has(variable) && !isOn(values.get(variable))) && [node("=0", 0), hasLevels ? "off, or lowered" : "off"],
    any(aside) && [node("=1", 1, { pale: true }), "fixed, not used"],
    drawn.some((variable) => !values.has(variable)) && [node("", undefined), "not fixed"],
    any(held.filter((part) => !isEdge(part)).map(({ variable }) => variable)) && [node("", undefined, { held: true }), "treatment"],
    any(view.mutated) && [node("", undefined, { mutated: true }), "mutation"],
    any(view.given.filter((variable) => !held.some((part) => !isEdge(part) && part.variable === variable))) && [node("", undefined, { given: true }), "context or baseline"],
    any([...(depends?.keys() ?? [])]) && [node("", undefined, { needed: true }), "depends on its rule"],
    any(view.unknown) && [node("", undefined, { unknown: true }), "unknown rule"],
    any(inputs) && [node("", undefined, { input: true }), "input"],
    drawn.some((variable) => loopOf?.get(variable)) && [[drawHalo({ x: 14, y: 0, width: 28 }), node("", undefined)], "loop"],
    any(view.readouts) && [node("", undefined, { readout: true }), "read by the phenotype"],
    ...[...SIGNS].filter(([sign]) => signs.has(sign)).map(([sign, { name }]) => [edge(sign, 1.6), name]),
    causes.size > 0 && keys.filter(isFaint).length > wires.length && [edge(1, 1), "no cause here"],
    [...(pushes?.values() ?? [])].includes("cut") && [drawCut({ x: 30, y: 0, angle: 0 }), "path is cut"],
    wires.length && [[edge(1, 3.2), drawBadge({ x: 27, y: 0, angle: 0 }, wires[0].value)], "edge held at this value"],
  ].filter(Boolean);
  let [x, y] = [MARGIN + 3, 10];
  const items = entries.map(([sample, text]) => {
    const room = 48 + textWidth(text, 11);
    if (x + room > width) [x, y] = [MARGIN + 3, y + 28];
    const transform = `translate(${point(x, y)})`;
    x += room;
    const label = svg("text", { x: 31, y: 4, "font-size": 11, fill: MUTED }, text);
    return svg("g", { transform }, svg("g", { transform: "scale(0.85)" }, sample), label);
  });
  return { items, height: y + 18 };
}
