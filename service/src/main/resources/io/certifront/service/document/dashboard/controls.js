// What all the dashboard's controls share: errors, being busy, and keeping the focus.

/** Shows an error, or hides the place if there is none. A mistake in an option is named by its field's label. */
function tell(place, error, form) {
  const [, option, cause] = /^([\w.-]+): (.*)$/s.exec(error?.message ?? '') ?? [];
  const field = option && error.status === 400 && !error.line && form && (form.elements[option] ?? form.elements.others);
  place.hidden = !error;
  place.textContent = field ? `${field.labels[0].firstChild.textContent.trim()}: ${field.name === option ? cause : error.message}` : error?.message ?? '';
  if (field) field.focus();
}

/**
 * A handler that does some work once at a time, with the control marked as busy. It is not disabled, since that would
 * take the focus from it. `report` gets null at the start, and any error.
 */
function action(control, work, report) {
  return async event => {
    event.preventDefault();
    if (control.ariaBusy === 'true') return;
    control.ariaBusy = 'true';
    report(null);
    try {
      await work();
    } catch (error) {
      report(error);
    } finally {
      control.ariaBusy = null;
    }
  };
}

/** Rebuilds a place, and gives the focus and the caret to the control that has taken the place of the focused one. */
function keepingFocus(place, rebuild) {
  const keyOf = control => control.tagName + (control.href ?? control.ariaLabel ?? control.textContent);
  const focused = document.activeElement;
  const [key, isInside] = [keyOf(focused), place.contains(focused)];
  const namesakes = () => [...place.querySelectorAll(focused.tagName)].filter(control => keyOf(control) === key);
  const position = isInside ? namesakes().indexOf(focused) : -1;
  rebuild();
  const successor = isInside ? namesakes()[position] : null;
  successor?.focus({ preventScroll: true });
  if (successor?.type === 'text') successor.setSelectionRange(focused.selectionStart, focused.selectionEnd);
}

/** A form's fields as a query. The field "others" holds options as in: set=n=5 set="a=[1, 2]" deterministic */
function queryOf(form) {
  const query = new URLSearchParams();
  for (const [key, text] of new FormData(form)) {
    if (key === 'others') {
      for (const [, name, quoted, plain] of text.matchAll(/-*([^\s&=]+)(?:=(?:"([^"]*)"|([^\s&]*)))?/g)) query.append(name, quoted ?? plain ?? '');
    } else if (text.trim()) {
      query.append(key, text.trim());
    }
  }
  return query;
}

/** The fields of a form that give this query. */
function fieldsOf({ name = '', relative = '', 'time-limit': time = '', certificate = '', ...others }) {
  const option = ([key, value]) => {
    const [word, text] = key.startsWith('set.') ? ['set', `${key.slice(4)}=${value}`] : [key, value];
    return /[\s&]/.test(text) ? `${word}="${text}"` : `${word}=${text}`;
  };
  return { name, relative, 'time-limit': time, certificate: /^true$/i.test(certificate) ? 'true' : '', others: Object.entries(others).map(option).join(' ') };
}
