// Series for a plot's view. Each keeps only what falls on pixels of its own, so size costs little.

/** Maps a value to its share of a range. */
const shareOf = ([low, high]) => value => (value - low) / (high - low);

function dots(view, xs, ys, paint = colour('point'), size = 4, includes = () => true) {
  const [columns, rows] = [view.width, view.height].map(length => Math.ceil(length / 2));
  const [across, up] = [shareOf(view.x), shareOf(view.y)];
  const taken = new Uint8Array(columns * rows);
  const points = [];
  for (let i = 0; i < xs.length; i++) {
    if (!includes(i)) continue;
    const column = Math.floor(across(xs[i]) * columns);
    const row = Math.floor(up(ys[i]) * rows);
    if (column >= 0 && column < columns && row >= 0 && row < rows && !taken[row * columns + column]) {
      taken[row * columns + column] = 1;
      points.push([xs[i], ys[i]]);
    }
  }
  const crowded = points.length > 1500;
  return {
    type: 'scatter', data: points, silent: true, z: 4, progressive: 0,
    large: true, largeThreshold: 1500,
    symbolSize: crowded ? 2 : points.length < 60 ? size + 3 : size,
    itemStyle: { color: paint, opacity: crowded ? 0.6 : 1 },
  };
}

/** The designs, of which those outside the limits are faded. `groups` gives a colour to each of some subsets. */
function designDots(view, x, y, paint = colour('point'), size = 4, groups = []) {
  const within = (colours, includes) => dots(view, x.values, y.values, colours, size, i => choice.allows(i) && includes(i));
  const outside = { ...dots(view, x.values, y.values, colour('faded'), size, i => !choice.allows(i)), z: 3 };
  return [outside, ...groups.length ? groups.map(({ set }, g) => within(hue(g), i => set.has(i))) : [within(paint, () => true)]];
}

/** The vertices of a path, without those that add nothing in this view. */
function vertices(view, xs, ys) {
  const [across, up] = [shareOf(view.x), shareOf(view.y)];
  const cell = i => Math.floor(clamp(across(xs[i]) * view.width, -1, view.width)) * 1e5
    + Math.floor(clamp(up(ys[i]) * view.height, -1, view.height));
  const points = [];
  for (let i = 0; i < xs.length; i++) {
    const inner = i > 0 && i + 1 < xs.length && cell(i - 1) === cell(i) && cell(i) === cell(i + 1);
    if (!inner) points.push([xs[i], ys[i]]);
  }
  return points;
}

function line(points, paint, width = 1.5, more = {}) {
  return {
    type: 'line', data: points, showSymbol: false, silent: true,
    lineStyle: { color: paint, width }, itemStyle: { color: paint }, ...more,
  };
}

const Outlines = echarts.graphic.extendShape({
  shape: { outlines: [] },
  buildPath(context, shape) {
    for (const outline of shape.outlines) {
      outline.forEach(([x, y], i) => (i ? context.lineTo(x, y) : context.moveTo(x, y)));
      context.closePath();
    }
  },
});
echarts.graphic.registerShape('outlines', Outlines);

/** Filled polygons, as one shape. */
function polygons(view, outlines, style) {
  return {
    type: 'custom', data: [[view.x[0], view.y[0]]], silent: true, clip: true, z: 1,
    renderItem: (parameters, api) => ({
      type: 'outlines',
      shape: { outlines: outlines.map(outline => outline.map(point => api.coord(point))) },
      style,
    }),
  };
}

/** Boxes by their sides in two variables. One that is thinner than a pixel is drawn a pixel wide. */
function boxes(view, across, up, style) {
  const span = (side, i, range, length) => {
    const share = shareOf(range);
    const low = Math.floor(clamp(share(side.low[i]) * length, -2, length + 1));
    return [low, Math.max(low + 1, Math.ceil(clamp(share(side.high[i]) * length, -2, length + 1)))];
  };
  const value = ([low, high], length) => pixel => low + (high - low) * pixel / length;
  const rowsByColumns = new Map();
  for (let i = 0; i < across.low.length; i++) {
    const columns = span(across, i, view.x, view.width);
    const key = columns[0] * 65536 + columns[1];
    if (!rowsByColumns.has(key)) rowsByColumns.set(key, { columns, rows: [] });
    rowsByColumns.get(key).rows.push(span(up, i, view.y, view.height));
  }
  const outlines = [];
  for (const { columns, rows } of rowsByColumns.values()) {
    // Boxes too narrow to tell apart are merged where they touch, and others only if they are the same.
    const isNarrow = columns[1] - columns[0] <= 2;
    const merged = [];
    for (const [low, high] of rows.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
      const last = merged.at(-1);
      if (last && (isNarrow ? low <= last[1] : low === last[0] && high === last[1])) last[1] = Math.max(last[1], high);
      else merged.push([low, high]);
    }
    const [left, right] = columns.map(value(view.x, view.width));
    for (const [bottom, top] of merged.map(ends => ends.map(value(view.y, view.height)))) {
      outlines.push([[left, bottom], [right, bottom], [right, top], [left, top]]);
    }
  }
  return polygons(view, outlines, style);
}
