// Parallel coordinates of the objectives, on whose axes limits can be dragged.

const MAX_LINES = 1000;
const PARALLEL_MARGINS = { left: 46, right: 56, top: 54, bottom: 20 };

/** An even sample of at most so many items. */
const thinned = (items, most) => items.filter((_, i) => i % Math.ceil(items.length / most) === 0);

function drawParallel(place, objectives) {
  const { left, right, top, bottom } = PARALLEL_MARGINS;
  const all = Array.from(objectives[0].values.keys());
  const ranges = objectives.map(objective => padded(objective.range, objective.resolution));
  // Each axis runs from its worst value at the top to its best.
  const ends = ranges.map(([low, high], dim) => (objectives[dim].sign > 0 ? [high, low] : [low, high]));
  const spacing = width => (width - left - right) / (objectives.length - 1);
  const pixelAt = (dim, value, height) =>
    top + (height - top - bottom) * clamp(shareOf(ends[dim])(value), 0, 1);

  const lines = (id, indices, lineStyle, z) => ({
    id, type: 'parallel', lineStyle, z, silent: true, progressive: 0,
    data: indices.map(index => objectives.map(objective => objective.values[index])),
  });
  const limitBars = ({ width, height }) => objectives.flatMap((objective, dim) => {
    const own = choice.limits.filter(limit => limit.column === objective);
    const [from, to] = [-1, 1].map(side => pixelAt(dim, own.find(limit => limit.side === side)?.edge ?? side * Infinity, height));
    const shape = { x: left + dim * spacing(width) - 7, y: Math.min(from, to), width: 14, height: Math.abs(to - from) };
    return own.length ? [{ type: 'rect', shape, z: 8, style: { fill: colour('band'), stroke: colour('bound') } }] : [];
  });
  const axes = width => objectives.map((objective, dim) => {
    const [min, max] = ranges[dim];
    const inverse = objective.sign < 0;
    // Crowded names take turns on two rows.
    const crowded = spacing(width) < 90;
    return axis(labelOf(objective), false, {
      dim, min, max, inverse, nameLocation: inverse ? 'start' : 'end', splitLine: { show: false },
      nameGap: crowded && dim % 2 ? 20 : 6, nameTextStyle: { color: colour('ink') },
      nameTruncate: { maxWidth: Math.min(2 * left, (crowded ? 2 : 1) * spacing(width)) },
      axisLabel: {
        showMinLabel: false, showMaxLabel: false, color: colour('ink'), textBorderColor: colour('paper'), textBorderWidth: 3,
      },
    });
  });

  place.append(hint(`A line for each design, or for an even sample of ${MAX_LINES.toLocaleString('en')}. Better is down. `
    + 'Drag along an axis to set its limits, and double-click it to lift them. Click a line to pick.'));
  const chart = new Chart(place, 'large', 'Parallel coordinates of the objectives', frame => {
    const within = thinned(choice.allowed, MAX_LINES);
    return {
      parallel: PARALLEL_MARGINS,
      parallelAxis: axes(frame.width),
      graphic: limitBars(frame),
      series: [
        lines('outside', thinned(all.filter(i => !choice.allows(i)), MAX_LINES), { color: colour('faded'), width: 1, opacity: 0.3 }, 2),
        lines('within', within, { color: colour('point'), width: 1, opacity: clamp(80 / within.length, 0.12, 0.6) }, 3),
        lines('picked', frame.showsPick && picked.index >= 0 ? [picked.index] : [], { color: colour('picked'), width: 3, opacity: 1 }, 5),
      ],
    };
  });
  // ECharts would draw a brush of its own.
  chart.box.classList.add('parallel');

  const positionOf = x => clamp((x - left) / spacing(chart.box.clientWidth), 0, objectives.length - 1);
  const limit = (x, texts) => {
    choice.texts.set(objectives[Math.round(positionOf(x))].name, texts);
    choice.update();
  };
  const pickNear = ([x, y]) => {
    const dim = Math.min(Math.floor(positionOf(x)), objectives.length - 2);
    const share = positionOf(x) - dim;
    const height = chart.box.clientHeight;
    const pixel = (d, index) => pixelAt(d, objectives[d].values[index], height);
    const values = all.map(i => Math.abs((1 - share) * pixel(dim, i) + share * pixel(dim + 1, i) - y));
    if (choice.allowed.length) choice.pickByHand(bestIn({ values, sign: 1 }, choice.allowed));
  };
  chart.onDrag((from, to) => {
    if (Math.abs(to[1] - from[1]) <= MIN_DRAG_PIXELS) return pickNear(to);
    const [first, last] = ends[Math.round(positionOf(from[0]))];
    const valueAt = y => first + (last - first) * (y - top) / (chart.box.clientHeight - top - bottom);
    const [least, most] = extent([first, last]);
    const digits = clamp(Math.ceil(3 + Math.log10(Math.max(-least, most) / (most - least))), 3, 15);
    // A drag past an end of the axis leaves that side open.
    limit(from[0], extent([from[1], to[1]].map(valueAt)).map(value => (value > least && value < most ? number(value, digits) : '')));
  });
  chart.onDoubleClick(([x]) => limit(x, ['', '']));
  picked.listeners.push(() => chart.invalidate());
}
