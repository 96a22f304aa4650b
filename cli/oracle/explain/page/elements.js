// The user's text reaches the page only through these, as text nodes and never as markup.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

const byId = (id) => document.getElementById(id);
const grouped = (number) => number.toLocaleString('en');

// Okabe and Ito's colours, which stay apart for colour-blind readers.
const CODEC_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000'];
const codecColour = (index) => CODEC_COLOURS[index % CODEC_COLOURS.length];

// From white through yellow to red, always light enough for dark letters.
function costColour(bits) {
  const heat = Math.min(bits, 12) / 12;
  return `hsl(${(58 - 62 * heat).toFixed(0)} 95% ${(100 - 36 * Math.sqrt(heat)).toFixed(0)}%)`;
}
