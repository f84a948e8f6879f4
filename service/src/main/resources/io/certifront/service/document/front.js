// The pictures of a front in the space of its objectives.

const MAX_TILED_OBJECTIVES = 5;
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
  return vertices(view, xs, ys).map(([x, y]) => [near(view.x, x), near(view.y, y)]);
}

const groupKeys = groups => groups.map(({ label }, g) => [hue(g), label]);

/** Cuts an arc where it passes behind the designs by more than the tolerance. */
function splitByDominance(arc, [xs, ys], x, y) {
  const isDominated = i => {
    // Finds the staircase's last vertex that is clearly ahead in x.
    let [ahead, behind] = [-1, xs.length];
    while (behind - ahead > 1) {
      const middle = (ahead + behind) >> 1;
      if (x.sign * xs[middle] + x.tolerance <= x.sign * arc.x[i]) ahead = middle;
      else behind = middle;
    }
    return ahead >= 0 && y.sign * ys[ahead] + y.tolerance <= y.sign * arc.y[i];
  };
  const parts = [];
  for (let i = 1; i < arc.x.length; i++) {
    const dominated = isDominated(i - 1) || isDominated(i);
    if (parts.at(-1)?.dominated !== dominated) parts.push({ active: arc.active, dominated, x: [arc.x[i - 1]], y: [arc.y[i - 1]] });
    parts.at(-1).x.push(arc.x[i]);
    parts.at(-1).y.push(arc.y[i]);
  }
  return parts;
}

/** Gives each arc a colour by its active set, and returns the legend's parts. */
function colourArcs(arcs, chart) {
  const common = arcs[0].active.filter(name => arcs.every(arc => arc.active.includes(name)));
  const sets = new Map();
  for (const arc of arcs) {
    const own = arc.active.filter(name => !common.includes(name));
    const key = JSON.stringify(own);
    if (!sets.has(key)) sets.set(key, [hue(sets.size), shortList(own, 12) || (common.length ? 'no other' : 'none')]);
    arc.paint = sets.get(key)[0];
  }
  const always = common.length ? ` On every arc: ${shortList(common, 12)}.` : '';
  const many = sets.size > PALETTE.length ? ' Colours repeat.' : '';
  chart.legend.push(...[...sets.values()].map(([paint, names]) => [paint, 'certified arc; active: ' + names]));
  return [note('Certified arcs, by their active constraints and bounds.' + always + many), legend([...sets.values()])];
}

function drawFront(place, [x, y], packedArcs, groups) {
  const reached = staircase(x.values, y.values, x.sign, y.sign);
  const bound = staircase(unpack(x.bound), unpack(y.bound), x.sign, y.sign);
  const moves = (values, objective) => extent(values)[1] - extent(values)[0] > objective.tolerance;
  const parts = packedArcs
    .flatMap(arc => splitByDominance({ active: arc.active, x: unpack(arc.x), y: unpack(arc.y) }, reached, x, y))
    .filter(arc => moves(arc.x, x) || moves(arc.y, y));
  const arcs = parts.filter(arc => !arc.dominated);
  const dominated = parts.filter(arc => arc.dominated);
  const layers = view => {
    const [outer, inner] = [stairsIn(view, bound), stairsIn(view, reached)];
    const closeUp = view.x[1] - view.x[0] < 100 * x.tolerance;
    const far = [inner.at(-1)[0], inner[0][1]];
    return [
      polygons(view, [[...outer, far, ...[...inner].reverse(), far]], { fill: colour('band') }),
      line(outer, colour('bound'), 1, { z: 3 }),
      ...dominated.map(arc => line(vertices(view, arc.x, arc.y), colour('faded'), 1, { z: 2, name: 'dominated' })),
      ...arcs.map(arc => line(vertices(view, arc.x, arc.y), groups.length ? colour('rule') : arc.paint, closeUp ? 3 : 9, { z: 2 })),
      ...designDots(view, x, y, colour('ink'), closeUp || groups.length ? 4 : 2, groups),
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
  place.append(plot.chart.explain([
    ...groups.length ? groupKeys(groups) : [['ink', 'certified designs']],
    ['band', 'the true front lies in here'],
    ['bound', 'the bound: no feasible design is beyond it'],
    ...dominated.length ? [['faded', 'dominated parts of curves']] : [],
  ]));
  if (arcs.length && !groups.length) place.append(...colourArcs(arcs, plot.chart));
}

function drawPairs(place, objectives, groups) {
  const plot = (parent, size, x, y) => {
    const pair = new Plot(parent, size, x, y, view => designDots(view, x, y, colour('point'), 4, groups));
    pair.chart.legend = groupKeys(groups);
    return pair;
  };
  if (objectives.length > MAX_TILED_OBJECTIVES) {
    drawProjection(place, objectives, (stage, i, j) => plot(stage, 'large', objectives[i], objectives[j]));
  } else {
    place.append(hint('The designs, in each pair of objectives. Click to pick, drag a box to zoom, and double-click to reset.'));
    const tiles = add(place, 'tiles');
    objectives.forEach((x, i) => objectives.slice(i + 1).forEach(y => plot(tiles, '', x, y)));
  }
  place.append(legend(groupKeys(groups)));
}
