// The panel that shows the picked design.

const MAX_ROWS = 500;

function gauge(value, [low, high]) {
  if (!(high > low && high - low < Infinity)) return '';
  const fill = element('div');
  fill.style.width = clamp(100 * (value - low) / (high - low), 0, 100) + '%';
  return element('div', { className: 'gauge' }, fill);
}

/** A table with a row for each column. `cells` gives a column's text and its gauge. */
function valueRows(head, columns, cells) {
  if (columns.length === 0) return [];
  const rows = columns.slice(0, MAX_ROWS).map(column => tableRow('td', [column.name, ...cells(column)]));
  const table = element('table', {}, tableRow('th', [...head, '']), ...rows);
  return columns.length > MAX_ROWS ? [table, note(`... and ${columns.length - MAX_ROWS} more.`)] : [table];
}

/** `describe` gives the panel's content for an index. The slider steps through what `indices` returns. */
function designPanel(place, title, controls, indices, describe) {
  const slider = element('input', { type: 'range', min: 0, ariaLabel: title });
  slider.oninput = () => choice.pickByHand(indices()[slider.valueAsNumber] ?? -1);
  const content = element('div');
  place.append(element('h2', {}, title), ...controls(slider), content);
  picked.listeners.push(index => {
    slider.max = Math.max(0, indices().length - 1);
    slider.value = indices().indexOf(index);
    content.replaceChildren(...describe(index));
  });
}

/** As in the solver's own CSV files, a spreadsheet finds no formula in a name. */
function csvName(name) {
  const guarded = name.replace(/^(?=\s*[=+\-@]|[\t\r\n])|(?<=[;\t\r\n])(?=\s*[=+\-@])/g, "'");
  return /[",\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

function saveDesigns(name, columns, indices) {
  const header = new Set();
  for (let { name: free } of columns) {
    while (header.has(free)) free += '_';
    header.add(free);
  }
  const rows = indices.map(index => columns.map(column => (Number.isNaN(column.values[index]) ? '' : column.values[index])).join() + '\n');
  const head = [...header].map(csvName).join() + '\n';
  saveFile(name, new Blob([/[^\0-\x7f]/.test(head) ? '\uFEFF' : '', head, ...rows], { type: 'text/csv' }));
}

/** The clipboard's own API is missing on a page that came over plain HTTP from another machine. */
function copyButton(label, text) {
  const done = button(label, () => {
    const copy = event => {
      event.clipboardData.setData('text/plain', text());
      event.preventDefault();
    };
    document.addEventListener('copy', copy);
    done.textContent = document.execCommand('copy') ? 'Copied' : 'Not copied';
    document.removeEventListener('copy', copy);
    setTimeout(() => { done.textContent = label; }, 1500);
  });
  return Object.assign(done, { ariaLabel: label });
}

/** Estimates of what limits a design, as `pick` gives them. */
function priceRows(estimates) {
  if (!estimates) return [hint('This page has no prices for this design.')];
  const [objective, ...groups] = estimates;
  const [tradeOffs, prices] = groups.map(group => group.map(([name, rate]) => ({ name, rate })));
  if (tradeOffs.length + prices.length === 0) return [];
  const cells = ({ rate }) => [rate, ''];
  return [element('div', { id: 'prices' },
    note('What limits this design. These are estimates for small changes, and are not proved.'),
    ...valueRows(['improving by 1', `costs in ${objective}`], tradeOffs, cells),
    ...valueRows(['relaxing by 1', `gains in ${objective}`], prices, cells))];
}

function tightNote(names) {
  if (!names) return [];
  return [element('p', { id: 'tight' }, element('strong', {}, 'Tight: '),
    `${shortList(names, 10)}. That is proved at one exact point of the box alone. The numbers below may break it.`)];
}

function describeDesign({ objectives, variables, constraints, shown, sources, sourceNames, tight, prices }, index) {
  if (index < 0) return [note('No design on this page meets the limits.')];
  const digits = objectives.length === 1 ? 12 : 8;
  const place = sources.length > 1 ? `Design ${index + 1} of ${sources.length}, found` : 'Found';
  const rounded = ({ values, range }) => [number(values[index], digits), gauge(values[index], range)];
  const slack = ({ values, range, activeBelow }) => {
    const active = values[index] <= activeBelow;
    return [active ? 'active' : number(values[index], 3), sources.length > 1 ? gauge(active ? 0 : values[index], [0, range[1] || 1]) : ''];
  };
  const boxed = variables.some(({ discrete, lows, highs }) => !discrete && lows && lows[index] < highs[index]);
  return [
    note(`${place} by ${sourceNames[sources[index]]}. Variables have all their digits: rounding them may break a constraint.`
      + (boxed ? ' The exactly feasible design lies in a tiny box around them.' : '')),
    ...tightNote(tight[index]),
    ...valueRows(['minimised', 'value'], objectives.filter(({ sign }) => sign > 0), rounded),
    ...valueRows(['maximised', 'value'], objectives.filter(({ sign }) => sign < 0), rounded),
    ...valueRows(['also shown', 'value'], shown, rounded),
    ...valueRows(['variable', 'value'], variables, ({ values, low, high }) =>
      [String(values[index]), gauge(values[index], [Number(low), Number(high)])]),
    ...valueRows(['constraint', 'slack'], constraints, slack),
    ...priceRows(prices[index]),
  ];
}

function drawDesign(place, result) {
  const { objectives, variables, shown, sources } = result;
  const several = sources.length > 1;
  const columns = [...variables, ...objectives, ...shown];
  const command = element('pre', { id: 'command' });
  const ofDesign = [
    copyButton('Copy', () => variables.map(({ name, values }) => `${name}: ${values[picked.index]}\n`).join('')),
    button('CSV', () => saveDesigns('design.csv', columns, [picked.index])),
    ...several ? [button('CSV of all within the limits', () => saveDesigns('designs.csv', columns, choice.allowed))] : [],
  ];
  const rules = () => bar(button('Knee', () => choice.pickBy('knee')),
    ...objectives.map((objective, i) => button('Best ' + objective.name, () => choice.pickBy(i))));
  designPanel(place, several ? 'The picked design' : 'The design',
    slider => (several ? [rules(), slider, bar(...ofDesign)] : [bar(...ofDesign)]),
    () => choice.allowed, index => describeDesign(result, index));
  if (several) {
    place.append(note('This picks it from the saved result, and proves how much better any other could be:'),
      command, bar(copyButton('Copy the command', () => command.textContent)));
  }
  picked.listeners.push(index => {
    ofDesign.forEach(control => { control.disabled = index < 0; });
    command.textContent = choice.command();
  });
}
