// The order within rows, such that few edges cross. A spot has its neighbours in `above` and `below`.

function orderRows(rows, random) {
  const spots = rows.flat().length;
  const crowded = rows.filter((row) => row.length > 1);
  const [movable, seen] = [crowded.flat(), new Map()];
  let best = { crossings: Infinity };
  for (let attempt = 0; attempt < Math.min(20, 2000 / spots) && best.crossings; attempt++) {
    for (const row of rows) sortRow(row, () => random());
    for (let sweep = 0; sweep < 8 && best.crossings; sweep++) {
      const [side, sequence] = sweep % 2 ? ["below", [...crowded].reverse()] : ["above", crowded];
      for (const row of sequence) sortRow(row, (spot) => meanPlace(spot[side]) ?? spot.place);
      crowded.forEach(swapNeighbours);
      // The sweeps would only go on as they did from here before, unless this time there are more left.
      const order = `${sweep % 2} ${movable.map(({ place }) => place)}`;
      if (seen.get(order) <= sweep) break;
      seen.set(order, sweep);
      const crossings = rows.reduce((sum, row) => sum + crossingsBelow(row), 0);
      if (crossings < best.crossings) best = { crossings, rows: rows.map((row) => [...row]) };
    }
  }
  return best;
}

const mean = (numbers) => (numbers.length ? numbers.reduce((a, b) => a + b) / numbers.length : undefined);

const meanPlace = (spots) => (spots.length ? spots.reduce((sum, { place }) => sum + place, 0) / spots.length : undefined);

function sortRow(row, key) {
  for (const spot of row) spot.key = key(spot);
  row.sort((a, b) => a.key - b.key).forEach((spot, place) => (spot.place = place));
}

function crossingsBetween(left, right, side) {
  let count = 0;
  for (const a of left[side]) for (const b of right[side]) count += a.place > b.place;
  return count;
}

function crossingsBelow(row) {
  let count = 0;
  for (let right = 1; right < row.length; right++) {
    for (let left = 0; left < right; left++) count += crossingsBetween(row[left], row[right], "below");
  }
  return count;
}

function swapNeighbours(row) {
  const crossings = (a, b) => crossingsBetween(a, b, "above") + crossingsBetween(a, b, "below");
  for (let improved = true; improved; ) {
    improved = false;
    for (let place = 1; place < row.length; place++) {
      const [left, right] = [row[place - 1], row[place]];
      if (crossings(right, left) < crossings(left, right)) {
        [row[place - 1], row[place], right.place, left.place] = [right, left, place - 1, place];
        improved = true;
      }
    }
  }
}
