// The graph with its controls.

const SECONDS_PER_FRAME = 0.8;

/** Gives the function that shows a strategy or a sequence. */
function startViewer() {
  const [scope, cases, slider, canvas] = ["scope", "case", "frame", "canvas"].map(byId);
  let answer, stories, story, figure, timer;

  const drawn = (alone) => drawStory(story, story.frames[slider.valueAsNumber], scope.value === "all" ? view : story.used, alone);

  function draw() {
    const place = slider.valueAsNumber;
    const frame = story.frames[place];
    figure = drawn(false);
    canvas.replaceChildren(figure);
    canvas.style.setProperty("--full-width", `${figure.getAttribute("width")}px`);
    refill(byId("caption"), html("b", {}, `${frame.label}. `), frame.text);
    byId("back").disabled = place === 0;
    byId("forward").disabled = place === story.frames.length - 1;
  }

  function go(place) {
    slider.value = place;
    draw();
  }

  function pause() {
    timer = clearInterval(timer);
    byId("play").textContent = "Play";
  }

  function play() {
    if (byId("forward").disabled) go(0);
    byId("play").textContent = "Pause";
    timer = setInterval(() => {
      go(slider.valueAsNumber + 1);
      if (byId("forward").disabled) pause();
    }, 1000 * SECONDS_PER_FRAME);
  }

  function step(by) {
    pause();
    go(slider.valueAsNumber + by);
  }

  /** Pointing at a variable brings out its edges. */
  function focus({ target }) {
    const variable = target.closest(".node")?.dataset.variable;
    for (const edge of figure.querySelectorAll(".edge")) {
      const { from, to } = edge.dataset;
      edge.classList.toggle("near", variable === from || variable === to);
    }
    canvas.classList.toggle("focused", variable !== undefined);
  }

  cases.onchange = tell;
  scope.onchange = draw;
  slider.oninput = () => step(0);
  byId("back").onclick = () => step(-1);
  byId("forward").onclick = () => step(1);
  byId("play").onclick = () => (timer ? pause() : play());
  byId("zoom").onchange = ({ target }) => canvas.classList.toggle("full", target.checked);
  byId("save-svg").onclick = () => save("figure.svg", "image/svg+xml", new XMLSerializer().serializeToString(drawn(true)));
  canvas.onpointerover = canvas.onpointerleave = focus;

  const scenario = byId("scenario");
  scenario.hidden = !view.name;
  refill(scenario, data.views.map(({ name }) => html("option", {}, name)));
  scenario.onchange = () => {
    view = data.views[scenario.selectedIndex];
    retell();
  };

  function show(chosen) {
    answer = chosen;
    retell();
    // The app shows this page in a frame, and has more to say about the treatment.
    frameElement?.dispatchEvent(new CustomEvent("chosen", { detail: { answer, data, retell } }));
  }

  function retell() {
    stories = storiesOf(answer);
    refill(cases, stories.map(({ label }) => html("option", {}, label)));
    cases.hidden = stories.length === 1;
    tell();
  }

  function tell() {
    story = stories[cases.selectedIndex];
    pause();
    slider.max = story.frames.length - 1;
    byId("stepper").hidden = byId("account").hidden = story.frames.length === 1;
    const lines = story.frames.map(({ label, text }) => html("li", {}, html("b", {}, `${label}. `), text));
    refill(byId("account").querySelector("ol"), lines);
    go(slider.max);
  }
  return show;
}
