// The report of an experiment.

const solverKeys = series => series.map(({ solver }) => [hue(solver), data.solvers[solver]]);
const dashes = solver => ['solid', [8, 3], [2, 3]][solver % 3];

function drawProfile(place, { name, curves }) {
  const ratios = curves.map(curve => unpack(curve.ratios));
  const widest = 2 ** Math.ceil(Math.log2(1.2 * extent([1.5], ...ratios)[1]));
  const steps = sorted => {
    const solved = Array.from(sorted).filter(Number.isFinite);
    const points = solved.map((ratio, i) => [ratio, (i + 1) / sorted.length]);
    return [[1, 0], ...points, [widest, solved.length / sorted.length]];
  };
  const chart = new Chart(place, '', 'Performance profile of ' + name, () => ({
    xAxis: axis('times the least ' + name, true, { type: 'log', logBase: 2, min: 1, max: widest }),
    yAxis: axis('share of runs proved', false, { min: 0, max: 1 }),
    series: curves.map(({ solver }, i) => line(steps(ratios[i]), hue(solver), 2, {
      step: 'end', clip: false, lineStyle: { color: hue(solver), width: 2.5, type: dashes(solver) },
    })),
  }));
  place.append(chart.explain(solverKeys(curves)));
}

/** Each run's time. A hollow mark is a run that ended there without a proof. */
function drawTimes(parent, times) {
  const chart = new Chart(parent, '', 'The seconds of each run', () => ({
    xAxis: axis('seconds (hollow: no proof)', true, { type: 'log' }),
    yAxis: axis('', false, {
      type: 'category', inverse: true, data: times.map(({ solver }) => data.solvers[solver]),
      axisLabel: { formatter: name => name, width: 130, overflow: 'truncate', interval: 0 },
    }),
    series: times.flatMap(({ solver, proved, censored }, row) => [proved, censored].map((packed, hollow) => ({
      type: 'scatter', silent: true, symbolSize: 9,
      data: Array.from(unpack(packed), seconds => [seconds, row]),
      itemStyle: { color: hollow ? 'transparent' : hue(solver), borderColor: hue(solver), borderWidth: 1.5 },
    }))),
  }));
  chart.box.style.height = Math.max(280, 70 + 22 * times.length) + 'px';
}

function drawFronts(parent, objectives, packedFronts) {
  const fronts = packedFronts.map(({ solver, x, y }) => ({ solver, x: unpack(x), y: unpack(y) }));
  const [x, y] = ['x', 'y'].map((key, i) =>
    ({ ...objectives[i], values: [], range: extent(...fronts.map(front => front[key])) }));
  const place = add(parent, '');
  const plot = new Plot(place, '', x, y, view => fronts.map(front => dots(view, front.x, front.y, hue(front.solver))));
  place.append(plot.chart.explain(solverKeys(fronts)), note('The first seed of each solver. Drag a box to zoom, and double-click to reset.'));
}

data.profiles.forEach((profile, i) => figure('profile-' + i, place => drawProfile(place, profile)));
data.problems.forEach(({ times, objectives, fronts }, i) => figure('problem-' + i, place => {
  const tiles = add(place, 'tiles wide');
  if (times.length) drawTimes(tiles, times);
  if (fronts.length) drawFronts(tiles, objectives, fronts);
}));
