// One job: its progress, its figures, and what can be done with it.

const MIN_REDRAW_MILLISECONDS = 500;

function badge({ state, status }) {
  const word = state === 'finished' ? status : state;
  return element('span', { className: 'badge ' + word }, word);
}

/** Rounded up, so that what is short of a proof never reads as one. */
function gapText(gap) {
  const [exact, near] = [Number(gap), Number(Number(gap).toPrecision(3))];
  return number(near < exact ? near + 10 ** (Math.floor(Math.log10(exact)) - 2) : near, 3);
}

function timeText(seconds) {
  if (seconds < 120) return seconds.toFixed(seconds < 10 ? 2 : 0) + ' s';
  return seconds < 7200 ? Math.round(seconds / 60) + ' min' : (seconds / 3600).toFixed(1) + ' h';
}

const whenText = job =>
  new Date(job.submitted).toLocaleString([], { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' });

const jobView = {
  job: null,
  /** The ids of the jobs that are offered for comparison. */
  listed: '',
  following: new AbortController(),

  /** Follows the job of this id; or none, if it is empty. */
  open(id) {
    this.following.abort();
    this.following = new AbortController();
    this.job = null;
    figures.reset();
    byId('compare').value = '';
    tell(byId('job-error'), null);
    for (const part of ['job-actions', 'refinement', 'decision', 'decide', 'compare', 'certificate']) byId(part).hidden = true;
    for (const part of ['name', 'state', 'message', 'settings', 'progress']) byId('job-' + part).replaceChildren();
    if (!id) return;
    this.followStatus(encodeURIComponent(id), this.following.signal);
    this.followFigures(this.following.signal);
  },

  /** A stream that breaks off is opened again, so the page outlives a restart of the daemon. */
  async followStatus(id, signal) {
    while (!signal.aborted) {
      const failure = await readEvents(id, signal, job => this.show(job)).catch(error => error);
      if (signal.aborted || (this.job && hasEnded(this.job))) return;
      if (failure?.status === 404) return this.showMissing(failure);
      await pause(1000);
    }
  },

  /** Waits longer after a large front, so that watching takes little from the solver. */
  async followFigures(signal) {
    let drawn = null;
    let dueAt = 0;
    while (!signal.aborted && !(drawn && hasEnded(drawn))) {
      const job = this.job;
      const before = performance.now();
      if (job && job !== drawn && !document.hidden && (before >= dueAt || job.state !== drawn?.state && drawn)) {
        const report = await callForJson(`/${job.id}/figures`, { signal }).catch(() => null);
        if (!report) {
          await pause(1000);
        } else if (!signal.aborted && !figures.isInUse) {
          figures.show(report);
          byId('compare').hidden = report.data.objectives.length < 2;
          byId('decide').hidden = !byId('design');
          drawn = job;
        }
        dueAt = performance.now() + Math.max(MIN_REDRAW_MILLISECONDS, 4 * (performance.now() - before));
      }
      await pause(50);
    }
  },

  show(job) {
    if (job.state !== this.job?.state) this.showState(job);
    // Only a job that has ended has its certificate.
    if (!this.job || hasEnded(job)) {
      this.showSettings(job.id, this.following.signal).catch(error => {
        if (error.name !== 'AbortError') tell(byId('job-error'), error);
      });
    }
    this.job = job;
    const { seconds, nodes, points } = job.progress;
    const facts = [
      ['Gap (1 is a proof)', gapText(job.gap)],
      ['Designs', points.toLocaleString('en')],
      ['Nodes', nodes.toLocaleString('en')],
      ['Time', timeText(seconds)],
    ];
    byId('job-progress').replaceChildren(...facts.map(([term, value]) =>
      element('div', {}, element('dt', {}, term), element('dd', {}, value))));
  },

  showState(job) {
    const parent = job.parent ? [' It started from ', element('a', { href: '#' + job.parent }, 'an earlier job'), '.'] : [];
    byId('job-name').textContent = job.name;
    byId('job-state').replaceChildren(badge(job));
    byId('job-message').replaceChildren(job.message, ...parent);
    byId('job-message').className = job.state === 'failed' ? 'error' : 'note';
    byId('job-actions').hidden = false;
    if (hasEnded(job) && document.activeElement === byId('cancel')) byId('refine').focus();
    byId('cancel').hidden = hasEnded(job);
    byId('download').textContent = hasEnded(job) ? 'Download' : 'Download the partial result';
    jobList.refresh();
  },

  showMissing(error) {
    this.open('');
    tell(byId('job-error'), error);
  },

  /** Shows the tolerance and the limits that are in force, which the daemon's caps may have cut. */
  async showSettings(id, signal) {
    const { settings, notes, certificate } = await callForJson(`/${id}/submission`, { signal });
    const facts = [
      `Relative tolerance ${number(settings.relative)}`,
      `absolute ${[...new Set(settings.absolute)].map(value => number(value)).join(', ')}`,
      `time limit ${timeText(parseFloat(settings['time-limit']) / 1000)}`,
      ...'node-limit' in settings ? [`node limit ${settings['node-limit'].toLocaleString('en')}`] : [],
      `threads ${settings.threads}`,
    ];
    if (certificate) byId('certificate').hidden = false;
    byId('job-settings').replaceChildren(facts.join(' · ') + '. ', ...notes.map(text => element('strong', {}, text)));
  },

  async download({ route, suffix }) {
    const job = this.job;
    saveFile(job.name + (hasEnded(job) ? '' : '-partial') + suffix, await (await call(`/${job.id}/${route}`)).blob());
  },

  async editCopy({ id }) {
    const { problem, query } = await callForJson(`/${id}/submission`);
    if (!editor.mayDiscard()) return;
    editor.load({ problem, fields: fieldsOf(query) });
    location.hash = '';
  },

  listOthers() {
    const select = byId('compare');
    const others = jobList.jobs.filter(job => job.id !== this.job.id && job.progress.points > 0);
    const ids = others.map(job => job.id).join();
    if (ids === this.listed) return;
    this.listed = ids;
    const { value } = select;
    select.replaceChildren(select.options[0], ...others.map(job => element('option', { value: job.id }, `${job.name}, ${whenText(job)}`)));
    select.value = others.some(job => job.id === value) ? value : '';
  },

  /** Lets a button open a form that starts a job from this one. `route` gives the path and query for the form. */
  offerJob(opener, form, route) {
    opener.onclick = event => {
      // The second click of a double click would close it again.
      if (event.detail < 2) form.hidden = !form.hidden;
      form.elements[0].focus();
    };
    form.onsubmit = action(form.querySelector('button'), async () => {
      const { id } = await callForJson(`/${this.job.id}/${route(form)}`, { method: 'POST' });
      form.hidden = true;
      form.reset();
      location.hash = id;
    }, error => tell(byId('job-error'), error, form));
  },

  start() {
    const report = error => tell(byId('job-error'), error);
    const onClick = (control, work) => { control.onclick = action(control, () => work(this.job), report); };
    onClick(byId('cancel'), ({ id }) => call(`/${id}/cancel`, { method: 'POST' }));
    this.offerJob(byId('refine'), byId('refinement'), form => 'refine?' + queryOf(form));
    this.offerJob(byId('decide'), byId('decision'), form => {
      const query = new URLSearchParams([...choice.options(), ...queryOf(form)]);
      const tolerances = query.get('vary')?.replace(/\s*=\s*/g, '=').split(/\s+/) ?? [];
      query.delete('vary');
      tolerances.forEach(text => query.append('vary', text));
      return 'pick?' + query;
    });
    onClick(byId('copy'), job => this.editCopy(job));
    onClick(byId('delete'), async ({ id, name }) => {
      if (!confirm(`Delete ${name} and its result?`)) return;
      await call('/' + id, { method: 'DELETE' });
      location.hash = '';
    });
    for (const link of document.querySelectorAll('[data-route]')) onClick(link, () => this.download(link.dataset));
    const compare = byId('compare');
    compare.onchange = () => {
      report(null);
      figures.compareWith(jobList.jobs.find(job => job.id === compare.value) ?? null).catch(report);
    };
  },
};
