// In place of a browser: elements are text, and the last statement gives the figure of the first answer, as JSON.

const escaped = (text) => printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function svg(tag, attributes = {}, ...children) {
  const all = tag === "svg" ? { xmlns: "http://www.w3.org/2000/svg", ...attributes } : attributes;
  const pairs = Object.entries(all).filter(([, value]) => value !== undefined);
  const content = children.flat(Infinity).filter((child) => child || child === 0);
  const opening = [tag, ...pairs.map(([name, value]) => `${name}="${escaped(value)}"`)].join(" ");
  return { markup: `<${opening}>${content.map((child) => child.markup ?? escaped(child)).join("")}</${tag}>` };
}

const [story] = storiesOf((data.sequences ?? data.strategies)[0]);
JSON.stringify(drawStory(story, story.frames.at(-1), story.used).markup);
