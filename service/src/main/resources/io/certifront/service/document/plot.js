// Charts on ECharts, and plots that zoom and pick.

/** A chart that is drawn once it is near the screen, and again when its size or the theme changes. */
class Chart {
  static all = [];

  constructor(parent, size, label, option, drawn = () => {}) {
    this.box = add(parent, 'chart ' + size);
    this.box.setAttribute('role', 'img');
    this.box.setAttribute('aria-label', label);
    this.canvas = add(this.box, '');
    this.option = option;
    this.drawn = drawn;
    this.nearness = new IntersectionObserver(entries => {
      if (entries.some(entry => entry.isIntersecting)) this.start();
    }, { rootMargin: '1200px' });
    this.size = new ResizeObserver(() => { this.echarts.resize(); this.draw(); });
    this.nearness.observe(this.box);
    Chart.all.push(this);
  }

  start() {
    this.nearness.disconnect();
    this.echarts ??= echarts.init(this.canvas);
    this.size.observe(this.box);
  }

  dispose() {
    this.nearness.disconnect();
    this.size.disconnect();
    this.echarts?.dispose();
  }

  draw() {
    if (!this.echarts || this.box.clientWidth === 0) return;
    const grid = { left: 58, right: 14, top: 26, bottom: 42 };
    const textStyle = { fontFamily: 'system-ui, sans-serif' };
    this.echarts.setOption({ animation: false, grid, textStyle, ...this.option() }, true);
    this.drawn(this);
  }
}

darkness.addEventListener('change', () => Chart.all.forEach(chart => chart.draw()));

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

/** A range with a margin, and with some width even if its ends are equal. */
function padded([low, high]) {
  if (low > high) return [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-12 * size ? 0.04 * (high - low) : 0.01 * size || 1;
  return [clamp(low - margin, -1e300, 1e300), clamp(high + margin, -1e300, 1e300)];
}

/**
 * Two columns against each other. `layers` turns the view into series, so that only what the
 * screen can show is ever drawn. A click picks, and a dragged box or Ctrl and the wheel zooms.
 */
class Plot {
  static all = [];

  constructor(parent, size, x, y, layers, home = [x.range, y.range]) {
    Object.assign(this, { x, y, layers, home: home.map(padded) });
    this.ranges = this.home;
    this.label = `${y.name} against ${x.name}`;
    this.chart = new Chart(parent, size, this.label, () => this.option(), () => this.mark());
    this.marker = this.chart.box.appendChild(element('div', { className: 'marker', hidden: true }));
    picked.listeners.push(() => this.mark());
    this.listen(this.chart.box);
    Plot.all.push(this);
  }

  option() {
    const { clientWidth: width, clientHeight: height } = this.chart.box;
    const [x, y] = this.ranges;
    const along = (column, [min, max], across) => axis(column.name, across, {
      min, max, splitNumber: clamp(Math.round((across ? width : height) / 90), 3, 7),
      axisLabel: { showMinLabel: false, showMaxLabel: false },
    });
    const series = this.layers({ x, y, width, height });
    return { xAxis: along(this.x, x, true), yAxis: along(this.y, y, false), series };
  }

  show(ranges) {
    const usable = ([low, high]) => high - low > 1e-11 * Math.abs(low) && high - low < 1e300;
    if (!ranges.every(usable)) return;
    this.ranges = ranges;
    this.chart.draw();
  }

  zoom(factor, centre) {
    this.show(this.ranges.map((range, i) => range.map(end => centre[i] + (end - centre[i]) * factor)));
  }

  pickedPoint() {
    return [this.x.values[picked.index], this.y.values[picked.index]];
  }

  holds(point) {
    return this.ranges.every(([low, high], i) => point[i] >= low && point[i] <= high);
  }

  /** The buttons for those without a mouse. */
  controls(...more) {
    const centre = () => this.holds(this.pickedPoint())
      ? this.pickedPoint() : this.ranges.map(([low, high]) => (low + high) / 2);
    return bar(
      button('Zoom in', () => this.zoom(1 / 3, centre())),
      button('Zoom out', () => this.zoom(3, centre())),
      ...more,
      button('Reset', () => this.show(this.home)),
      note('Click to pick. Drag a box to zoom.'));
  }

  mark() {
    const point = this.pickedPoint();
    const pixel = this.holds(point) && this.chart.echarts?.getOption()
      && this.chart.echarts.convertToPixel('grid', point);
    this.marker.hidden = !pixel;
    if (pixel) Object.assign(this.marker.style, { left: pixel[0] + 'px', top: pixel[1] + 'px' });
  }

  pickNear([x, y]) {
    const across = this.chart.box.clientWidth / (this.ranges[0][1] - this.ranges[0][0]);
    const down = this.chart.box.clientHeight / (this.ranges[1][1] - this.ranges[1][0]);
    let nearest = -1;
    let least = Infinity;
    this.x.values.forEach((value, i) => {
      const distance = ((value - x) * across) ** 2 + ((this.y.values[i] - y) * down) ** 2;
      if (distance < least) [least, nearest] = [distance, i];
    });
    if (nearest >= 0) picked.set(nearest);
  }

  listen(box) {
    const lasso = box.appendChild(element('div', { className: 'lasso', hidden: true }));
    const pixel = event => {
      const corner = box.getBoundingClientRect();
      return [event.clientX - corner.left, event.clientY - corner.top];
    };
    const value = at => this.chart.echarts.convertFromPixel('grid', at);
    const spans = (a, b) => [0, 1].map(i => [Math.min(a[i], b[i]), Math.max(a[i], b[i])]);
    let from = null;
    box.onpointerdown = event => {
      from = event.button === 0 && this.chart.echarts ? pixel(event) : null;
      if (from) box.setPointerCapture(event.pointerId);
    };
    box.onpointermove = event => {
      if (!from) return;
      const [[left, right], [top, bottom]] = spans(from, pixel(event));
      lasso.style.cssText = `left:${left}px;top:${top}px;width:${right - left}px;height:${bottom - top}px`;
      lasso.hidden = false;
    };
    box.onpointercancel = () => { from = null; lasso.hidden = true; };
    box.onpointerup = event => {
      if (!from) return;
      const to = pixel(event);
      if (spans(from, to).every(([low, high]) => high - low > 6)) this.show(spans(value(from), value(to)));
      else this.pickNear(value(to));
      box.onpointercancel();
    };
    box.ondblclick = () => this.show(this.home);
    box.addEventListener('wheel', event => {
      if (!event.ctrlKey || !this.chart.echarts) return;
      event.preventDefault();
      this.zoom(Math.exp(clamp(event.deltaY, -50, 50) / 100), value(pixel(event)));
    }, { passive: false });
  }
}

