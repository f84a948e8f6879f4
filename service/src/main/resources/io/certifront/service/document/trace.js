// The report of a trace.

const variables = loadVariables(data.variables);
const indices = Array.from(variables[0].values.keys());
const jumps = [button('First', () => picked.set(0)), button('Last', () => picked.set(indices.length - 1))];

figure('design', place => designPanel(place, 'The picked point', slider => [bar(...jumps), slider], () => indices, index => [
  note(`Point ${index + 1} of ${indices.length}. Values are rounded.`),
  ...valueRows(['variable', 'value'], variables, ({ values, range, isSteady }) =>
    [number(values[index], 10), isSteady ? '' : gauge(values[index], range)]),
]));
figure('curve', place => drawProjection(place, variables, (stage, i, j) => {
  const [x, y] = [variables[i], variables[j]];
  return new Plot(stage, 'large', x, y, view => [line(vertices(view, x.values, y.values), colour('point'), 2)]);
}));
picked.set(0);
