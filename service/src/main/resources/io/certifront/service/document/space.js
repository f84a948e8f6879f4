// The pictures in the space of the variables.

const TILES_AT_ONCE = 12;

function drawVariables(place, along, variables) {
  const varies = ({ range: [low, high] }) => high - low > 1e-9 * Math.max(Math.abs(low), Math.abs(high));
  const waiting = variables.filter(varies);
  const steady = variables.filter(variable => !varies(variable));
  if (steady.length) {
    const values = steady.slice(0, 30).map(({ name, range }) => `${name} = ${number(range[0])}`);
    const rest = steady.length > 30 ? ` and ${steady.length - 30} more` : '';
    place.append(note(`The same in every design, to 8 digits: ${values.join(', ')}${rest}.`));
  }
  const tiles = add(place, 'tiles');
  const more = button('More variables', showMore);
  place.append(more);
  function showMore() {
    for (const variable of waiting.splice(0, TILES_AT_ONCE)) {
      new Plot(tiles, 'small', along, variable, view => [dots(view, along.values, variable.values, colour('point'), 3)]);
    }
    more.hidden = waiting.length === 0;
  }
  showMore();
}

/** One plot in two of the variables, which the reader chooses. `plot` makes it from their indices. */
function drawProjection(place, variables, plot) {
  const choices = [0, Math.min(1, variables.length - 1)].map((selectedIndex, i) => {
    const options = variables.map(variable => element('option', {}, variable.name));
    const select = element('select', { onchange: redraw, ariaLabel: i ? 'Up' : 'Across' }, ...options);
    return Object.assign(select, { selectedIndex });
  });
  if (variables.length > 2) place.append(bar('Across', choices[0], 'up', choices[1]));
  const stage = add(place, '');
  function redraw() {
    stage.replaceChildren();
    stage.prepend(plot(stage, ...choices.map(select => select.selectedIndex)).controls());
  }
  redraw();
}

function drawPaving(place, variables, packedSides) {
  const sides = packedSides.map(side => ({ low: unpack(side.low), high: unpack(side.high) }));
  drawProjection(place, variables.slice(0, sides.length), (stage, i, j) => {
    const [x, y] = [variables[i], variables[j]];
    const layers = view => [
      boxes(view, sides[i], sides[j], { fill: colour('band'), stroke: colour('bound'), lineWidth: 0.6 }),
      dots(view, x.values, y.values, colour('point'), 2),
    ];
    return new Plot(stage, 'large', x, y, layers, [i, j].map(v => extent(sides[v].low, sides[v].high)));
  });
  place.append(legend([
    ['var(--band)', 'boxes that together hold every optimal design'],
    ['var(--point)', 'certified designs'],
  ]));
}

