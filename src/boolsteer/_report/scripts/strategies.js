// The table of strategies. A row is {slots, members}: its members are all ways to take one from each slot.

const STRATEGY = ["strategy", "strategies"];

const SORT_KEYS = {
  size: ({ slots }) => slots.length,
  name: ({ slots }) => spellHeld(slots.flat()).toLowerCase(),
  count: ({ members }) => members.length,
  mayStop: ({ members }) => data.traits[members[0].traits].mayStop,
  works: ({ members }) => data.traits[members[0].traits].works,
  rules: ({ members }) => data.traits[members[0].traits].ruleCount,
};

const singleRow = (strategy) => ({ slots: strategy.held.map((id) => [id]), members: [strategy] });

/** The families, cut down to the strategies that match. */
function familyRows(matching) {
  const passed = new Set(matching);
  return data.families.flatMap((family) => {
    const members = family.members.map((place) => data.strategies[place]).filter((one) => passed.has(one));
    if (!members.length) return [];
    const present = new Set(members.flatMap(({ held }) => held));
    const slots = family.slots.map((slot) => slot.filter((id) => present.has(id)));
    // If what is left is no longer every combination, one row would promise some that were filtered out.
    const whole = slots.reduce((product, slot) => product * slot.length, 1) === members.length;
    return whole ? [{ slots, members }] : members.map(singleRow);
  });
}

/** Gives the function that lists some of the strategies. */
function startStrategies(show) {
  let matching, chosen;
  let order = { key: "size", direction: 1 };

  function choose(strategy) {
    chosen = strategy;
    show(strategy);
  }

  function drawRow({ slots, members }) {
    let current = members.includes(chosen) ? chosen : members[0];
    const chips = new Map();
    const press = () => chips.forEach((button, id) => button.setAttribute("aria-pressed", current.held.includes(id)));
    function pick(slot, id) {
      const wanted = [...current.held.filter((other) => !slot.includes(other)), id];
      current = members.find(({ held }) => wanted.every((one) => held.includes(one)));
      press();
    }
    function drawSlot(slot) {
      for (const id of slot) chips.set(id, interventionChip(id, { click: () => pick(slot, id) }));
      return slot.map((id) => chips.get(id));
    }
    const shared = slots.filter((slot) => slot.length === 1);
    const lines = slots
      .filter((slot) => slot.length > 1)
      .map((slot, place) => [html("i", {}, place || shared.length ? "and one of" : "one of"), drawSlot(slot)]);
    if (shared.length) lines.unshift(shared.map(drawSlot));
    const { mayStop, works, share, shares, rules } = data.traits[current.traits];
    const treatment = lines.length ? lines.map((line) => html("div", { class: "slot" }, line)) : spellHeld([]);
    const row = html(
      "tr",
      { "aria-current": current === chosen || undefined },
      html("td", {}, treatment, shares && html("div", { class: "hint" }, shares)),
      html("td", {}, slots.length),
      html("td", {}, numeral(members.length)),
      byId("may-stop") && html("td", {}, mayStop),
      html("td", {}, share ? `in ${share}` : works),
      rules && html("td", {}, rules),
    );
    // A click on a chip arrives here too, after the chip has picked its member.
    row.onclick = () => {
      markChosen(row);
      choose(current);
    };
    press();
    return row;
  }

  function draw() {
    const rows = byId("fold").checked ? familyRows(matching) : matching.map(singleRow);
    const keys = new Map(rows.map((row) => [row, SORT_KEYS[order.key](row)]));
    rows.sort((a, b) => order.direction * ((keys.get(a) > keys.get(b)) - (keys.get(a) < keys.get(b))));
    if (!matching.includes(chosen)) choose(rows[0]?.members[0]);
    const folded = rows.length < matching.length ? `, in ${counted(rows.length, "row")}` : "";
    byId("tally").textContent = tally(matching, data.strategies, STRATEGY) + folded;
    for (const button of headers) {
      const direction = order.direction > 0 ? "ascending" : "descending";
      button.parentElement.setAttribute("aria-sort", button.dataset.sort === order.key ? direction : "none");
    }
    showRows(rows, drawRow);
  }

  const headers = document.querySelectorAll("[data-sort]");
  for (const button of headers) {
    button.onclick = () => {
      order = { key: button.dataset.sort, direction: button.dataset.sort === order.key ? -order.direction : 1 };
      draw();
    };
  }
  byId("fold").onchange = draw;
  return (strategies) => {
    matching = strategies;
    draw();
  };
}
