// A long list, drawn a page at a time so that its length costs nothing.

const PAGE = 50;

function showRows(rows, draw) {
  let shown = 0;
  function extend() {
    byId("rows").append(...rows.slice(shown, (shown += PAGE)).map(draw));
    byId("more").hidden = shown >= rows.length;
    byId("more").textContent = `Showing ${numeral(shown)} of ${numeral(rows.length)} rows. Show more`;
  }
  byId("rows").replaceChildren();
  byId("list").scrollTop = 0;
  byId("more").onclick = extend;
  extend();
}

function markChosen(row) {
  byId("rows").querySelector("[aria-current]")?.removeAttribute("aria-current");
  row.setAttribute("aria-current", "true");
}

/** `noun` is the word for one answer and for several. */
function tally(matching, all, noun) {
  const total = counted(all.length, ...noun);
  return matching.length === all.length ? total : `${numeral(matching.length)} of ${total} pass the filters`;
}

/** An intervention or a value, whose text says what its colour does. */
const chip = (text, on, attributes = {}) =>
  html(attributes.click ? "button" : "span", { class: `chip is${on}`, ...attributes }, text);

function interventionChip(id, attributes = {}) {
  const { text, parts, action, isInput } = data.interventions[id];
  const title = isInput ? `${action} of an input` : action;
  return chip(text, Number(parts.some(({ value }) => isOn(value))), { title, ...attributes });
}
