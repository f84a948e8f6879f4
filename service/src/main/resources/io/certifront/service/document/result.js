// The figures of a solve, for its report and for the dashboard.

/** The moments at which a value was known, as steps over time. */
function overTime(seconds, values, paint, usable = Number.isFinite) {
  const points = Array.from(values, (value, i) => [seconds[i], value]).filter(([, value]) => usable(value));
  return line(points, paint, 2, { step: 'end', showSymbol: points.length < 40, symbol: 'circle', symbolSize: 6 });
}

function drawGap(place, moments) {
  const usable = gap => gap > 0 && gap < Infinity;
  if (!moments.gap.some(usable)) return;
  const [least, most] = extent(moments.gap.filter(usable), [0.5, 2]).map(Math.log10);
  const decades = { min: 10 ** Math.floor(least), max: 10 ** Math.min(308, Math.ceil(most)) };
  new Chart(place, '', 'The gap over time', () => ({
    xAxis: axis('seconds', true, { min: 0 }),
    yAxis: axis('gap', false, { type: 'log', ...decades }),
    series: [{
      ...overTime(moments.seconds, moments.gap, colour('point'), usable),
      markLine: {
        silent: true, symbol: 'none', data: [{ yAxis: 1 }], lineStyle: { color: colour('settled') },
        label: { formatter: 'proof', position: 'insideStartTop', color: colour('settled') },
      },
    }],
  }));
}

function drawBounds(place, objective, moments) {
  if (moments.seconds.length === 0) return place.append(note('This result has no history.'));
  const time = { name: 'seconds', values: [], range: extent([0], moments.seconds) };
  const value = { ...objective, values: [], resolution: 0, range: extent(moments.best, moments.bound) };
  const plot = new Plot(place, 'large', time, value, () => [
    overTime(moments.seconds, moments.bound, colour('bound')),
    overTime(moments.seconds, moments.best, colour('point')),
  ]);
  const best = objective.values[0];
  const around = factor => () => plot.show([plot.ranges[0], plot.ranges[1].map(end => best + (end - best) * factor)]);
  place.prepend(bar(button('Zoom in', around(0.1)), button('Zoom out', around(10)), button('Reset', () => plot.show(plot.home))));
  place.append(plot.chart.explain([
    ['point', 'the best certified design'],
    ['bound', 'the bound: no feasible design is beyond it'],
  ]));
}

function drawResult(data) {
  const objectives = data.objectives.map(loadColumn);
  const variables = loadVariables(data.variables);
  const shown = data.show.flatMap(column => loadVariables([column]));
  const constraints = data.constraints.map(loadColumn);
  const sources = unpack(data.sources);
  const moments = Object.fromEntries(Object.entries(data.history).map(([key, packed]) => [key, unpack(packed)]));
  const groups = groupDesigns(variables);
  const coloured = groups.length > PALETTE.length ? [] : groups.map(({ label, members }) => ({ label, set: new Set(members) }));

  choice.start(objectives, [...variables, ...shown]);
  figure('design', place => drawDesign(place, { ...data, objectives, variables, constraints, shown, sources }));
  figure('limits', drawLimits);
  figure('bounds', place => drawBounds(place, objectives[0], moments));
  figure('front', place => drawFront(place, objectives, data.arcs, coloured));
  figure('pairs', place => drawPairs(place, objectives, coloured));
  figure('parallel', place => drawParallel(place, objectives));
  figure('groups', place => drawGroups(place, groups, objectives));
  figure('variables', place => drawVariables(place, objectives[0], [...variables, ...shown]));
  figure('paving', place => drawPaving(place, variables, data.paving));
  figure('gap', place => drawGap(place, moments));
  choice.pickBy(choice.rule ?? 'knee');
}
