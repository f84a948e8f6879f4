// The pictures of a front in the space of its objectives.

const MOST_LINES = 1000;
const CLOSE_UP_TOLERANCES = 10;

/** The edge of all that is no better than one of some vectors, from one infinite end to the other. */
function staircase(xs, ys, xSign, ySign) {
  const order = Array.from(xs.keys()).sort((a, b) => xSign * (xs[a] - xs[b]) || 0);
  const edge = [[], []];
  const corner = (x, y) => { edge[0].push(x); edge[1].push(y); };
  let level = ySign * Infinity;
  for (const i of order) {
    if (ySign * ys[i] >= ySign * level) continue;
    corner(xs[i], level);
    corner(xs[i], level = ys[i]);
  }
  corner(xSign * Infinity, level);
  return edge;
}

/** Its steps run along the axes, so moving far corners to just outside the view changes nothing. */
function stairsIn(view, [xs, ys]) {
  const near = ([low, high], value) => clamp(value, low - (high - low) / 8, high + (high - low) / 8);
  return corners(view, xs, ys).map(([x, y]) => [near(view.x, x), near(view.y, y)]);
}

/** Gives each arc a colour by its active set, and returns the legend's parts. */
function colourArcs(arcs) {
  const common = arcs[0].active.filter(name => arcs.every(arc => arc.active.includes(name)));
  const list = names => names.slice(0, 12).join(', ') + (names.length > 12 ? ` and ${names.length - 12} more` : '');
  const sets = new Map();
  for (const arc of arcs) {
    const own = arc.active.filter(name => !common.includes(name));
    const key = JSON.stringify(own);
    if (!sets.has(key)) sets.set(key, [hue(sets.size), list(own) || (common.length ? 'no other' : 'none')]);
    arc.paint = sets.get(key)[0];
  }
  const always = common.length ? ` On every arc: ${list(common)}.` : '';
  const many = sets.size > PALETTE.length ? ' Colours repeat.' : '';
  return [note('Certified arcs, by their active constraints and bounds.' + always + many), legend([...sets.values()])];
}

function drawFront(place, [x, y], packedArcs) {
  const reached = staircase(x.values, y.values, x.sign, y.sign);
  const bound = staircase(unpack(x.bound), unpack(y.bound), x.sign, y.sign);
  const moves = (values, objective) => extent(values)[1] - extent(values)[0] > objective.tolerance;
  const arcs = packedArcs
    .map(arc => ({ active: arc.active, x: unpack(arc.x), y: unpack(arc.y) }))
    .filter(arc => moves(arc.x, x) || moves(arc.y, y));
  const arcLegend = arcs.length ? colourArcs(arcs) : [];
  const layers = view => {
    const [outer, inner] = [stairsIn(view, bound), stairsIn(view, reached)];
    const closeUp = view.x[1] - view.x[0] < 100 * x.tolerance;
    const far = [inner.at(-1)[0], inner[0][1]];
    return [
      polygons(view, [[...outer, far, ...[...inner].reverse(), far]], { fill: colour('band') }),
      line(outer, colour('bound'), 1, { z: 3 }),
      ...arcs.map(arc => line(corners(view, arc.x, arc.y), arc.paint, closeUp ? 3 : 9, { z: 2 })),
      dots(view, x.values, y.values, colour('ink'), closeUp ? 4 : 2),
    ];
  };
  // A bound that is still far off should not squeeze the points into a corner.
  const home = [x, y].map(({ range: [low, high], tolerance }, i) => {
    const reach = Math.max(high - low, CLOSE_UP_TOLERANCES * tolerance);
    const [least, most] = extent(bound[i]);
    return [clamp(least, low - reach, low), clamp(most, high, high + reach)];
  });
  const plot = new Plot(place, 'large', x, y, layers, home);
  const closeUp = button('Close-up', () => plot.show(plot.pickedPoint().map((centre, i) =>
    [-1, 1].map(side => centre + side * CLOSE_UP_TOLERANCES * [x, y][i].tolerance))));
  place.prepend(plot.controls(closeUp));
  place.append(legend([
    ['var(--ink)', 'certified designs'],
    ['var(--band)', 'the true front lies in here'],
    ['var(--bound)', 'the bound: no feasible design is beyond it'],
  ]), ...arcLegend);
}

function drawPairs(place, objectives) {
  place.append(note('The designs, in each pair of objectives. Click to pick, drag a box to zoom, and double-click to reset.'));
  const tiles = add(place, 'tiles');
  objectives.forEach((x, i) => objectives.slice(i + 1).forEach(y =>
    new Plot(tiles, '', x, y, view => [dots(view, x.values, y.values)])));
}

function drawParallel(place, objectives) {
  const count = objectives[0].values.length;
  const stride = Math.ceil(count / MOST_LINES);
  const shown = Array.from({ length: Math.ceil(count / stride) }, (_, i) => i * stride);
  const row = index => objectives.map(objective => objective.values[index]);
  const series = (id, rows, lineStyle) => ({ id, type: 'parallel', data: rows, lineStyle, progressive: 0 });
  const highlight = () => ({
    ...series('picked', [row(picked.index)], { color: colour('picked'), width: 3, opacity: 1 }),
    z: 5, silent: true, inactiveOpacity: 1,
  });
  place.append(note(`A line for ${stride > 1 ? `one design in ${stride}` : 'each design'}. Better is down. `
    + 'Drag along an axis to filter, and click a line to pick.'));
  const chart = new Chart(place, 'large', 'Parallel coordinates of the objectives', () => ({
    parallel: { left: 36, right: 56, top: 34, bottom: 34 },
    parallelAxis: objectives.map((objective, dim) => {
      const [min, max] = padded(objective.range);
      const inverse = objective.sign < 0;
      const outline = { textBorderColor: colour('paper'), textBorderWidth: 3 };
      return axis(objective.name, false, {
        dim, min, max, inverse, nameLocation: inverse ? 'start' : 'end', splitLine: { show: false },
        nameTextStyle: { color: colour('ink') },
        nameTruncate: { maxWidth: place.clientWidth / objectives.length },
        axisLabel: { showMinLabel: false, showMaxLabel: false, color: colour('ink'), ...outline },
      });
    }),
    series: [
      series('all', shown.map(row), { color: colour('point'), width: 1, opacity: clamp(80 / shown.length, 0.12, 0.6) }),
      highlight(),
    ],
  }), ({ echarts }) => echarts.off('click').on('click', ({ seriesId, dataIndex }) => {
    if (seriesId === 'all') picked.set(shown[dataIndex]);
  }));
  picked.listeners.push(() => chart.echarts?.getOption() && chart.echarts.setOption({ series: [highlight()] }));
}

