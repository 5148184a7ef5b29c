// Talking to the server. Whatever goes wrong is thrown as an Error, with the `field` that it is about, if known.

const settings = JSON.parse(byId("settings").textContent);

async function post(path, body, signal) {
  const response = await fetch(path + location.search, { method: "POST", body: JSON.stringify(body), signal }).catch(() => {
    throw new Error("the app does not answer; was it ended in its terminal?");
  });
  if (response.ok) return response;
  const text = await response.text();
  throw new Error(response.status === 400 ? JSON.parse(text).error : text);
}

/** The messages of one job. After `signal` has aborted there are no more, so a late one cannot pass for a new one. */
async function* ask(request, signal) {
  const reader = (await post("/ask", request, signal)).body.pipeThrough(new TextDecoderStream()).getReader();
  let [pieces, isWhole, failure] = [[], false, null];
  const next = () => reader.read().catch(() => ({ done: true }));
  // It reads on after an error, since leaving early would have the server kill a process that can be used again.
  for (let chunk = await next(); !chunk.done; chunk = await next()) {
    for (const [place, piece] of chunk.value.split("\n").entries()) {
      if (place) {
        const message = JSON.parse(pieces.splice(0).join(""));
        signal?.throwIfAborted();
        if (message.error) failure = Object.assign(new Error(message.error), { field: message.field });
        else if (message.done) isWhole = true;
        else yield message;
      }
      pieces.push(piece);
    }
  }
  signal?.throwIfAborted();
  if (failure || !isWhole) throw failure ?? new Error("the app stopped before it had answered");
}

async function answerTo(request, signal) {
  let last;
  for await (const message of ask(request, signal)) if ("answer" in message) last = message;
  return last;
}

/** A job that is about a result, given as JSON. */
const madeFrom = async (json, job, signal) =>
  (await answerTo({ job, stored: json, folder: settings.emptyFolder, seconds: 600 }, signal)).answer;

function encoded(file) {
  if (file.size > settings.mostBytes) throw new Error(`${file.name}: a file may have up to ${settings.mostBytes / 2 ** 20} MB`);
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve([file.name, file.size ? reader.result.split(",").at(-1) : ""]);
    reader.onerror = () => reject(new Error(`${file.name} cannot be read; if it is a folder, choose the files in it`));
    reader.readAsDataURL(file);
  });
}

const encodedAll = async (files) => Object.fromEntries(await Promise.all([...files].map(encoded)));

/** The key of a folder with the files to `keep` of another, and those to `add`. */
const stored = async (add, folder = settings.emptyFolder, keep = []) =>
  (await (await post("/store", { folder, keep, add })).json()).folder;

function filePicker(take) {
  const input = html("input", { type: "file", multiple: "", hidden: "" });
  input.onchange = () => {
    if (input.files.length) take([...input.files]);
    input.value = "";
  };
  return input;
}

function acceptDrops(element, take) {
  element.ondragover = () => element.classList.add("over");
  element.ondragleave = () => element.classList.remove("over");
  element.ondrop = ({ dataTransfer }) => {
    element.classList.remove("over");
    if (dataTransfer.files.length) take([...dataTransfer.files]);
  };
}

// A file that misses its place must not replace the page.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
