// Limits on objectives and variables, and the choice of a design within them.
// These follow the rules of `certifront pick`, so that its command gives the same design.

const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d{1,3}))?$/i;

/** The sign of a decimal's exact value minus a finite double's. */
function compareExactly(text, value) {
  const [a, b] = [text, value.toExponential(99)].map(decimal => {
    const [, sign, whole, fraction, exponent = 0] = DECIMAL.exec(decimal);
    return { digits: BigInt(sign + whole + fraction), exponent: exponent - fraction.length };
  });
  const scaled = ({ digits, exponent }) => digits * 10n ** BigInt(exponent - Math.min(a.exponent, b.exponent));
  return Math.sign(Number(scaled(a) - scaled(b)));
}

/** A decimal of so many digits that is at least the value (direction 1) or at most it (-1). */
function roundOutward(value, digits, direction) {
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  const write = whole => `${whole}e${exponent - digits + 1}`;
  const nearest = BigInt(mantissa.replace('.', ''));
  const text = write(direction * compareExactly(write(nearest), value) < 0 ? nearest + BigInt(direction) : nearest);
  return digits <= 15 ? number(Number(text), digits) : text;
}

const isDecimal = text => DECIMAL.test(text) && Number.isFinite(Number(text));

/** One side of a column's limits: 1 for "at most", and -1 for "at least". */
class Limit {
  constructor(column, side, text) {
    Object.assign(this, { column, side, text, edge: Number(text) });
    // A catalogue's value is the decimal that its double stands for.
    this.excludesEdge = !column.discrete && side * compareExactly(text, this.edge) < 0;
    this.ends = (!column.discrete && (side > 0 ? column.highs : column.lows)) || column.values;
  }

  /** Whether the design is proved to meet it. */
  isMetBy(index) {
    const value = this.ends[index];
    return value === this.edge ? !this.excludesEdge : this.side * value < this.side * this.edge;
  }

  toString() {
    return `${this.column.name} ${this.side > 0 ? '<=' : '>='} ${this.text}`;
  }
}

const choice = {
  objectives: [],
  columns: [],
  /** The reader's texts for "at least" and "at most", by the column's name. They outlast a redraw. */
  texts: new Map(),
  /** 'knee', the index of the objective to be best in, or null after a pick by hand. */
  rule: 'knee',
  limits: [],
  /** The indices of the designs that meet the limits. */
  allowed: [],
  mask: null,
  listeners: [],

  start(objectives, variables) {
    const names = new Set(objectives.map(objective => objective.name));
    this.objectives = objectives;
    this.columns = [...objectives, ...variables.filter(variable => !names.has(variable.name))];
    this.filter();
  },

  allows(index) {
    return !this.mask || this.mask[index] === 1;
  },

  filter() {
    this.limits = this.columns.flatMap(column => (this.texts.get(column.name) ?? [])
      .flatMap((text, upper) => (isDecimal(text) ? [new Limit(column, upper ? 1 : -1, text)] : [])));
    this.allowed = Array.from(this.objectives[0].values.keys()).filter(i => this.limits.every(limit => limit.isMetBy(i)));
    this.mask = this.limits.length ? new Uint8Array(this.objectives[0].values.length) : null;
    if (this.mask) this.allowed.forEach(i => { this.mask[i] = 1; });
  },

  /** Applies the texts, and keeps the pick within them. */
  update() {
    this.filter();
    this.listeners.forEach(listener => listener());
    const stays = this.rule === null && picked.index >= 0 && this.allows(picked.index);
    if (stays) picked.set(picked.index);
    else this.pickBy(this.rule ?? 'knee');
  },

  pickBy(rule) {
    const index = rule === 'knee' ? knee(this.objectives, this.allowed) : bestIn(this.objectives[rule], this.allowed);
    this.rule = rule;
    picked.set(index);
  },

  pickByHand(index) {
    this.rule = null;
    picked.set(index);
  },

  /** Limits under which the picked design is the best in the first objective, with few digits. */
  limitsOfPick() {
    const [first, ...others] = this.objectives;
    let limits = [];
    for (const digits of [6, 9, 12, 15, 20]) {
      limits = others.map(other => new Limit(other, other.sign, roundOutward(other.values[picked.index], digits, other.sign)));
      if (bestIn(first, this.allowed.filter(i => limits.every(limit => limit.isMetBy(i)))) === picked.index) break;
    }
    return limits;
  },

  /** The options of `pick` that give the picked design, as pairs of a name and a value. */
  options() {
    const limits = this.rule === null ? [...this.limits, ...this.limitsOfPick()] : this.limits;
    const best = this.rule === 'knee' ? [] : [['best', this.objectives[this.rule ?? 0].name]];
    return [...limits.map(limit => ['where', String(limit)]), ...best];
  },

  command() {
    const quoted = text => (/^\w+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
    return ['certifront pick result.json', ...this.options().map(([name, value]) => `--${name} ${quoted(value)}`)].join(' ');
  },
};

/** Of some designs, the best in an objective; -1 if there is none. */
function bestIn({ values, sign }, indices) {
  return indices.reduce((best, i) => (best < 0 || sign * values[i] < sign * values[best] ? i : best), -1);
}

/** Of some designs, the nearest to the best of every objective, with each scaled by its spread. */
function knee(objectives, indices) {
  const values = new Float64Array(objectives[0].values.length);
  for (const objective of objectives) {
    // Halves, so that no difference overflows.
    const halves = indices.map(i => objective.sign * objective.values[i] / 2);
    const [low, high] = extent(halves);
    if (high > low) indices.forEach((index, i) => { values[index] += ((halves[i] - low) / (high - low)) ** 2; });
  }
  return bestIn({ values, sign: 1 }, indices);
}
