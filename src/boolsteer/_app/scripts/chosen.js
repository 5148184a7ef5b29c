// The strategy that is chosen in a report: its reasons, and the rules that it depends on. Each takes a job.

/** The JSON of a result, with only the strategy at this place. */
function cutDown(result, place) {
  const only = (holder) => ({ ...holder, strategies: [holder.strategies[place]] });
  return JSON.stringify({ ...only(result), pictures: result.pictures?.map(only) });
}

/** `one` is the data of a page for that strategy alone, which numbers things in its own way. */
function adoptTales(data, place, one) {
  const numbering = (table) => (id) => {
    if (!data[table].includes(one[table][id])) data[table].push(one[table][id]);
    return data[table].indexOf(one[table][id]);
  };
  const [variable, condition] = [numbering("variables"), numbering("conditions")];
  const agent = (id) => data.interventions.findIndex(({ text }) => text === one.interventions[id].text);
  const [firstLink, firstTale] = [data.links.length, data.tales.length];
  for (const link of one.links) {
    const value = link.value === null ? null : condition(link.value);
    data.links.push({ ...link, value, variable: variable(link.variable), causes: link.causes.map(variable) });
  }
  for (const tale of one.tales) {
    const pushes = tale.pushes.map(([from, to, ...rest]) => [variable(from), variable(to), ...rest]);
    data.tales.push({ ...tale, pushes, held: tale.held && tale.held.map(agent), links: tale.links.map((id) => id + firstLink) });
  }
  one.views.forEach(({ pictures: [{ tales }] }, number) => (data.views[number].pictures[place].tales = tales.map((id) => id + firstTale)));
}

function termOf(agent) {
  const [, name, value] = agent.match(/^(\w+)(=\d+)$/) ?? [];
  return name && model.byName.get(name)?.word === name ? { name, value } : { text: agent };
}

function newChosen() {
  const element = html("div", { id: "chosen", class: "bar" });
  let work = new AbortController();
  function clear() {
    work.abort();
    refill(element);
  }

  async function addReasons(found, { answer, data, retell }, signal) {
    if (data.views[0].pictures[answer.place].tales) return;
    try {
      found.parsed ??= JSON.parse(found.json);
      adoptTales(data, answer.place, await madeFrom(cutDown(found.parsed, answer.place), "reasons", signal));
    } catch ({ message }) {
      if (signal.aborted) return;
      answer.excuse = `They could not be worked out: ${message}`;
    }
    retell();
  }

  async function rulesOf(agents, signal) {
    const options = { ...optionsOf(VERDICT), apply: agents.join(","), dependencies: true };
    const { answer } = await answerTo(requestFor("dependencies", "check", options), signal);
    function rule([name, text]) {
      const [formula, ...remarks] = text.split(/\n| {2}(?=\(in )/);
      return html("li", {}, `It fails if the rule of ${name} is `, html("code", {}, formulaInWords(formula)), remarks.map((one) => ` ${one}`));
    }
    if (!answer.table) return answer.sentence;
    return html("details", {}, html("summary", {}, answer.sentence), html("ul", {}, answer.table[0].map(rule)), html("p", { class: "hint" }, answer.meaning));
  }

  /** `found` is the answer that has the report, and `choice` what the report says. */
  async function show(found, choice) {
    clear();
    if (!choice.answer) return;
    const { signal } = (work = new AbortController());
    const agents = choice.answer.held.map((id) => choice.data.interventions[id].text);
    const text = html("div", { role: "status" }, "Testing which rules it depends on…");
    const click = () => change({ apply: agents.map(termOf) }, "check");
    refill(element, agents.length > 0 && [html("b", { title: agents.join(" + ") }, agents.join(" + ")), text, html("button", { click }, "Try it")]);
    await addReasons(found, choice, signal);
    if (agents.length && !signal.aborted) {
      refill(text, await rulesOf(agents, signal).catch(({ message }) => `Its rules were not tested: ${inPlainWords(message)}`));
    }
  }
  return { element, show, clear };
}
