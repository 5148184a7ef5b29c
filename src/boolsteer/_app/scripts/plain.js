// Sentences are written for the command line. Here they get the names of this page's fields, tabs and buttons.

const OPERATORS = { "&": "and", "|": "or", "!": "not " };
const formulaInWords = (text) => text.replace(/"[^"]*"|[&|]|!(?!=)/g, (piece) => OPERATORS[piece] ?? piece);

/** For what is no field: a command, or an option that the page has in another form or not at all. */
const PHRASES = [
  [/ \(--(timeout|limit|proof-limit)\)|, more --jobs,/g, ""],
  [/fewer --jobs/g, "fewer treatments"],
  [/`(boolsteer )?check` (?=gives|shows)/g, "“Try it”, below, "],
  [/`fates` and `respond`/g, "The tabs “Network and fates” and “Ranking”"],
  [/without --per-scenario, control/g, "the tab “Strategies”"],
  [/\(method (\w+)/g, "(--method $1"],
  [/the test of (release|temporary|percolation|instant)/g, "this test"],
  [/That method is cautious/g, "That test is cautious"],
  [/(?<=--observed) FILE/g, ""],
];

function flagInWords(whole, flag, rest) {
  const name = flag === "from" ? "from_" : flag.replaceAll("-", "_");
  if (!Object.hasOwn(FIELDS, name)) return whole;
  const { label, choices = [] } = FIELDS[name];
  const words = new Map(choices.filter(([value]) => isText(value)));
  const quoted = (value) => `“${label} ${words.get(value)}”`;
  // The values that follow it, as in "--method release or temporary".
  const values = words.size && rest.match(new RegExp(`^(?:(?:,| or)? (?:${[...words.keys()].join("|")})\\b)+`))?.[0];
  if (!values) return `“${label}”${rest}`;
  return values.trim().replace(/[\w-]+/g, (word) => (words.has(word) ? quoted(word) : word)) + rest.slice(values.length);
}

function inPlainWords(text) {
  const phrased = PHRASES.reduce((sofar, [phrase, words]) => sofar.replace(phrase, words), text);
  return phrased.replace(/(?<![\w-])--([a-z]+(?:-[a-z]+)*)((?:(?!--).)*)/g, flagInWords);
}

/** A framed report, whose caption changes with each click. */
function reword(report) {
  function within(selector) {
    const nodes = [...report.querySelectorAll(selector)].flatMap((line) => [...line.childNodes]);
    for (const node of nodes) node.nodeValue &&= inPlainWords(node.nodeValue);
  }
  within("p, #plain td, .charts text");
  for (const caption of report.querySelectorAll("#caption")) new MutationObserver(() => within("#caption")).observe(caption, { childList: true });
  const methods = new Map(FIELDS.method.choices);
  const asked = [...report.querySelectorAll("#question dt")].find((term) => term.textContent === "Method")?.nextElementSibling;
  if (asked) refill(asked, asked.textContent.replace(/^\w+/, (name) => (methods.has(name) ? `The treatment ${methods.get(name)}` : name)));
}
