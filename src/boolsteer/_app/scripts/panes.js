// The place of one answer. It is the only one to decide what counts as current.
//
// Its `data-state` is idle, working, partial (an early part, while the work goes on), done, stopped or failed.

/** After this an earlier answer is removed. Until then it is greyed out, which flickers less. */
const PATIENCE_MS = 350;

/** A report in a frame, which is out of sight until it is drawn. */
function framed(page, box, signal, chosen) {
  const address = URL.createObjectURL(new Blob([page.replace("</style>", `${settings.framed}</style>`)], { type: "text/html" }));
  const frame = html("iframe", { src: address, title: "The answer", class: "loading" });
  box.append(frame);
  return new Promise((resolve, reject) => {
    const drop = () => {
      frame.remove();
      URL.revokeObjectURL(address);
      reject(signal.reason);
    };
    signal.addEventListener("abort", drop);
    frame.addEventListener("chosen", ({ detail }) => chosen(detail));
    frame.addEventListener(page.includes('<script id="data"') ? "chosen" : "load", () => {
      signal.removeEventListener("abort", drop);
      URL.revokeObjectURL(address);
      reword(frame.contentDocument);
      // The question is in the form, so the answer comes first, for the Tab key too.
      frame.contentDocument.querySelector("main").append(...frame.contentDocument.querySelectorAll(".summary"));
      resolve(frame);
    }, { once: true });
  });
}

/** The button that raises the limit which stopped the work, and what it does; nothing if that is at its highest. */
function moreOf(stopped) {
  const [name, label] = { timeout: ["timeout", "Give it more time"], "proof-limit": ["proof_limit", "Try harder"] }[stopped] ?? [];
  const higher = FIELDS[name]?.choices.find(([value]) => value > state.values[name]);
  return higher ? [label, () => change({ [name]: higher[0] })] : [];
}

/** `draw(answer, box, signal)` gives the element that shows it. `settled` is called when `error` or `warnings` change. */
function newPane(draw, settled, quicker) {
  const status = html("p", { role: "status" });
  const progress = html("span", { class: "hint" });
  const button = html("button");
  const takeaway = html("span", { class: "takeaway" });
  const doubts = html("div", { class: "doubts" });
  const tip = html("p", { class: "hint tip" });
  const box = html("div", { class: "answer" });
  const element = html("div", { class: "pane" }, html("div", { class: "bar state" }, status, progress, button, takeaway), tip, doubts, box);
  const pane = { element, error: null, warnings: [], follow };
  let [key, work] = [null, new AbortController()];
  /** What the early answer covers, while one is shown. */
  let extent = "";

  function say(now, text, action, act) {
    element.dataset.state = now;
    refill(status, text);
    refill(progress);
    refill(button, action);
    button.hidden = !action;
    button.onclick = act;
  }

  function put(shown) {
    for (const other of [...box.children]) if (other !== shown && !other.matches(".loading")) other.remove();
    if (shown && !shown.isConnected) box.append(shown);
    shown?.classList.remove("loading");
    box.inert = false;
  }

  /** A request is what to ask, or a sentence on what it lacks. One that is not `isWanted` only ends what is stale. */
  function follow(request, isWanted) {
    if (JSON.stringify(request) === key) return;
    work.abort();
    work = new AbortController();
    [key, pane.error, pane.warnings, extent] = [isWanted ? JSON.stringify(request) : null, null, [], ""];
    refill(takeaway);
    refill(tip);
    refill(doubts);
    box.inert = true;
    if (isWanted && !isText(request)) return void run(request, work);
    say("idle", "");
    put(isWanted ? html("p", { class: "prompt" }, request) : null);
  }

  function again(request) {
    key = null;
    follow(request, true);
    settled();
  }

  async function run(request, own) {
    const [{ signal }, early] = [own, new AbortController()];
    signal.addEventListener("abort", () => early.abort());
    const stop = () => {
      own.abort();
      if (!extent) put();
      say("stopped", `Stopped. ${extent || "There is no answer."}`, "Ask again", () => again(request));
    };
    say("working", "Working…", "Stop", stop);
    const timer = setTimeout(() => {
      if (early.signal.aborted) return;
      put(quicker && html("p", { class: "prompt" }, quicker));
      showEarly(request, early.signal, stop);
    }, PATIENCE_MS);
    try {
      for await (const { progress: line, answer, warnings } of ask(request, signal)) {
        if (line) refill(progress, line);
        if (!answer) continue;
        early.abort();
        const shown = await draw(answer, box, signal);
        signal.throwIfAborted();
        put(shown);
        say("done", answer.complete ? "" : "Incomplete", ...(answer.complete ? [] : moreOf(answer.stopped)));
        pane.warnings = warnings.filter(({ message }) => !model.warnings.includes(message));
        refill(doubts, drawDoubts(pane.warnings.map(({ message }) => message)));
        refill(tip, !answer.complete && quicker);
        drawTakeaway(takeaway, answer, shown);
        settled();
      }
    } catch (error) {
      if (signal.aborted) return;
      early.abort();
      refill(takeaway);
      say("failed", "No answer", !error.field && "Ask again", () => again(request));
      put(html("p", { class: "error prompt", role: "alert" }, inPlainWords(error.message)));
      pane.error = error;
      settled();
    }
    clearTimeout(timer);
  }

  async function showEarly(request, signal, stop) {
    const { max_size, smallest, per_scenario } = request.options;
    const isBySize = request.function === "control" && max_size > 1 && !smallest && !per_scenario;
    if (!isBySize && request.function !== "fates") return;
    try {
      for await (const { answer } of ask({ ...request, job: isBySize ? "smaller" : "first-fates" }, signal)) {
        const shown = await draw(answer, box, signal);
        if (signal.aborted) return shown.remove();
        put(shown);
        extent = isBySize ? `Below is the answer up to size ${answer.size} only, of ${max_size}.` : "There may be more fates.";
        say("partial", `Unfinished. ${extent}`, "Stop", stop);
      }
    } catch {
      // The job for the whole answer reports what is wrong.
    }
  }
  return pane;
}

function drawDoubts(warnings, noun = "warning") {
  const lines = warnings.map((text) => html("p", {}, inPlainWords(text)));
  return lines.length > 1 || warnings[0]?.length > 160 ? html("details", {}, html("summary", {}, `${counted(lines.length, noun)}: ${lines[0].textContent}`), lines) : lines;
}
