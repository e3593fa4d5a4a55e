// Interval and arc models, ranges of places, and small graphs.

const LETTER_WIDTH = 8; // pixels; generous for the labels' font
const LAYOUT_ROUNDS = 300; // ample for the few dozen vertices that are drawn

const nameWidth = (names) =>
  LETTER_WIDTH * Math.max(0, ...names.map((name) => clipped(name).length)) + 10;

function spansFigure({ heading, names, starts, ends, length, dots, isNamed = names.length <= MOST_NAMED }) {
  const tall = isNamed ? (dots ? 12 : 16) : 2;
  const left = isNamed ? nameWidth(names) : 0;
  const unit = Math.min((1.6 * GRID_SIDE) / length, 60);
  const width = left + length * unit + (dots && isNamed ? 18 * LETTER_WIDTH : 2);
  const svg = shape(null, "svg", { width, height: names.length * tall });
  names.forEach((name, row) => {
    const [start, end, y] = [starts[row], ends[row], row * tall];
    const lane = shape(svg, "g", {});
    shape(lane, "rect", { class: "lane", x: 0, y, width, height: tall });
    if (isNamed) shape(lane, "text", { x: left - 6, y: y + tall - 3, "text-anchor": "end" }, clipped(name));
    // Bars stop short of their last unit's edge, so that only those that meet overlap.
    const [from, to] = [start + 0.15, end + 0.85];
    for (const [one, other] of start <= end ? [[from, to]] : [[from, length], [0, to]]) {
      const size = { width: Math.max((other - one) * unit, 1), height: 0.7 * tall };
      shape(lane, "rect", { x: left + one * unit, y: y + 0.15 * tall, ...size });
    }
    if (dots) shape(lane, "circle", { cx: left + (dots[row] + 0.5) * unit, cy: y + tall / 2, r: tall / 4 + 0.5 });
    const told = dots ? `place ${dots[row] + 1}, range ${start + 1} to ${end + 1}` : `[${start}, ${end}]`;
    if (dots && isNamed) {
      const range = `${dots[row] + 1} (${start + 1} to ${end + 1})`;
      shape(lane, "text", { x: left + length * unit + 6, y: y + tall - 3 }, range);
    }
    onHover(lane, () => `${name}\n${told}`);
  });
  return figure(heading, svg);
}

// Stress majorisation from a ring: distances on the page approach those in the graph.
function layout(count, edges) {
  const all = [...Array(count).keys()];
  const apart = all.map((u) => all.map((v) => (u === v ? 0 : Infinity)));
  for (const [u, v] of edges) apart[u][v] = apart[v][u] = 1;
  for (const via of all)
    for (const u of all)
      for (const v of all) apart[u][v] = Math.min(apart[u][v], apart[u][via] + apart[via][v]);
  const beyond = Math.max(...apart.flat().filter(Number.isFinite)) + 1;
  const angles = all.map((u) => (2 * Math.PI * u) / count);
  const points = angles.map((angle) => [count * Math.cos(angle), count * Math.sin(angle)]);
  for (let round = 0; round < LAYOUT_ROUNDS; round++) {
    for (const u of all) {
      let [x, y, total] = [0, 0, 0];
      for (const v of all) {
        if (u === v) continue;
        const wanted = Math.min(apart[u][v], beyond);
        const [dx, dy] = [points[u][0] - points[v][0], points[u][1] - points[v][1]];
        const [stretch, weight] = [wanted / (Math.hypot(dx, dy) || 1), wanted ** -2];
        x += weight * (points[v][0] + stretch * dx);
        y += weight * (points[v][1] + stretch * dy);
        total += weight;
      }
      points[u] = [x / total, y / total];
    }
  }
  return points;
}

function graphFigure({ heading, names, edges }) {
  const points = layout(names.length, edges);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const extent = (values) => Math.max(...values) - Math.min(...values);
  const scale = Math.min(200 + 10 * names.length, GRID_SIDE) / Math.max(extent(xs), extent(ys));
  const [side, top] = [nameWidth(names) + 8, 16];
  const x = xs.map((value) => side + (value - Math.min(...xs)) * scale);
  const y = ys.map((value) => top + (value - Math.min(...ys)) * scale);
  const [width, height] = [extent(x) + 2 * side, extent(y) + 2 * top];
  const svg = shape(null, "svg", { width, height });
  for (const [u, v] of edges) shape(svg, "line", { x1: x[u], y1: y[u], x2: x[v], y2: y[v] });
  names.forEach((name, u) => {
    const vertex = shape(svg, "g", {});
    const isLeft = x[u] < width / 2;
    const place = { x: x[u] + (isLeft ? -10 : 10), y: y[u] + (y[u] < height / 2 ? -3 : 11) };
    shape(vertex, "circle", { cx: x[u], cy: y[u], r: 7 });
    shape(vertex, "text", { ...place, "text-anchor": isLeft ? "end" : "start" }, clipped(name));
    onHover(vertex, () => name);
  });
  return figure(heading, svg);
}
