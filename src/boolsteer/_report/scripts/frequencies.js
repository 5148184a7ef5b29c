// How often each intervention occurs, and each pair, among the answers that pass the filters.

const MOST_FREQUENT = 15;

function showFrequencies(answers, noun, demand) {
  const section = byId("frequencies");
  const counts = data.interventions.map(() => 0);
  const sets = answers.map(({ held }) => [...new Set(held)]);
  for (const held of sets) for (const id of held) counts[id]++;
  // A count grows with the size of a family, so what works with the fewest others comes first.
  const smallest = counts.map(() => Infinity);
  for (const held of sets) for (const id of held) smallest[id] = Math.min(smallest[id], held.length);
  const ranked = [...counts.keys()].filter((id) => counts[id]);
  ranked.sort((a, b) => smallest[a] - smallest[b] || counts[b] - counts[a]);
  const highest = Math.max(...counts);
  const columns = ranked.slice(0, MOST_FREQUENT);
  const rows = byId("every").checked ? ranked : columns;

  const together = new Map(rows.map((id) => [id, new Map(columns.map((other) => [other, 0]))]));
  let most = 0;
  for (const held of sets) {
    for (const id of held) {
      const pairs = together.get(id);
      for (const other of held.filter((other) => other !== id && pairs?.has(other))) {
        pairs.set(other, pairs.get(other) + 1);
        most = Math.max(most, pairs.get(other));
      }
    }
  }

  function drawPair(id, other) {
    const count = together.get(id).get(other);
    if (!count) return html("td", { class: id === other ? "pair same" : "pair" });
    const title = `${spellHeld([id, other])}: together in ${counted(count, ...noun)}`;
    const button = html("button", { title, click: () => demand(id, other) }, numeral(count));
    return html("td", { class: "pair", style: `--share: ${count / most}` }, button);
  }

  const paired = most ? columns : [];
  const drawRow = (id) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, interventionChip(id, { click: () => demand(id) })),
      html("td", { class: "needs" }, smallest[id] > 1 ? `with ${smallest[id] - 1} more` : "alone"),
      html("td", { class: "count" }, numeral(counts[id])),
      html("td", { class: "share" }, html("div", { style: `width: ${(100 * counts[id]) / highest}%` })),
      paired.map((other) => drawPair(id, other)),
    );
  const heading = paired.map((id) => html("th", { scope: "col" }, html("span", {}, data.interventions[id].text)));
  const titles = [html("th", { class: "total" }, "works"), html("th", { colspan: 2, class: "total" }, noun[1])];
  refill(
    section.querySelector("table"),
    html("thead", {}, html("tr", {}, html("td"), titles, heading)),
    html("tbody", {}, rows.map(drawRow)),
  );
  const extent = rows.length < ranked.length ? `The first ${rows.length} of ` : "";
  section.querySelector(".hint").textContent =
    `${extent}${counted(ranked.length, "intervention")} in the ${counted(answers.length, ...noun)} listed above. ` +
    `${most ? "A square counts those that have both. " : ""}Click to filter the list.`;
  section.hidden = !ranked.length;
  byId("every").parentElement.hidden = ranked.length <= MOST_FREQUENT;
  byId("every").onchange = () => showFrequencies(answers, noun, demand);
}
