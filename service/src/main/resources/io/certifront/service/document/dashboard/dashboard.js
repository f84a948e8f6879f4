// The list of jobs, and the choice of view: the editor, or the job that the address names.

const JOBS_AT_ONCE = 25;
const wide = matchMedia('(min-width: 1100px)');

const jobList = {
  limit: JOBS_AT_ONCE,
  asked: 0,
  jobs: [],
  items: new Map(),

  async refresh() {
    const request = ++this.asked;
    const jobs = await callForJson('?limit=' + (this.limit + 1)).catch(() => null);
    if (!jobs || request !== this.asked) return;
    // A job keeps its element, so that the focus stays on it.
    this.items = new Map(jobs.slice(0, this.limit).map(job => [job.id, this.item(job)]));
    const items = [...this.items.values()];
    const shown = byId('jobs').children;
    if (items.length !== shown.length || items.some((item, i) => item !== shown[i])) {
      keepingFocus(byId('jobs'), () => byId('jobs').replaceChildren(...items));
    }
    this.jobs = jobs;
    if (jobView.job) jobView.listOthers();
    byId('no-jobs').hidden = jobs.length > 0;
    byId('older').hidden = jobs.length <= this.limit;
  },

  item(job) {
    const item = this.items.get(job.id) ?? element('li', {}, element('a', { href: '#' + job.id }));
    const when = whenText(job);
    const detail = job.started && job.status !== 'infeasible' ? `${when} · gap ${gapText(job.gap)}` : when;
    item.firstChild.ariaCurrent = String(location.hash === '#' + job.id);
    item.firstChild.replaceChildren(element('strong', {}, job.name), badge(job), element('span', { className: 'note' }, detail));
    return item;
  },
};

function route() {
  const id = location.hash.slice(1);
  byId('editor').hidden = Boolean(id);
  byId('job').hidden = !id;
  byId('job-list').open = wide.matches;
  jobView.open(id);
  jobList.refresh();
  scrollTo(0, 0);
}

editor.start(data.examples);
jobView.start();
byId('older').onclick = () => {
  jobList.limit += JOBS_AT_ONCE;
  jobList.refresh();
};
byId('sign-out').hidden = !sessionStorage.getItem('token');
byId('sign-out').onclick = () => {
  if (!editor.mayDiscard()) return;
  editor.isEdited = false;
  draft.forget();
  sessionStorage.removeItem('token');
  location.reload();
};
wide.addEventListener('change', () => { byId('job-list').open = wide.matches; });
addEventListener('hashchange', route);
setInterval(() => document.hidden || jobList.refresh(), 2000);
route();
