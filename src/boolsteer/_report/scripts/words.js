// Numbers and names as text.

const numeral = (number) => String(number).replace(/\B(?=(\d{3})+$)/g, ",");

const counted = (number, one, many = `${one}s`) => `${numeral(number)} ${number === 1 ? one : many}`;

/** XML has no way to write a control character, so one would spoil a saved figure. */
const printable = (text) => String(text).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");

// Helvetica's widths in hundredths of the size, rounded up. A table, so that a figure is the same everywhere.
const WIDTHS = [
  [/[ijl'|]/, 24],
  [/[ft I!,./:;[\]\\]/, 28],
  [/[r()"*-]/, 36],
  [/[cksvxyzJ]/, 50],
  [/[mMw]/, 84],
  [/[a-z0-9_L?#$]/, 56],
  [/[=<>+FTZ]/, 61],
  [/[ABEKPSVXY&]/, 67],
  [/[CDHNRU]/, 73],
  [/[GOQ\u00a0-\u2e7f]/, 78],
  [/[^]/, 100],
];

function textWidth(text, size = 13, weight = "normal") {
  const total = [...text].reduce((sum, character) => sum + WIDTHS.find(([kind]) => kind.test(character))[1], 0);
  return (total * size * (weight === "bold" ? 1.08 : 1)) / 100;
}
