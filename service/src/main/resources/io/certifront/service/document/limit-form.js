// The form in which limits are typed, and the table of designs by their integer choices.

const MAX_GROUP_ROWS = 40;

function limitField(column, upper) {
  const field = element('input', {
    inputMode: 'decimal', placeholder: number(column.range[upper], 6),
    ariaLabel: `${column.name} at ${upper ? 'most' : 'least'}`,
  });
  const show = () => {
    const text = choice.texts.get(column.name)?.[upper] ?? '';
    if (field.value.trim() !== text) field.value = text;
    field.ariaInvalid = String(text !== '' && !isDecimal(text));
  };
  field.oninput = () => {
    const texts = choice.texts.get(column.name) ?? ['', ''];
    texts[upper] = field.value.trim().replaceAll('−', '-');
    choice.texts.set(column.name, texts);
    choice.update();
  };
  choice.listeners.push(show);
  show();
  return field;
}

function drawLimits(place) {
  const rows = add(place, 'limits');
  const shown = new Set();
  const status = element('span', { id: 'within', role: 'status' });
  const variables = choice.columns.slice(choice.objectives.length);
  const chooser = element('select', { ariaLabel: 'Limit a variable' },
    ...['Limit a variable', ...variables.map(variable => variable.name)].map(name => element('option', {}, name)));
  const addRow = button('Add', () => {
    const variable = variables[chooser.selectedIndex - 1];
    if (variable && !choice.texts.has(variable.name)) choice.texts.set(variable.name, ['', '']);
    show();
  });
  const clear = button('Clear limits', () => {
    choice.texts.clear();
    choice.update();
  });
  place.append(bar(status, clear, chooser, addRow));

  function show() {
    for (const column of choice.columns.filter(each => !shown.has(each) && (each.sign || choice.texts.has(each.name)))) {
      shown.add(column);
      rows.append(element('div', {}, limitField(column, 0), element('span', {}, `≤ ${labelOf(column)} ≤`), limitField(column, 1)));
    }
    const wrong = [...choice.texts.values()].flat().find(text => text && !isDecimal(text));
    const counts = [choice.allowed, choice.objectives[0].values].map(list => list.length.toLocaleString('en'));
    status.textContent = `${counts[0]} of ${counts[1]} designs meet the limits.`
      + (wrong ? ` "${wrong}" is not used: write a number as in 1500.5.` : '');
  }
  choice.listeners.push(show);
  show();
}

/** The designs by their values of the discrete variables that vary, the largest group first. */
function groupDesigns(variables) {
  const discrete = variables.filter(variable => variable.discrete && variable.range[0] < variable.range[1]);
  const groups = new Map();
  for (const index of discrete[0]?.values.keys() ?? []) {
    const key = discrete.map(variable => variable.values[index]).join();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(index);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length).map(members => ({
    members, discrete,
    get label() {
      return shortList(discrete.map(({ name, values }) => `${name} = ${number(values[members[0]])}`), 8);
    },
  }));
}

function drawGroups(place, groups, objectives) {
  if (groups.length === 0) return;
  const only = ({ members, discrete }) => () => {
    for (const { name, values } of discrete) choice.texts.set(name, Array(2).fill(String(values[members[0]])));
    choice.update();
  };
  const span = (objective, members) => extent(members.map(i => objective.values[i])).map(end => number(end, 5)).join(' to ');
  const rows = groups.slice(0, MAX_GROUP_ROWS).map(group => tableRow('td', [
    group.label, group.members.length.toLocaleString('en'),
    ...objectives.map(objective => span(objective, group.members)), button('Only these', only(group)),
  ]));
  const head = tableRow('th', ['choice', 'designs', ...objectives.map(labelOf), '']);
  place.append(element('h2', {}, 'Designs by their discrete choices'));
  add(place, 'scrolls').append(element('table', {}, head, ...rows));
  if (groups.length > rows.length) place.append(note(`These are the largest of ${groups.length.toLocaleString('en')} groups.`));
}
