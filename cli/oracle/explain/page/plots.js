// The three plots. They cover the whole text, whichever part of it the page shows.

const PLOT = {width: 400, height: 190, left: 30, right: 388, top: 8, bottom: 158};

// Round values from 0 that reach `highest`.
function ticksUpTo(highest, leastStep) {
  const rough = Math.max(highest / 5, leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => power * factor >= rough);
  const count = Math.max(Math.ceil(highest / step), 1);
  return Array.from({length: count + 1}, (_, index) => Number((index * step).toPrecision(6)));
}

// An empty plot with its vertical axis, and the function that places values on that.
function plotFrame(highest, description) {
  const ticks = ticksUpTo(highest, 0.001);
  const y = (value) => PLOT.bottom - (value / ticks.at(-1)) * (PLOT.bottom - PLOT.top);
  const plot = svg('svg', {
    viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, role: 'img', 'aria-label': description,
  });
  for (const tick of ticks) {
    plot.append(
        svg('line', {class: 'rule', x1: PLOT.left, x2: PLOT.right, y1: y(tick), y2: y(tick)}),
        svg('text', {x: PLOT.left - 5, y: y(tick) + 4, 'text-anchor': 'end'}, tick));
  }
  return [plot, y];
}

function axisLabel(x, label, row = 0) {
  return svg('text', {x, y: PLOT.bottom + 14 + 13 * row, 'text-anchor': 'middle'}, label);
}

function sourcePlot(data) {
  const orderOf = (source) => Number(/^order(\d+)$/.exec(source)?.[1] ?? -1);
  const sources = [...new Set(data.codecs.flatMap((codec) => Object.keys(codec.by_source)))]
      .sort((one, other) => orderOf(one) - orderOf(other));
  const share = (codec, source) => (codec.by_source[source] ?? 0) / Math.max(data.text_bytes, 1);
  const shares = data.codecs.flatMap((codec) => sources.map((source) => share(codec, source)));
  const [plot, y] = plotFrame(Math.max(0, ...shares), 'Bits per byte by order or source');
  const slot = (PLOT.right - PLOT.left) / sources.length;
  const width = (0.8 * slot) / data.codecs.length;
  sources.forEach((source, place) => {
    const left = PLOT.left + place * slot;
    const named = orderOf(source) < 0;
    // Names take turns between two rows, where one would be crowded.
    plot.append(axisLabel(left + slot / 2, named ? source : orderOf(source),
                          named && slot < 50 ? place % 2 : 0));
    data.codecs.forEach((codec, index) => {
      const top = y(share(codec, source));
      const bits = grouped(Math.round(codec.by_source[source] ?? 0));
      plot.append(svg('rect', {
        x: left + 0.1 * slot + index * width, y: top, width, height: PLOT.bottom - top,
        fill: codecColour(index),
      }, svg('title', {}, `${codec.name}, ${source}: ${bits} bits`)));
    });
  });
  return plot;
}

// `series` has a list of {x, y, note} for each codec.
function linePlot(series, description) {
  const points = series.flat();
  const [plot, y] = plotFrame(Math.max(0, ...points.map((point) => point.y)), description);
  const widest = Math.max(1, ...points.map((point) => point.x));
  const x = (value) => PLOT.left + (value / widest) * (PLOT.right - PLOT.left);
  for (const tick of ticksUpTo(widest, 1).filter((value) => value <= widest)) {
    plot.append(axisLabel(x(tick), tick.toLocaleString('en', {notation: 'compact'})));
  }
  series.forEach((line, index) => {
    const colour = codecColour(index);
    const corners = line.map((point) => `${x(point.x)},${y(point.y)}`);
    plot.append(svg('polyline', {points: corners.join(' '), stroke: colour}));
    for (const point of line) {
      const fill = line.length > 30 ? 'transparent' : colour;
      plot.append(svg('circle', {cx: x(point.x), cy: y(point.y), r: 2.5, fill},
                      svg('title', {}, point.note)));
    }
  });
  return plot;
}

function wordPlot(data) {
  return linePlot(data.codecs.map((codec) => codec.by_word_length.map((cost) => ({
    x: cost.letters,
    y: cost.mean_bits,
    note: `${codec.name}: ${cost.mean_bits} bits, the mean of ${grouped(cost.words)} words`,
  }))), 'Bits per word by its number of letters');
}

function profilePlot(data) {
  return linePlot(data.codecs.map((codec) => codec.profile.map(([offset, bits]) => ({
    x: offset,
    y: bits,
    note: `${codec.name}: ${bits} bits per byte from byte ${grouped(offset)}`,
  }))), 'Bits per byte along the text');
}
