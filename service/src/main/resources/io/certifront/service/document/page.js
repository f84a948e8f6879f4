// What every page shares: its data, its colours, and small parts of the DOM.
// The user's text only ever becomes text nodes, or is drawn in a chart.

const data = JSON.parse(document.getElementById('data').textContent);
const darkness = matchMedia('(prefers-color-scheme: dark)');

// Okabe and Ito's colours first, which the colour-blind can tell apart.
const PALETTE = ['#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#8b6fe8', '#e69f00',
  '#0072b2', '#8fb339', '#a0714f', '#17becf', '#e15759', '#8c8c8c'];

const colour = name => getComputedStyle(document.body).getPropertyValue('--' + name).trim();
const paintOf = paint => (paint.startsWith('#') ? paint : colour(paint));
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

/** A named column with its numbers unpacked, its range, and the least difference in it that matters. */
function loadColumn(packed) {
  const [values, lows, highs] = [packed.values, packed.lows, packed.highs].map(text => (text === undefined ? null : unpack(text)));
  return { ...packed, values, lows, highs, range: extent(values), resolution: packed.tolerance ?? 0 };
}

/** Loads variables, and marks as steady those that differ only by rounding noise. */
function loadVariables(packed) {
  const variables = packed.map(loadColumn);
  const size = ({ range }) => Math.max(...range.map(Math.abs));
  const noise = 1e-12 * extent([0], variables.map(size))[1];
  for (const variable of variables) {
    const domain = variable.high - variable.low;
    const floor = domain < Infinity ? Math.min(noise, 1e-9 * domain) : noise;
    variable.isSteady = !(variable.range[1] - variable.range[0] > Math.max(floor, 1e-9 * size(variable)));
    if (variable.isSteady) variable.resolution = size(variable) > floor ? 0.02 * size(variable) : 2;
  }
  return variables;
}

const labelOf = ({ name, sign }) => name + (sign ? sign > 0 ? ' (min)' : ' (max)' : '');
const shortList = (texts, most) => texts.slice(0, most).join(', ') + (texts.length > most ? ` and ${texts.length - most} more` : '');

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
/** A note on how to use the page, which is not printed. */
const hint = text => element('p', { className: 'note hint' }, text);
const bar = (...children) => element('div', { className: 'bar' }, ...children);

const tableRow = (tag, cells) => element('tr', {}, ...cells.map(cell => element(tag, {}, cell)));

function saveFile(name, blob) {
  const href = URL.createObjectURL(blob);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function add(parent, className) {
  return parent.appendChild(element('div', { className }));
}

/** Entries are pairs of a colour, written out or by its name in the theme, and a label. */
function legend(entries) {
  return element('div', { className: 'legend' }, ...entries.map(([paint, label]) => {
    const swatch = element('i');
    swatch.style.background = paint.startsWith('#') ? paint : `var(--${paint})`;
    return element('span', {}, swatch, label);
  }));
}

/** Draws in the place of this id, if the page has one. */
function figure(id, draw) {
  const place = document.getElementById(id);
  if (place) draw(place);
}

/** The picked design, which all figures of a page show. Its index is -1 if the limits allow none. */
const picked = {
  index: -1,
  listeners: [],
  set(index) {
    this.index = index;
    this.listeners.forEach(listener => listener(index));
  },
};

