// The report of a sweep: each value's front or, with one objective, each value's optimum.

figure('sweep', place => {
  const series = data.series.map(({ label, x, y }) => ({ label, x: unpack(x), y: unpack(y) }));
  const [x, y] = ['x', 'y'].map((key, i) =>
    ({ ...data.axes[i], values: [], range: extent(...series.map(each => each[key])) }));
  const size = data.objectives === 1 ? 10 : 4;
  const plot = new Plot(place, '', x, y, view => series.map((each, i) => dots(view, each.x, each.y, hue(i), size)));
  place.append(plot.chart.explain(series.map(({ label }, i) => [hue(i), label])));
  if (data.objectives > 2) place.append(note(`The first two of ${data.objectives} objectives.`));
  place.append(hint('Drag a box to zoom, and double-click to reset.'));
});
