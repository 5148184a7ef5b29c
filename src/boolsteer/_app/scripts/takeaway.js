// The files and the calls that an answer can be taken away as. Each file is made from the answer's own JSON.

const FILE_TYPES = { html: "text/html", svg: "image/svg+xml", csv: "text/csv", json: "application/json" };

function drawTakeaway(place, answer, shown) {
  function fileButton(label, ending) {
    async function click({ target }) {
      if (target.ariaBusy) return;
      [target.ariaBusy, target.textContent] = ["true", "Making it…"];
      try {
        save(`answer.${ending}`, FILE_TYPES[ending], ending === "json" ? answer.json : await madeFrom(answer.json, ending));
      } catch ({ message }) {
        alert(`Nothing was saved: ${message}`);
      }
      [target.ariaBusy, target.textContent] = [null, label];
    }
    return html("button", { click }, label);
  }
  function showCalls() {
    // Not through `refill`, which would change a line break in a name.
    byId("command").textContent = answer.command;
    byId("python").textContent = `import boolsteer\nresult = ${answer.python}`;
    byId("again").showModal();
  }
  // The report knows which strategy and which step are in view.
  const inView = shown.contentDocument?.querySelector("#save-svg");
  refill(
    place,
    "Save:",
    fileButton("Page", "html"),
    inView ? html("button", { click: () => inView.click() }, "Figure") : fileButton("Figure", "svg"),
    fileButton("CSV", "csv"),
    fileButton("JSON", "json"),
    html("button", { click: showCalls }, "Command"),
  );
}

byId("close-again").onclick = () => byId("again").close();
