// Charts as SVG, to save and to print. They are drawn afresh, at a fixed size and for white paper.

const SVG = 'http://www.w3.org/2000/svg';
const EXPORT_FONT = { fontFamily: 'Helvetica, Arial, sans-serif' };
const LEGEND_ROW_HEIGHT = 18;
/** A PNG has this many pixels for each of the chart's: 300 to the inch across a page. */
const PNG_SCALE = 3;

function svgElement(tag, attributes, ...children) {
  const node = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function inPaperColours(work) {
  document.documentElement.classList.add('paper');
  try {
    return work();
  } finally {
    document.documentElement.classList.remove('paper');
  }
}

/** The chart in its present view, with its legend below it. */
function svgOf(chart, showsPick) {
  const [width, height] = chart.exportSize();
  const holder = element('div');
  const drawing = echarts.init(holder, null, { renderer: 'svg', width, height });
  drawing.setOption({ ...chart.fullOption({ width, height, showsPick, exported: true }), textStyle: EXPORT_FONT });
  drawing.getZr().refreshImmediately();
  const content = [...holder.querySelector('svg').cloneNode(true).children];
  drawing.dispose();
  const keys = chart.legend.flatMap(([paint, label], row) => {
    const y = height + LEGEND_ROW_HEIGHT * row;
    return [
      svgElement('rect', { x: 58, y: y + 2, width: 14, height: 8, fill: paintOf(paint) }),
      svgElement('text', { x: 78, y: y + 10, fill: colour('ink'), 'font-size': 12, 'font-family': EXPORT_FONT.fontFamily }, label),
    ];
  });
  const total = height + LEGEND_ROW_HEIGHT * chart.legend.length;
  return svgElement('svg', { width, height: total, viewBox: `0 0 ${width} ${total}` },
    svgElement('rect', { width, height: total, fill: colour('paper') }), ...content, ...keys);
}

async function saveChart(chart, format) {
  const svg = inPaperColours(() => svgOf(chart, false));
  // XML has no way to write a control character.
  const text = new XMLSerializer().serializeToString(svg).replace(/[\0-\x08\v\f\x0e-\x1f]/g, ' ');
  const name = `${chart.label}.${format}`;
  if (format === 'svg') return saveFile(name, new Blob([text], { type: 'image/svg+xml' }));
  const image = element('img', { src: 'data:image/svg+xml,' + encodeURIComponent(text) });
  await image.decode();
  const canvas = element('canvas', { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height });
  canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob(blob => saveFile(name, blob));
}

// A canvas keeps its size on paper, and one that was never scrolled to is blank. An SVG scales.
addEventListener('beforeprint', () => {
  document.querySelectorAll('.printed').forEach(svg => svg.remove());
  inPaperColours(() => Chart.all.forEach(chart => {
    chart.box.appendChild(svgOf(chart, true)).classList.add('printed');
  }));
  document.querySelectorAll('main details:not([open])').forEach(fold => {
    fold.open = true;
    addEventListener('afterprint', () => { fold.open = false; }, { once: true });
  });
});
