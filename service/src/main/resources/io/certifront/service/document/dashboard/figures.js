// Shows a job's report within the dashboard, over and over while it runs.

const figures = {
  place: byId('figures'),
  /** Whether a button is down, so that a redraw would break off a click or a drag. */
  isPressed: false,
  report: null,
  /** Another job to draw beside this one: its name, and its objectives. */
  other: null,

  get isInUse() {
    return this.isPressed || (CSS.supports('selector(:open)') && this.place.querySelector('select:open') !== null);
  },

  /** Forgets the job, and all that the reader chose in it. */
  reset() {
    this.clear();
    this.report = this.other = null;
    choice.texts.clear();
    choice.rule = 'knee';
    projections.clear();
  },

  clear() {
    Chart.all.forEach(chart => chart.dispose());
    Plot.all = [];
    picked.listeners = [];
    choice.listeners = [];
    this.place.replaceChildren();
  },

  /** Draws within one frame, so nothing flickers. The reader's zoom, limits, pick, focus and place on the page stay. */
  show(report = this.report) {
    const keyOf = plot => plot.chart.box.closest('[id]').id + plot.label;
    const zooms = new Map(Plot.all.filter(plot => plot.ranges !== plot.home).map(plot => [keyOf(plot), plot.ranges]));
    const chosen = choice.rule === null && picked.index >= 0 && Plot.all[0]?.pickedPoint();
    const scrolled = [scrollY, byId('design')?.scrollTop];
    this.report = report;
    keepingFocus(this.place, () => {
      this.clear();
      // The daemon has escaped the user's text, as in a report.
      this.place.innerHTML = report.html;
      drawResult(report.data);
      if (this.other) this.drawComparison();
    });
    Plot.all.forEach(plot => { plot.ranges = zooms.get(keyOf(plot)) ?? plot.home; });
    if (chosen) Plot.all[0]?.pickNear(chosen);
    scrollTo(scrollX, scrolled[0]);
    byId('design')?.scrollTo(0, scrolled[1]);
    Chart.all.filter(chart => chart.box.getBoundingClientRect().top < innerHeight).forEach(chart => chart.start());
  },

  /** Draws another job's front with this one's; or none, if the job is null. */
  async compareWith(job) {
    const own = this.report;
    const packed = job && (await callForJson(`/${job.id}/figures`)).data.objectives;
    if (!own || !this.report) return;
    const objectives = job && choice.objectives.map(objective => packed.find(other => labelOf(other) === labelOf(objective)));
    if (job && objectives.includes(undefined)) {
      throw new Error(`${job.name} lacks some of this job's objectives: ${choice.objectives.map(labelOf).join(', ')}.`);
    }
    this.other = job && { name: job.name, objectives: objectives.map(loadColumn) };
    this.show();
  },

  drawComparison() {
    const place = element('div', { id: 'comparison' }, element('h2', {}, 'Both fronts'));
    (this.place.querySelector('.rest') ?? this.place).prepend(place);
    const [own, other] = [choice.objectives, this.other.objectives];
    drawProjection(place, own, (stage, i, j) => {
      const layers = view => [dots(view, other[i].values, other[j].values, hue(3), 6), ...designDots(view, own[i], own[j])];
      const plot = new Plot(stage, 'large', own[i], own[j], layers, [i, j].map(f => extent(own[f].values, other[f].values)));
      stage.append(plot.chart.explain([['point', 'this job'], [hue(3), this.other.name]]));
      return plot;
    });
  },
};

figures.place.addEventListener('pointerdown', event => { figures.isPressed = event.target.tagName !== 'SELECT'; });
for (const release of ['pointerup', 'pointercancel']) addEventListener(release, () => { figures.isPressed = false; });
