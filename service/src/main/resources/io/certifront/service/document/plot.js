// Plots that zoom and pick.

const MIN_DRAG_PIXELS = 6;

/**
 * Two columns against each other. `layers` turns the view into series, so that only what the
 * screen can show is ever drawn. A click picks, and a dragged box or Ctrl and the wheel zooms.
 */
class Plot {
  static all = [];

  constructor(parent, size, x, y, layers, home = [x.range, y.range]) {
    Object.assign(this, { x, y, layers, home: [padded(home[0], x.resolution), padded(home[1], y.resolution)] });
    this.ranges = this.home;
    this.label = `${y.name} against ${x.name}`;
    this.chart = new Chart(parent, size, this.label, frame => this.option(frame), () => this.mark());
    this.marker = this.chart.box.appendChild(element('div', { className: 'marker', hidden: true }));
    picked.listeners.push(() => this.mark());
    choice.listeners.push(() => this.chart.invalidate());
    this.listen(this.chart);
    Plot.all.push(this);
  }

  option({ width, height, exported, showsPick }) {
    const [x, y] = this.ranges;
    const along = (column, [min, max], across) => axis(labelOf(column), across, {
      min, max, splitNumber: clamp(Math.round((across ? width : height) / 90), 3, 7),
      axisLabel: { showMinLabel: false, showMaxLabel: false },
    });
    const series = this.layers({ x, y, width, height });
    if (exported && showsPick && this.holds(this.pickedPoint())) {
      const itemStyle = { color: 'transparent', borderColor: colour('picked'), borderWidth: 3, opacity: 1 };
      series.push({ type: 'scatter', data: [this.pickedPoint()], symbolSize: 13, itemStyle, z: 9 });
    }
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
      hint('Click to pick. Drag a box to zoom.'));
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
      if (distance < least && choice.allows(i)) [least, nearest] = [distance, i];
    });
    if (nearest >= 0) choice.pickByHand(nearest);
  }

  listen(chart) {
    const value = pixel => chart.echarts.convertFromPixel('grid', pixel);
    chart.onDrag((from, to) => {
      if (spans(from, to).every(([low, high]) => high - low > MIN_DRAG_PIXELS)) this.show(spans(value(from), value(to)));
      else this.pickNear(value(to));
    });
    chart.onDoubleClick(() => this.show(this.home));
    chart.box.addEventListener('wheel', event => {
      if (!event.ctrlKey || !chart.echarts) return;
      event.preventDefault();
      this.zoom(Math.exp(clamp(event.deltaY, -50, 50) / 100), value(chart.pixelOf(event)));
    }, { passive: false });
  }
}
