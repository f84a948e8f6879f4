// The pictures in the space of the variables.

const TILES_AT_ONCE = 12;

/** The axes chosen for each figure, by its id. They outlast a redraw. */
const projections = new Map();

function drawVariables(place, along, variables) {
  const waiting = variables.filter(variable => !variable.isSteady);
  const steady = variables.filter(variable => variable.isSteady);
  if (steady.length) {
    const values = steady.map(({ name, range }) => `${name} = ${number(range[0])}`);
    place.append(note(`The same in every design, but for rounding: ${shortList(values, 30)}.`));
  }
  const tiles = add(place, 'tiles');
  const more = button('More variables', showMore);
  place.append(more);
  function showMore() {
    for (const variable of waiting.splice(0, TILES_AT_ONCE)) {
      new Plot(tiles, 'small', along, variable, view => designDots(view, along, variable, colour('point'), 3));
    }
    more.hidden = waiting.length === 0;
  }
  showMore();
}

/** One plot in two of the columns, which the reader chooses. `plot` makes it from their indices. */
function drawProjection(place, variables, plot) {
  const varyingFirst = Array.from(variables.keys()).sort((a, b) => Boolean(variables[a].isSteady) - Boolean(variables[b].isSteady));
  const choices = (projections.get(place.id) ?? [varyingFirst[0], varyingFirst[1] ?? 0]).map((selectedIndex, i) => {
    const options = variables.map(variable => element('option', {}, variable.name));
    const select = element('select', { onchange: redraw, ariaLabel: i ? 'Up' : 'Across' }, ...options);
    return Object.assign(select, { selectedIndex });
  });
  if (variables.length > 2) place.append(bar('Across', choices[0], 'up', choices[1]));
  const stage = add(place, '');
  let shown = null;
  function redraw() {
    projections.set(place.id, choices.map(select => select.selectedIndex));
    shown?.chart.dispose();
    Plot.all = Plot.all.filter(other => other !== shown);
    stage.replaceChildren();
    shown = plot(stage, ...projections.get(place.id));
    stage.prepend(shown.controls());
  }
  redraw();
}

function drawPaving(place, variables, packedSides) {
  const sides = packedSides.map(side => ({ low: unpack(side.low), high: unpack(side.high) }));
  drawProjection(place, variables.slice(0, sides.length), (stage, i, j) => {
    const [x, y] = [variables[i], variables[j]];
    const layers = view => [
      boxes(view, sides[i], sides[j], { fill: colour('band'), stroke: colour('bound'), lineWidth: 0.6 }),
      ...designDots(view, x, y, colour('point'), 2),
    ];
    const [across, up] = [x, y].map(variable => ({ ...variable, resolution: 0 }));
    const paving = new Plot(stage, 'large', across, up, layers, [i, j].map(v => extent(sides[v].low, sides[v].high)));
    stage.append(paving.chart.explain([['band', 'boxes that together hold every optimal design'], ['point', 'certified designs']]));
    return paving;
  });
}

