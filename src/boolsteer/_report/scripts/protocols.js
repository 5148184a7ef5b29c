// Sequences as protocols: hold this, until these markers read so, then stop.

const SEQUENCE = ["sequence", "sequences"];

function drawStage({ held, markers, until, then }) {
  const line = (term, ...content) => [html("dt", {}, term), html("dd", { class: "slot" }, content)];
  const wait = markers.map(([text, value]) => chip(text, value));
  return html(
    "li",
    {},
    html(
      "dl",
      {},
      line("Hold", held.length ? held.map((id) => interventionChip(id)) : "nothing"),
      line("until", wait.length ? wait : until),
      line("then", then),
    ),
  );
}

/** Gives the function that lists some of the sequences. */
function startProtocols(show) {
  let chosen;

  function choose(sequence) {
    chosen = sequence;
    show(sequence);
  }

  function drawProtocol(sequence) {
    const orders = `The stages also work in the order ${sequence.orders}. The markers are for the order above.`;
    const protocol = html(
      "article",
      { class: "protocol", "aria-current": sequence === chosen || undefined },
      html("h3", {}, html("button", {}, `Sequence ${sequence.number}: ${spellStages(sequence.stages)}`)),
      html("ol", {}, sequence.stages.map(drawStage)),
      sequence.orders && html("p", { class: "hint" }, orders),
    );
    protocol.onclick = () => {
      markChosen(protocol);
      choose(sequence);
    };
    return protocol;
  }

  data.sequences.forEach((sequence, place) => {
    sequence.number = place + 1;
    sequence.held = sequence.stages.flatMap(({ held }) => held);
  });
  return (matching) => {
    if (!matching.includes(chosen)) choose(matching[0]);
    byId("tally").textContent = tally(matching, data.sequences, SEQUENCE);
    showRows(matching, drawProtocol);
  };
}
