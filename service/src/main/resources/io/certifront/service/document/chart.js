// Charts on ECharts.

const GRID = { left: 58, right: 14, top: 26, bottom: 42 };

/** A chart that is drawn once it is near the screen, and again when its size or the theme changes. */
class Chart {
  static all = [];

  /** `option` makes ECharts's option for a frame: its width and height, and whether it is exported. */
  constructor(parent, size, label, option, drawn = () => {}) {
    Object.assign(this, { size, label, option, drawn, legend: [] });
    this.box = add(parent, 'chart ' + size);
    this.canvas = this.box.appendChild(element('div', { role: 'img', ariaLabel: label }));
    add(this.box, 'save').append(...['SVG', 'PNG'].map(format =>
      Object.assign(button(format, () => saveChart(this, format.toLowerCase())), { ariaLabel: `Save ${label} as ${format}` })));
    this.nearness = new IntersectionObserver(entries => {
      this.isNear = entries.at(-1).isIntersecting;
      if (this.isNear && !this.echarts) this.start();
      else if (this.isNear && this.isStale) this.draw();
    }, { rootMargin: '1200px' });
    this.resizing = new ResizeObserver(() => { this.echarts.resize(); this.draw(); });
    this.nearness.observe(this.box);
    Chart.all.push(this);
  }

  start() {
    this.echarts ??= echarts.init(this.canvas);
    this.resizing.observe(this.box);
  }

  dispose() {
    this.nearness.disconnect();
    this.resizing.disconnect();
    this.echarts?.dispose();
    this.echarts = null;
    Chart.all = Chart.all.filter(chart => chart !== this);
  }

  /** Sets the legend, as pairs of a colour and a label, and returns it for the page. */
  explain(entries) {
    this.legend.push(...entries);
    return legend(entries);
  }

  exportSize() {
    if (this.size === 'large') return [720, 440];
    return this.size === 'small' ? [300, 200] : [420, Math.max(300, this.box.clientHeight)];
  }

  fullOption(frame) {
    return { animation: false, grid: GRID, textStyle: { fontFamily: 'system-ui, sans-serif' }, ...this.option(frame) };
  }

  draw() {
    if (!this.echarts || this.box.clientWidth === 0) return;
    this.isStale = false;
    this.echarts.setOption(this.fullOption({ width: this.box.clientWidth, height: this.box.clientHeight, showsPick: true }), true);
    this.drawn(this);
  }

  /** Draws again in the next frame if the chart is near the screen, and otherwise once it is. */
  invalidate() {
    this.isStale = true;
    requestAnimationFrame(() => this.isStale && this.isNear && this.draw());
  }

  /** Calls `done` with the first and last pixel of each press of the main button, and shows a box meanwhile. */
  onDrag(done) {
    const { box, canvas } = this;
    const outline = box.appendChild(element('div', { className: 'lasso', hidden: true }));
    let from = null;
    canvas.onpointerdown = event => {
      from = event.button === 0 && this.echarts ? this.pixelOf(event) : null;
      if (from) canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = event => {
      if (!from) return;
      const [[left, right], [top, bottom]] = spans(from, this.pixelOf(event));
      outline.style.cssText = `left:${left}px;top:${top}px;width:${right - left}px;height:${bottom - top}px`;
      outline.hidden = false;
    };
    canvas.onpointercancel = () => { from = null; outline.hidden = true; };
    canvas.onpointerup = event => {
      if (from) done(from, this.pixelOf(event));
      canvas.onpointercancel();
    };
  }

  /** The clicks of a double click have each picked a design, so the earlier pick is put back. */
  onDoubleClick(action) {
    let before = null;
    this.canvas.onmousedown = event => {
      if (event.detail === 1) before = [choice.rule, picked.index];
    };
    this.canvas.ondblclick = event => {
      if (before) {
        choice.rule = before[0];
        picked.set(before[1]);
      }
      action(this.pixelOf(event));
    };
  }

  pixelOf(event) {
    const corner = this.box.getBoundingClientRect();
    return [event.clientX - corner.left, event.clientY - corner.top];
  }
}

darkness.addEventListener('change', () => Chart.all.forEach(chart => chart.draw()));

/** The ranges of the box between two points. */
const spans = (a, b) => [0, 1].map(i => [Math.min(a[i], b[i]), Math.max(a[i], b[i])]);

function axis(name, across, settings = {}) {
  const faint = colour('faint');
  return {
    type: 'value',
    scale: true,
    name,
    nameLocation: across ? 'middle' : 'end',
    nameGap: across ? 26 : 10,
    nameTextStyle: { color: colour('ink'), align: across ? 'center' : 'left' },
    nameTruncate: { maxWidth: 230 },
    axisLine: { show: true, onZero: false, lineStyle: { color: faint } },
    splitLine: { lineStyle: { color: colour('rule') } },
    ...settings,
    axisLabel: {
      color: faint, hideOverlap: true, formatter: value => number(value, 12), ...settings.axisLabel,
    },
  };
}

/** A range with a margin. It is at least as wide as the resolution, and has some width even if its ends are equal. */
function padded([low, high], resolution = 0) {
  if (low > high) return [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const width = Math.max(high - low, resolution);
  const margin = width > Math.max(1e-12 * size, 1e-290) ? 0.04 * width + (width - (high - low)) / 2
    : size > 1e-280 ? 0.01 * size : 1;
  return [clamp(low - margin, -1e300, 1e300), clamp(high + margin, -1e300, 1e300)];
}
