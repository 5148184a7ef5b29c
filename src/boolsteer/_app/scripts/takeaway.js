// The files and the calls that an answer can be taken away as.

/** Gives the function that takes the files which come after the answer. */
function drawTakeaway(place, answer, shown) {
  const button = (label, click) => html("button", { click, disabled: click ? undefined : "" }, label);
  const figure = shown.contentDocument?.querySelector('#save-svg, a[download$=".svg"]');
  function showCalls() {
    // Not through `refill`, which would change a line break in a name.
    byId("command").textContent = answer.command;
    byId("python").textContent = `import boolsteer\nresult = ${answer.python}`;
    byId("again").showModal();
  }
  const later = { svg: button("Figure"), csv: button("CSV"), json: button("JSON") };
  const types = { svg: "image/svg+xml", csv: "text/csv", json: "application/json" };
  refill(
    place,
    "Save:",
    button("Page", () => save("answer.html", "text/html", answer.page)),
    figure ? button("Figure", () => figure.click()) : later.svg,
    later.csv,
    later.json,
    button("Command", showCalls),
  );
  return (files) => {
    for (const [ending, text] of Object.entries(files)) {
      later[ending].disabled = false;
      later[ending].onclick = () => save(`answer.${ending}`, types[ending], text);
    }
  };
}

byId("close-again").onclick = () => byId("again").close();
