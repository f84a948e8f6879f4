// One job: its progress, its figures, and what can be done with it.

const LEAST_REDRAW_MILLISECONDS = 500;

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

const jobView = {
  job: null,
  following: new AbortController(),

  /** Follows the job of this id; or none, if it is empty. */
  open(id) {
    this.following.abort();
    this.following = new AbortController();
    this.job = null;
    figures.clear();
    tell(byId('job-error'), null);
    byId('refinement').hidden = byId('job-actions').hidden = true;
    for (const part of ['name', 'state', 'message', 'progress']) byId('job-' + part).replaceChildren();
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
        } else if (!signal.aborted && !figures.held) {
          figures.show(report);
          drawn = job;
        }
        dueAt = performance.now() + Math.max(LEAST_REDRAW_MILLISECONDS, 4 * (performance.now() - before));
      }
      await pause(50);
    }
  },

  show(job) {
    if (job.state !== this.job?.state) this.showState(job);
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
    const parent = job.parent ? [' It refines ', element('a', { href: '#' + job.parent }, 'an earlier job'), '.'] : [];
    byId('job-name').textContent = job.name;
    byId('job-state').replaceChildren(badge(job));
    byId('job-message').replaceChildren(job.message, ...parent);
    byId('job-message').className = job.state === 'failed' ? 'error' : 'note';
    byId('job-actions').hidden = false;
    byId('cancel').hidden = hasEnded(job);
    jobList.refresh();
  },

  showMissing(error) {
    this.open('');
    tell(byId('job-error'), error);
  },

  async download({ route, suffix }) {
    const { id, name } = this.job;
    const href = URL.createObjectURL(await (await call(`/${id}/${route}`)).blob());
    element('a', { href, download: name + suffix }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  },

  start() {
    const action = work => event => {
      event.preventDefault();
      tell(byId('job-error'), null);
      work(this.job).catch(error => tell(byId('job-error'), error));
    };
    const form = byId('refinement');
    byId('cancel').onclick = action(({ id }) => call(`/${id}/cancel`, { method: 'POST' }));
    byId('refine').onclick = () => {
      form.hidden = !form.hidden;
      form.elements.relative.focus();
    };
    form.onsubmit = action(async ({ id }) => {
      location.hash = (await callForJson(`/${id}/refine?${queryOf(form)}`, { method: 'POST' })).id;
      form.reset();
    });
    byId('copy').onclick = action(async ({ id, name }) => {
      editor.load((await callForJson(`/${id}/result`)).problem, name);
      location.hash = '';
    });
    byId('delete').onclick = action(async ({ id, name }) => {
      if (!confirm(`Delete ${name} and its result?`)) return;
      await call('/' + id, { method: 'DELETE' });
      location.hash = '';
    });
    for (const link of document.querySelectorAll('[data-route]')) link.onclick = action(() => this.download(link.dataset));
  },
};
