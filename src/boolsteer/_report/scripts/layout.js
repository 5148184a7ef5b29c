// A layered drawing: where each node lies and each edge runs. An edge passes a row between its nodes.

const NODE_HEIGHT = 22;
const LOOP_ROOM = 20;
const HEAD_LENGTH = 7;
// An edge that is held or cut carries a badge.
const HAS_BADGES = data.interventions.some(({ parts }) => parts.some(isEdge)) || data.tales.some(({ pushes }) => pushes.length);
const ROW_GAP = HAS_BADGES ? 30 : 22;

/** Gives {width, height, boxes: Map(variable, {x, y, width}), routes: Map(regulation, {path, tip})}. */
function layOut(variables, regulations, widthOf) {
  if (!variables.length) return { width: 0, height: 0, boxes: new Map(), routes: new Map() };
  const nodes = new Map(variables.map((variable, node) => [variable, node]));
  const loops = regulations.filter(({ from, to }) => from === to);
  const links = regulations
    .filter(({ from, to }) => from !== to)
    .map((regulation) => ({ regulation, from: nodes.get(regulation.from), to: nodes.get(regulation.to) }));
  const widths = variables.map(widthOf);
  const last = new Set(view.readouts.map((variable) => nodes.get(variable)));
  const random = randomNumbers();
  const drafts = Array.from({ length: Math.min(6, Math.ceil(600 / (widths.length + links.length))) }, () =>
    draft(widths, links, last, random),
  );
  const { spots, chains, rows } = drafts.reduce((best, other) => (other.clutter < best.clutter ? other : best));
  for (const { to } of loops) spots[nodes.get(to)].right += LOOP_ROOM;
  const [width, height] = [spreadSideways(rows), spreadDownwards(rows)];

  const port = portsOf(chains);
  return {
    width,
    height,
    boxes: new Map(variables.map((variable, node) => [variable, spots[node]])),
    routes: new Map([
      ...links.map(({ regulation }, place) => [regulation, routeAlong(chains[place], port)]),
      ...loops.map((regulation) => [regulation, loopAt(spots[nodes.get(regulation.to)])]),
    ]),
  };
}

function draft(widths, links, last, random) {
  const ranks = rankNodes(widths, links, last, random);
  const spots = widths.map((width, node) => newSpot(ranks[node], width, 7));
  const lanes = new Map();
  const chains = links.map((link) => chainOf(link, spots, lanes));
  const unordered = Array.from({ length: Math.max(...ranks) + 1 }, () => []);
  for (const spot of [...spots, ...lanes.values()]) unordered[spot.rank].push(spot);
  const { rows, crossings } = orderRows(unordered, random);
  return { spots, chains, rows, clutter: crossings + lanes.size };
}

function newSpot(rank, width, margin) {
  return { rank, width, left: width / 2 + margin, right: width / 2 + margin, above: [], below: [] };
}

/** The spots that an edge visits. Edges of one source and sign share their lanes, as a trunk with branches. */
function chainOf({ from, to, regulation }, spots, lanes) {
  const chain = [spots[from]];
  const direction = Math.sign(spots[to].rank - spots[from].rank);
  for (let rank = spots[from].rank + direction; rank !== spots[to].rank; rank += direction) {
    const key = `${from} ${regulation.sign} ${rank}`;
    if (!lanes.has(key)) lanes.set(key, newSpot(rank, 0, 3.5));
    chain.push(lanes.get(key));
  }
  chain.push(spots[to]);
  for (let place = 1; place < chain.length; place++) {
    const [upper, lower] = chain.slice(place - 1, place + 1).sort((a, b) => a.rank - b.rank);
    if (upper.below.includes(lower)) continue;
    upper.below.push(lower);
    lower.above.push(upper);
  }
  return chain;
}

function spreadSideways(rows) {
  const needs = rows.map((row) => row.reduce((sum, spot) => sum + spot.left + spot.right, 0));
  const room = Math.max(PAGE_WIDTH, 1.12 * Math.max(...needs));
  for (const row of rows) placeRow(row, row.map(() => ({ x: room / 2, force: 1 })), room);
  for (let sweep = 0; sweep < 200; sweep++) {
    const slack = 300 * 0.97 ** sweep;
    for (const row of sweep % 2 ? [...rows].reverse() : rows) {
      placeRow(row, row.map((spot) => pullOn(spot, slack)), room);
    }
  }
  const spots = rows.flat();
  const margin = spots.reduce((least, spot) => Math.min(least, spot.x - spot.left), Infinity);
  const extent = () => spots.reduce((most, spot) => Math.max(most, spot.x + spot.right), 0);
  for (const spot of spots) spot.x -= margin;
  // The pull packs spots tightly; where the page has room, it goes between them.
  const stretch = Math.max(1, Math.min(1.25, PAGE_WIDTH / extent()));
  for (const spot of spots) spot.x *= stretch;
  return extent();
}

/** Where its neighbours would have a spot. With little `slack` the nearest wins, which straightens edges. */
function pullOn(spot, slack) {
  let force = 1e-6;
  let sum = force * spot.x;
  for (const other of [...spot.above, ...spot.below]) {
    const weight = (spot.width || other.width ? 1 : 3) / (Math.abs(other.x - spot.x) + slack);
    sum += weight * other.x;
    force += weight;
  }
  return { x: sum / force, force };
}

/** The places nearest to the pulls that keep the order, by pooling adjacent violators. */
function placeRow(row, pulls, room) {
  const pools = [];
  let used = 0;
  row.forEach((spot, place) => {
    spot.x = used + spot.left;
    used = spot.x + spot.right;
    let pool = { shift: pulls[place].x - spot.x, force: pulls[place].force, spots: [spot] };
    while (pools.length && pools.at(-1).shift > pool.shift) {
      const earlier = pools.pop();
      const force = earlier.force + pool.force;
      const shift = (earlier.shift * earlier.force + pool.shift * pool.force) / force;
      pool = { shift, force, spots: [...earlier.spots, ...pool.spots] };
    }
    pools.push(pool);
  });
  for (const { shift, spots } of pools) {
    for (const spot of spots) spot.x += Math.max(0, Math.min(shift, room - used));
  }
}

/** Rows move apart where edges run far sideways between them. */
function spreadDownwards(rows) {
  let y = NODE_HEIGHT / 2;
  for (const row of rows) {
    for (const spot of row) spot.y = y;
    const sideways = row.flatMap((spot) => spot.below.map((other) => Math.abs(other.x - spot.x)));
    y += NODE_HEIGHT + Math.min(90, ROW_GAP + sideways.reduce((a, b) => a + b, 0) / 130);
  }
  return rows.at(-1)[0].y + NODE_HEIGHT / 2;
}

/** Each edge that ends at a node gets a place of its own on its border, so that its sign can be read. */
function portsOf(chains) {
  const sides = new Map();
  const sideOf = (spot, other) => (other.rank < spot.rank ? spot.above : spot.below);
  function claim(spot, other, user) {
    const side = sideOf(spot, other);
    if (!sides.has(side)) sides.set(side, new Map());
    sides.get(side).set(user, [...(sides.get(side).get(user) ?? []), other.x]);
  }
  for (const chain of chains) {
    claim(chain[0], chain[1], "out");
    claim(chain.at(-1), chain.at(-2), chain);
  }
  return (spot, other, user) => {
    const users = [...sides.get(sideOf(spot, other))].sort(([, a], [, b]) => mean(a) - mean(b));
    const place = users.findIndex(([claimant]) => claimant === user);
    return spot.x + (place - (users.length - 1) / 2) * Math.min(18, spot.width / users.length);
  };
}

const point = (x, y) => `${x.toFixed(1)},${y.toFixed(1)}`;

function routeAlong(chain, port) {
  const [source, target] = [chain[0], chain.at(-1)];
  const direction = Math.sign(target.rank - source.rank);
  const half = (direction * NODE_HEIGHT) / 2;
  const tip = { x: port(target, chain.at(-2), chain), y: target.y - half - 2 * direction, angle: 90 * direction };
  let [x, y] = [port(source, chain[1], "out"), source.y + half];
  let path = `M${point(x, y)}`;
  for (const spot of chain.slice(1)) {
    const [nextX, nextY] =
      spot === target ? [tip.x, tip.y - direction * (HEAD_LENGTH - 2)] : [spot.x, spot.y - half * 0.7];
    const middle = (y + nextY) / 2;
    path += `C${point(x, middle)} ${point(nextX, middle)} ${point(nextX, nextY)}`;
    [x, y] = [nextX, spot === target ? tip.y - direction : spot.y + half * 0.7];
    path += `L${point(x, y)}`;
  }
  return { path, tip };
}

function loopAt({ x, y, width }) {
  const side = x + width / 2;
  const far = side + LOOP_ROOM + 2;
  return {
    path: `M${point(side, y - 6)}C${point(far, y - 10)} ${point(far, y + 5)} ${point(side + 7, y + 5)}h-4`,
    tip: { x: side + 2, y: y + 5, angle: 180 },
  };
}
