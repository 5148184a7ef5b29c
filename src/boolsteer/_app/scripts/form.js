// The side of the page on which the question is put.

const PLAIN_FIELDS = ["target", "method", "max_size", "exclude_target", "baseline", "mutations"];
const FOLDED_FIELDS = {
  "What can be targeted": ["drugs", "only", "exclude", "exclude_inputs", "interventions"],
  Patients: ["scenarios"],
  "Rules that are a guess": ["uncertain", "observed"],
  "The start, and what must never happen": ["from_", "never"],
  "Rare options": ["fix", "smallest", "min_share", "attractors", "timeout", "proof_limit"],
};

function drawForm() {
  const groups = Object.entries(FOLDED_FIELDS).map(([title, names]) => {
    const badge = html("span", { class: "badge" });
    // What is folded away still counts, so it must show.
    const isSet = (name) => JSON.stringify(state.values[name]) !== JSON.stringify(initialValue(FIELDS[name]));
    watchers.push(() => refill(badge, names.some(isSet) && `${names.filter(isSet).length} set`));
    return html("details", { class: "group" }, html("summary", {}, title, badge), names.map((name) => drawField(name)));
  });
  refill(byId("form"), PLAIN_FIELDS.map((name) => drawField(name)), groups);
}

/** Each at its field, or at none. */
function markFields({ error, warnings }, used) {
  for (const element of document.querySelectorAll(".field")) {
    const name = element.dataset.field;
    const isHere = (one) => used.includes(name) && (FIELDS[name].option ?? name) === one?.field;
    const [isIt, doubt] = [isHere(error), warnings.find(isHere)];
    refill(element.querySelector(".error"), isIt && inPlainWords(error.message));
    refill(element.querySelector(".doubt"), doubt && inPlainWords(doubt.message));
    // The first tab is where a question is begun, so nothing there should look barred.
    element.classList.toggle("unused", state.tab !== "network" && !used.includes(name));
    if (isIt && !element.classList.contains("wrong")) {
      element.closest(".group")?.setAttribute("open", "");
      element.scrollIntoView({ block: "nearest" });
    }
    element.classList.toggle("wrong", isIt);
  }
}
