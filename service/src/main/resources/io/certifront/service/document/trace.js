// The report of a trace.

const variables = data.variables.map(loadColumn);
const count = variables[0].values.length;

figure('design', place => designPanel(place, 'The picked point', count, [['First', 0], ['Last', count - 1]], index => [
  note(`Point ${index + 1} of ${count}. Values are rounded.`),
  ...valueRows(['variable', 'value'], variables, index, column => column.range, 10),
]));
figure('curve', place => drawProjection(place, variables, (stage, i, j) => {
  const [x, y] = [variables[i], variables[j]];
  return new Plot(stage, 'large', x, y, view => [line(corners(view, x.values, y.values), colour('point'), 2)]);
}));
picked.set(0);
