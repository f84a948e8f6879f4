// The panel that shows the picked design.

const MOST_ROWS = 300;

function meter(value, [low, high]) {
  if (!(high > low && high - low < Infinity)) return '';
  const fill = element('div');
  fill.style.width = clamp(100 * (value - low) / (high - low), 0, 100) + '%';
  return element('div', { className: 'meter' }, fill);
}

/** A table of columns at one design. `range` gives what a column's bar runs over. */
function valueRows(head, columns, index, range, digits) {
  if (columns.length === 0) return [];
  const row = (tag, cells) => element('tr', {}, ...cells.map(cell => element(tag, {}, cell)));
  const rows = columns.slice(0, MOST_ROWS).map(column => {
    const value = column.values[index];
    const shown = element('span', { title: String(value) }, number(value, digits));
    return row('td', [column.name + (column.equality ? ' (=)' : ''), shown, meter(value, range(column))]);
  });
  const table = element('table', {}, row('th', [...head, '']), ...rows);
  return columns.length > MOST_ROWS ? [table, note(`... and ${columns.length - MOST_ROWS} more.`)] : [table];
}

/** `describe` gives the panel's content for an index, and `jumps` are labels with indices. */
function designPanel(place, title, count, jumps, describe) {
  const slider = element('input', { type: 'range', min: 0, max: count - 1, ariaLabel: title });
  slider.oninput = () => picked.set(slider.valueAsNumber);
  const content = element('div');
  place.append(element('h2', {}, title));
  if (count > 1) {
    place.append(bar(...jumps.map(([label, index]) => button(label, () => picked.set(index)))), slider);
  }
  place.append(content);
  picked.listeners.push(index => {
    slider.value = index;
    content.replaceChildren(...describe(index));
  });
}

