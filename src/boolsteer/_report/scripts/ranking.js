// The row of each node of a graph, such that signals mostly run downwards. Nodes are 0, 1, 2 and so on.

const PAGE_WIDTH = 880;

/** Seeded, so that a figure is the same each time. */
function randomNumbers() {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** `links` has no loops; `last` are the nodes that belong at the bottom. No link joins nodes of one row. */
function rankNodes(widths, links, last, random) {
  const incident = widths.map(() => []);
  for (const { from, to, regulation } of links) {
    const link = regulation.upwards ? { from: to, to: from } : { from, to };
    incident[link.from].push(link);
    incident[link.to].push(link);
  }
  const ranks = rankWithoutFeedback(widths, incident) ?? rankWithFeedback(widths, incident, last, random);
  const occupied = [...new Set(ranks)].sort((a, b) => a - b);
  return ranks.map((rank) => occupied.indexOf(rank));
}

/** Each node in the lowest row above all that it regulates that has room; null if there is a cycle. */
function rankWithoutFeedback(widths, incident) {
  const room = Math.max(0.9 * PAGE_WIDTH, 8 * Math.sqrt(widths.reduce((a, b) => a + b)));
  const filling = new Map();
  const ranks = incident.map(() => 0);
  const waiting = incident.map((links, node) => links.filter((link) => link.from === node).length);
  const ready = [...waiting.keys()].filter((node) => !waiting[node]);
  let placed = 0;
  // Depth first, so that a cascade stays together when a row overflows.
  for (; ready.length; placed++) {
    const node = ready.pop();
    while (filling.get(ranks[node]) + widths[node] > room) ranks[node]--;
    filling.set(ranks[node], (filling.get(ranks[node]) ?? 0) + widths[node]);
    for (const { from } of incident[node].filter((link) => link.to === node)) {
      ranks[from] = Math.min(ranks[from], ranks[node] - 1);
      if (!--waiting[from]) ready.push(from);
    }
  }
  return placed === ranks.length ? ranks : null;
}

/** Longest paths would make a tower of a signalling network. Annealing fits it into a page instead. */
function rankWithFeedback(widths, incident, last, random) {
  const SWEEPS = 1500;
  const [UPWARD, LEVEL, CROWDING] = [3.5, 12, 2e-5];
  const bottom = Math.ceil(1.7 * Math.sqrt(widths.length));
  const ranks = widths.map((_, node) => (last.has(node) ? bottom : Math.floor(random() * bottom)));
  const filling = Array(bottom + 1).fill(0);
  widths.forEach((width, node) => (filling[ranks[node]] += width));
  const movable = [...widths.keys()].filter((node) => !last.has(node));

  function cost(node, rank) {
    let sum = CROWDING * widths[node] * (2 * filling[rank] + widths[node]);
    for (const { from, to } of incident[node]) {
      const drop = from === node ? ranks[to] - rank : rank - ranks[from];
      // A hub has edges everywhere, and should not pull the whole graph towards itself.
      const weight = Math.min(1, 8 / incident[from].length);
      sum += drop ? weight * (Math.abs(drop) + (drop < 0 ? UPWARD : 0)) : LEVEL;
    }
    return sum;
  }

  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const heat = 4 * (1 - sweep / SWEEPS) ** 2;
    for (const node of movable) {
      const rank = Math.floor(random() * bottom);
      filling[ranks[node]] -= widths[node];
      if (cost(node, rank) - cost(node, ranks[node]) < -heat * Math.log(random())) ranks[node] = rank;
      filling[ranks[node]] += widths[node];
    }
  }
  // Annealing makes a link within a row rare, but does not rule it out.
  for (const node of ranks.keys()) {
    const level = ({ from, to }) => ranks[from] === ranks[to];
    while (incident[node].some(level)) ranks[node] -= 0.5;
  }
  return ranks;
}
