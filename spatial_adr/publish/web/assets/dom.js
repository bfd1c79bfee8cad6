// The page's data, its state, and the one way in which elements are made.

const DATA = JSON.parse(document.getElementById("content").textContent);
const SAY = DATA.say;
const SEVERITY = ["unacceptable", "incomplete", "acceptable"];

// No compartment stands for all of them. `chosenMode` is the reader's own choice, once made.
const state = {
  compartment: null, mode: "verdict", chosenMode: null, substance: null, surface: null, year: null,
  scenario: 0, source: null, point: null,
};
const actions = {};

const layerNamed = (name) => DATA.layers.find((layer) => layer.name === name);

// Strings become text nodes, never markup, so a user's names cannot act on the page.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat(Infinity).filter((child) => child != null && child !== false));
  return node;
}

function el(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function badge(status) {
  return el("span", { class: `badge ${status}` }, DATA.statuses[status]);
}

function pairs(rows) {
  const row = ([name, value]) => el("tr", {}, el("th", {}, name), el("td", {}, value));
  return el("table", { class: "pairs" }, rows.map(row));
}

function cornersOf({ coordinates }) {
  const numbers = coordinates.flat(Infinity);
  return Array.from({ length: numbers.length / 2 }, (_, i) => toLatLng(numbers.slice(2 * i, 2 * i + 2)));
}

function toLatLng([x, y]) {
  const point = L.point(x + DATA.origin[0], y + DATA.origin[1]);
  return DATA.isLocal ? L.latLng(point.y, point.x) : L.CRS.EPSG3857.unproject(point);
}
