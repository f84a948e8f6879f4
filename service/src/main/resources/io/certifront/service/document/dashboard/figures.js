// Shows a job's report within the dashboard, over and over while it runs.

const figures = {
  place: byId('figures'),

  /** Whether a button is down, so that a redraw would break off a click or a drag. */
  held: false,

  /** The design that the last drawing began with. */
  knee: -1,

  clear() {
    Chart.all.splice(0).forEach(chart => chart.dispose());
    Plot.all.length = 0;
    picked.listeners.length = 0;
    this.place.replaceChildren();
  },

  /** Draws within one frame, so nothing flickers. The reader's zoom, pick and place on the page stay. */
  show({ html, data }) {
    const zooms = new Map(Plot.all.filter(plot => plot.ranges !== plot.home).map(plot => [plot.label, plot.ranges]));
    const chosen = picked.index !== this.knee && Plot.all[0]?.pickedPoint();
    const scrolled = scrollY;
    this.clear();
    // The daemon has escaped the user's text, as in a report.
    this.place.innerHTML = html;
    drawResult(data);
    Plot.all.forEach(plot => { plot.ranges = zooms.get(plot.label) ?? plot.home; });
    this.knee = data.knee;
    if (chosen) Plot.all[0]?.pickNear(chosen);
    scrollTo(scrollX, scrolled);
    Chart.all.filter(chart => chart.box.getBoundingClientRect().top < innerHeight).forEach(chart => chart.start());
  },
};

figures.place.addEventListener('pointerdown', () => { figures.held = true; });
for (const release of ['pointerup', 'pointercancel']) addEventListener(release, () => { figures.held = false; });
