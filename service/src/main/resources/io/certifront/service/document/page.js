// What every page shares: its data, its colours, and small parts of the DOM.
// The user's text only ever becomes text nodes, or is drawn on a canvas.

const data = JSON.parse(document.getElementById('data').textContent);
const darkness = matchMedia('(prefers-color-scheme: dark)');

// Okabe and Ito's colours first, which the colour-blind can tell apart.
const PALETTE = ['#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#8b6fe8', '#e69f00',
  '#0072b2', '#8fb339', '#a0714f', '#17becf', '#e15759', '#8c8c8c'];

const colour = name => getComputedStyle(document.body).getPropertyValue('--' + name).trim();
const hue = index => PALETTE[index % PALETTE.length];
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Float64Array(bytes.buffer);
}

/** The least and the greatest finite value of the lists; reversed if there is none. */
function extent(...lists) {
  let low = Infinity;
  let high = -Infinity;
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      const value = list[i];
      if (value < low && value > -Infinity) low = value;
      if (value > high && value < Infinity) high = value;
    }
  }
  return [low, high];
}

/** Unpacks a named column in place, and notes its range. */
function loadColumn(column) {
  column.values = unpack(column.values);
  column.range = extent(column.values);
  return column;
}

function number(value, digits = 8) {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'unknown' : value > 0 ? '∞' : '-∞';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const button = (label, onclick) => element('button', { type: 'button', onclick }, label);
const note = text => element('p', { className: 'note' }, text);
const bar = (...children) => element('div', { className: 'bar' }, ...children);

function add(parent, className) {
  return parent.appendChild(element('div', { className }));
}

/** Entries are pairs of a CSS colour and a label. */
function legend(entries) {
  return element('div', { className: 'legend' }, ...entries.map(([paint, label]) => {
    const swatch = element('i');
    swatch.style.background = paint;
    return element('span', {}, swatch, label);
  }));
}

/** Draws in the place of this id, if the page has one. */
function figure(id, draw) {
  const place = document.getElementById(id);
  if (place) draw(place);
}

/** The picked design, which all figures of a page show. */
const picked = {
  index: -1,
  listeners: [],
  set(index) {
    this.index = index;
    this.listeners.forEach(listener => listener(index));
  },
};

