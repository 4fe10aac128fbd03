// Drawing one graph from its graph6 string.
"use strict";

const DEGREE_COLOURS = ["#0072b2", "#e69f00"];
const CELL_COLOUR = "#e4e9f0", FAINT_COLOUR = "#66778870";
const SHAPELESS_FROM = 3; // average degree; sparser graphs are mostly paths, and keep their shape
const cellName = (cell) => (cell >= 26 ? cellName(Math.floor(cell / 26) - 1) : "") + String.fromCharCode(65 + (cell % 26));

function svgElement(parent, tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function neighbourLists(graph6, n) {
  const lists = Array.from({ length: n }, () => []);
  let bit = 6 * (n < 63 ? 1 : 4);
  for (let v = 1; v < n; v++) {
    for (let u = 0; u < v; u++, bit++) {
      if (((graph6.charCodeAt(Math.floor(bit / 6)) - 63) >> (5 - (bit % 6))) & 1) {
        lists[u].push(v);
        lists[v].push(u);
      }
    }
  }
  return lists;
}

function distancesFrom(lists, source) {
  const distance = lists.map(() => -1), queue = [source];
  distance[source] = 0;
  for (const v of queue) {
    for (const u of lists[v]) if (distance[u] < 0) { distance[u] = distance[v] + 1; queue.push(u); }
  }
  return distance;
}

// Each vertex's cell in the coarsest equitable partition, numbered by first vertices.
function refinementCells(lists) {
  let cells = lists.map(() => 0);
  for (let count = 1; ; ) {
    const marks = lists.map((list, v) => {
      const counts = new Array(count).fill(0);
      for (const u of list) counts[cells[u]]++;
      return String.fromCharCode(cells[v], ...counts);
    });
    const sorted = [...new Set(marks)].sort();
    if (sorted.length <= count) return cells.map((cell) => [...new Set(cells)].indexOf(cell));
    [cells, count] = [marks.map((mark) => sorted.indexOf(mark)), sorted.length];
  }
}

// The cells on a circle, each a ring of vertices on a disc [x, y, radius].
function layoutByCell(cells, sizes) {
  const onCircle = (angle, radius, [x, y] = [0, 0]) => [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  const rings = sizes.map((size) => (size > 1 ? 0.5 / Math.sin(Math.PI / size) : 0));
  const radii = rings.map((ring) => ring + 0.7), sum = (values) => values.reduce((a, b) => a + b, 0);
  const turns = radii.map((radius, i) => (2 * Math.PI * (sum(radii.slice(0, i)) + radius / 2)) / sum(radii));
  const needed = turns.flatMap((turn, i) => turns.slice(0, i).map((other, j) =>
    (radii[i] + radii[j]) / (2 * Math.sin((turn - other) / 2))));
  const centres = turns.map((turn) => onCircle(turn, (sizes.length > 2 && sizes.length < 8 ? 1.35 : 1.05) * Math.max(...needed)));
  const [low, high] = [-1, 1].map((side) => [0, 1].map((axis) =>
    side * Math.max(...centres.map((centre, i) => side * centre[axis] + radii[i]))));
  const spacing = 2 / Math.max(high[0] - low[0], high[1] - low[1]), placed = sizes.map(() => 0);
  const fitted = (point) => point.map((value, axis) => (value - (low[axis] + high[axis]) / 2) * spacing);
  const points = cells.map((cell) => fitted(
    onCircle(turns[cell] + (2 * Math.PI * (placed[cell]++ + 0.42)) / sizes[cell], rings[cell], centres[cell])));
  return { points, spacing, discs: centres.map((centre, i) => [...fitted(centre), (radii[i] - 0.15) * spacing]) };
}

// Dense graphs stay on a circle; sparse ones relax by stress majorization.
function layoutByShape(lists, m) {
  const n = lists.length, points = [];
  [...lists.keys()].sort((u, v) => lists[u].length - lists[v].length).forEach((v, place) => {
    points[v] = [Math.sin((2 * Math.PI * place) / n), -Math.cos((2 * Math.PI * place) / n)];
  });
  if (2 * m > Math.min((n * (n - 1)) / 2, 12 * n)) return points;
  points.forEach((point, v) => { point[0] += 0.3 * Math.sin(7 * v); }); // breaks the symmetry
  const distances = lists.map((_, v) => distancesFrom(lists, v));
  for (let round = 0; round < 200; round++) {
    points.forEach((point, v) => {
      let x = 0, y = 0, total = 0;
      points.forEach(([ox, oy], u) => {
        if (u === v) return;
        const wanted = distances[v][u], weight = wanted ** -2;
        const stretch = wanted / (Math.hypot(point[0] - ox, point[1] - oy) || 1);
        x += weight * (ox + stretch * (point[0] - ox));
        y += weight * (oy + stretch * (point[1] - oy));
        total += weight;
      });
      points[v] = [x / total, y / total];
    });
  }
  const [cx, cy] = [0, 1].map((axis) => points.reduce((sum, p) => sum + p[axis], 0) / n);
  const reach = Math.max(...points.map(([x, y]) => Math.hypot(x - cx, y - cy)));
  return points.map(([x, y]) => [(x - cx) / reach, (y - cy) / reach]);
}

function drawGraph(parent, graph6, n, m) {
  const lists = neighbourLists(graph6, n), cells = refinementCells(lists), sizes = [];
  for (const cell of cells) sizes[cell] = (sizes[cell] ?? 0) + 1;
  const grouped = sizes.length > 1 && 2 * m >= SHAPELESS_FROM * n;
  const { points, spacing, discs } = grouped ? layoutByCell(cells, sizes)
    : { points: layoutByShape(lists, m), spacing: Math.min(0.5, 5 / n), discs: [] };
  const svg = svgElement(parent, "svg", { viewBox: "-1.12 -1.12 2.24 2.24", role: "img" });
  svgElement(svg, "title", {}, graph6);
  for (const [cx, cy, r] of discs) svgElement(svg, "circle", { cx, cy, r, fill: CELL_COLOUR });
  const isFaint = (v, u) => grouped && sizes[cells[u]] * sizes[cells[v]] > 1
    && lists[v].filter((w) => cells[w] === cells[u]).length === sizes[cells[u]] - (cells[u] === cells[v]);
  for (const faint of [true, false]) {
    const d = lists.flatMap((list, v) => list.filter((u) => u < v && isFaint(v, u) === faint)
      .map((u) => `M${points[u]}L${points[v]}`));
    const width = Math.min(0.012, 0.05 / Math.sqrt(m));
    svgElement(svg, "path", { d: d.join(""), stroke: faint ? FAINT_COLOUR : "#333", "stroke-width": width });
  }
  const r = Math.min(0.27 * spacing, 0.08);
  points.forEach(([cx, cy], v) => {
    const fill = DEGREE_COLOURS[lists[v].length - Math.floor((2 * m) / n)] ?? "#b3261e";
    svgElement(svg, "circle", { cx, cy, r, fill });
    if (sizes.length === 1) return;
    const letter = { x: cx, y: cy + 0.45 * r, "font-size": 1.25 * r, fill: "#fff", "text-anchor": "middle" };
    svgElement(svg, "text", letter, cellName(cells[v]));
  });
}
