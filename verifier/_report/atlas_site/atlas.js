// The map, the details of the chosen class, and the plot of its order.
"use strict";

const KINDS = {
  catalog: ["#1b7f5c", "complete catalog"],
  exact: ["#8fd19e", "exact minimum"],
  equitable: ["#d3ecc9", "exact minimum by the theorem"],
  dense: ["#d9d2f0", "conjecture certified, and covered by the theorem"],
  certified: ["#a9cbe8", "conjecture certified"],
  record: ["#d55e00", "certified, with a best known graph"],
  unknown: ["#dddddd", "not settled"],
};
const RULES = {
  t: "a tree: the path is the only minimizer",
  r: "regular: the minimizers are the regular graphs",
  j: "a join: in a minimizer, each vertex of one degree is adjacent to all of the other",
  e: "equitable: a minimizer has two cells",
  d: "dense enough for the conjecture to hold",
  "-": "does not cover this class",
};
const MOST_DRAWN = 12;
const MOST_CELLS_SHOWN = 20;
const MARGIN = { left: 70, top: 6, right: 6, bottom: 44 };
const byId = (id) => document.getElementById(id);
const map = byId("map");
let chosen = { n: 10, m: 24 };

const mostEdges = (n) => (n * (n - 1)) / 2;
const classCount = (n) => mostEdges(n) - n + 2;
const entryOf = (n, m) => ATLAS.classes[`${n},${m}`];
const ruleOf = (n, m) => ATLAS.rules[n][m - n + 1];

function kindWithoutData(n, m) {
  if ("trje".includes(ruleOf(n, m))) return "equitable";
  if (!ATLAS.certifiedOrders.includes(n)) return "unknown";
  return ruleOf(n, m) === "d" ? "dense" : "certified";
}

const kindOf = (n, m) => entryOf(n, m)?.kind ?? kindWithoutData(n, m);

// The cells' sizes and neighbour counts in a minimizer, where the theorem gives them.
function theoremQuotient(n, m) {
  const d = Math.floor((2 * m) / n), k = 2 * m - d * n, l = n - k;
  if (ruleOf(n, m) === "r") return { sizes: [n], matrix: [[d]] };
  if (ruleOf(n, m) === "j") return { sizes: [k, l], matrix: [[d + 1 - l, l], [k, d - k]] };
  if (ruleOf(n, m) !== "e") return null;
  const [p, D, q, E] = k * (d + 1) <= l * d ? [k, d + 1, l, d] : [l, d, k, d + 1];
  return { sizes: [p, q], matrix: [[0, D], [(p * D) / q, E - (p * D) / q]] };
}

function theoremMinimum(n, m) {
  if (ruleOf(n, m) === "t") return 2 * Math.cos(Math.PI / (n + 1));
  const matrix = theoremQuotient(n, m)?.matrix;
  if (matrix?.length !== 2) return matrix?.[0][0];
  const [[a, b], [c, e]] = matrix;
  return (a + e + Math.sqrt((a - e) ** 2 + 4 * b * c)) / 2;
}

// Proposition 2 of the paper.
function bounds(n, m) {
  const d = Math.floor((2 * m) / n), k = 2 * m - d * n;
  return [Math.sqrt(d * d + (k * (2 * d + 1)) / n), Math.min((d - 1 + Math.sqrt((d + 1) ** 2 + 4 * k)) / 2, d + 1)];
}

function add(parent, tag, text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

function fillLegend(id, items) {
  byId(id).replaceChildren();
  for (const [colour, label] of items) {
    const item = add(byId(id), "li");
    add(item, "span").style.background = colour;
    item.append(label);
  }
}

// x, y, width and height on the canvas.
function cellOf(n, m) {
  const height = (map.height - MARGIN.top - MARGIN.bottom) / (byId("zoom").value - 1);
  const width = (map.width - MARGIN.left - MARGIN.right) / classCount(n);
  return [MARGIN.left + (m - n + 1) * width, MARGIN.top + (n - 2) * height, width, height];
}

function drawMap() {
  const pen = map.getContext("2d"), last = Number(byId("zoom").value);
  pen.clearRect(0, 0, map.width, map.height);
  pen.font = "22px system-ui, sans-serif";
  pen.textBaseline = "middle";
  pen.textAlign = "right";
  for (let n = 2; n <= last; n++) {
    const [, y, width, height] = cellOf(n, n - 1), gap = height > 12 ? 2 : 1;
    const sizes = Array.from({ length: classCount(n) }, (_, i) => n - 1 + i);
    const paint = (m, kind, narrowest) => {
      pen.fillStyle = KINDS[kind][0];
      pen.fillRect(cellOf(n, m)[0], y, width > 6 ? width - gap : narrowest, height - gap);
    };
    for (const m of sizes) paint(m, kindWithoutData(n, m), Math.max(width, 1));
    if (!byId("theorem").checked) {
      for (const m of sizes.filter((size) => entryOf(n, size))) paint(m, kindOf(n, m), 6);
    }
    pen.fillStyle = "#4a5562";
    if (last <= 30 || n % 10 === 0) pen.fillText(n, MARGIN.left - 10, y + height / 2);
  }
  pen.fillText("complete graph", map.width - MARGIN.right, map.height - 18);
  pen.textAlign = "left";
  pen.fillText("n", 4, map.height / 2);
  pen.fillText("tree", MARGIN.left, map.height - 18);
  pen.fillText("m →", map.width / 2, map.height - 18);
  if (chosen.n > last) return;
  const [x, y, width, height] = cellOf(chosen.n, chosen.m);
  pen.lineWidth = 4;
  pen.strokeRect(x - 1, y - 1, Math.max(width, 8), height);
}

function classAt(event) {
  const box = map.getBoundingClientRect(), scale = map.width / box.width;
  const x = (event.clientX - box.left) * scale, y = (event.clientY - box.top) * scale;
  const n = 2 + Math.floor((y - MARGIN.top) / cellOf(2, 1)[3]);
  if (n < 2 || n > byId("zoom").value || x < MARGIN.left) return null;
  const width = cellOf(n, n - 1)[2];
  const m = Math.min(n - 1 + Math.floor((x - MARGIN.left) / width), mostEdges(n));
  // A highlighted class is drawn wider than its true cell, so it takes the clicks near it.
  for (let reach = 0; width <= 6 && reach <= 8 / width; reach++) {
    const near = [m - reach, m + reach].find((size) => entryOf(n, size));
    if (near) return { n, m: near };
  }
  return { n, m };
}

function quotientOfGraph(graph6, n) {
  const lists = neighbourLists(graph6, n), cells = refinementCells(lists);
  const numbers = [...new Set(cells)].sort((a, b) => a - b);
  const counts = (vertices) => numbers.map((cell) => vertices.filter((v) => cells[v] === cell).length);
  return { sizes: counts([...lists.keys()]), matrix: numbers.map((cell) => counts(lists[cells.indexOf(cell)])) };
}

function showQuotient(quotient, whose) {
  const table = byId("quotient");
  table.replaceChildren();
  if (!quotient || quotient.sizes.length > MOST_CELLS_SHOWN) return;
  add(table, "caption", `Quotient of ${whose}: each vertex's neighbours in each cell`);
  const addRow = (tag, texts) => texts.reduce((row, text) => add(row, tag, text).parentNode, add(table, "tr"));
  addRow("th", ["cell", "size", ...[...quotient.sizes.keys()].map(cellName)]);
  quotient.matrix.forEach((row, cell) => {
    addRow("td", [cellName(cell), quotient.sizes[cell], ...row.map((count) => count || "·")]);
  });
}

function showDetails() {
  const { n, m } = chosen, entry = entryOf(n, m) ?? { graphs: [], rho: theoremMinimum(n, m) };
  const [low, high] = bounds(n, m);
  const outwards = `[${(Math.floor(low * 1e9) / 1e9).toFixed(9)}, ${(Math.ceil(high * 1e9) / 1e9).toFixed(9)}]`;
  const exact = ["catalog", "exact", "equitable"].includes(kindOf(n, m));
  const count = entry.atLeast ? `at least ${entry.atLeast}` : entry.count;
  const facts = [
    ["Known", KINDS[kindOf(n, m)][1]],
    [exact ? "Minimum ρ" : "Best known ρ", entry.rho?.toFixed(10)],
    ["Threshold 1/ρ", entry.rho && (1 / entry.rho).toFixed(10)],
    ["Proven interval", entry.interval],
    ["Polynomial", entry.polynomial],
    ["Minimizers", count],
    ["The theorem", RULES[ruleOf(n, m)]],
    ["Proposition 2", outwards],
    ["For more", entry.kind !== "catalog" && `minimizers catalog ${n} ${m}`],
  ];
  byId("name").textContent = `H(${n},${m})`;
  byId("facts").replaceChildren();
  for (const [name, value] of facts.filter(([, value]) => value)) {
    add(byId("facts"), "dt", name);
    add(byId("facts"), "dd", value);
  }
  const drawn = entry.graphs.slice(0, MOST_DRAWN), d = Math.floor((2 * m) / n);
  byId("caption").textContent = !drawn.length ? "No graph of this class is stored."
    : count ? `Minimizers drawn: ${drawn.length} of ${count}.`
    : exact ? "A minimizer; there may be others." : "A good graph, not proven to be a minimizer.";
  const degrees = drawn.length ? ((2 * m) % n ? [d, d + 1] : [d]) : [];
  const keys = degrees.map((degree, i) => [DEGREE_COLOURS[i], `degree ${degree}`]);
  if (degrees.length > 1 && 2 * m >= SHAPELESS_FROM * n) {
    keys.push([CELL_COLOUR, "a cell"], [FAINT_COLOUR, "all edges between two cells"]);
  }
  fillLegend("degree-legend", keys);
  if (drawn.length) showQuotient(quotientOfGraph(drawn[0], n), "the first graph");
  else showQuotient(theoremQuotient(n, m), "a minimizer");
  byId("drawings").replaceChildren();
  for (const graph6 of drawn) drawGraph(byId("drawings"), graph6, n, m);
  byId("codes").hidden = !drawn.length;
  byId("graph6").value = entry.graphs.join("\n");
  byId("copy").textContent = "Copy";
}

// All three curves hug the average degree, so the plot shows their height above it.
function drawPlot() {
  const { n } = chosen, plot = byId("plot");
  const sizes = Array.from({ length: classCount(n) }, (_, i) => n - 1 + i);
  const above = (m, value) => Math.max(value - (2 * m) / n, 1e-5);
  const x = (m) => 50 + (640 * (m - n + 1)) / Math.max(sizes.length - 1, 1);
  const y = (m, value) => 10 - 40 * Math.log10(above(m, value));
  plot.replaceChildren();
  byId("plot-title").textContent = `Order ${n}: the minimum and its bounds, less the average degree 2m/n`;
  ["1", "0.1", "0.01", "0.001", "0.0001", "≈ 0"].forEach((label, i) => {
    svgElement(plot, "path", { d: `M50,${10 + 40 * i}H690`, stroke: "#e6e9ec" });
    svgElement(plot, "text", { x: 44, y: 14 + 40 * i, "text-anchor": "end" }, label);
  });
  for (const m of new Set([0, 1, 2, 3, 4].map((i) => sizes[Math.round((i * (sizes.length - 1)) / 4)]))) {
    const anchor = m === mostEdges(n) ? "end" : "middle";
    svgElement(plot, "text", { x: x(m), y: 232, "text-anchor": anchor }, `m = ${m}`);
  }
  const series = [["#8896a5", "lower bound"], ["#e69f00", "upper bound"], ["#1b7f5c", "minimum, or best known"]];
  for (const side of [0, 1]) {
    const points = sizes.map((m) => `${x(m)},${y(m, bounds(n, m)[side])}`).join(" ");
    svgElement(plot, "polyline", { points, fill: "none", stroke: series[side][0] });
  }
  for (const m of sizes.filter((size) => entryOf(n, size))) {
    const entry = entryOf(n, m), r = m === chosen.m ? 5 : n > 15 && n <= 30 ? 1.5 : 2.5;
    svgElement(plot, "circle", { cx: x(m), cy: y(m, entry.rho), r, fill: series[2][0] });
  }
  fillLegend("plot-legend", series);
}

function choose(n, m) {
  const validOrder = Number.isInteger(n) && n >= 2 && n <= ATLAS.lastOrder;
  const valid = validOrder && Number.isInteger(m) && m >= n - 1 && m <= mostEdges(n);
  byId("problem").textContent = valid ? ""
    : validOrder ? `For n = ${n}, m must be between ${n - 1} and ${mostEdges(n)}.`
    : `n must be between 2 and ${ATLAS.lastOrder}.`;
  if (!valid) return;
  chosen = { n, m };
  byId("n").value = n;
  byId("m").value = m;
  if (n > byId("zoom").value) byId("zoom").value = n <= 30 ? 30 : ATLAS.lastOrder;
  history.replaceState(null, "", `#${n},${m}`);
  drawMap();
  showDetails();
  drawPlot();
}

function followAddress() {
  if (location.hash) choose(...location.hash.slice(1).split(",").map(Number));
}

for (const last of new Set([12, 30, ATLAS.lastOrder])) add(byId("zoom"), "option", last);
byId("zoom").value = 30;
byId("zoom").onchange = byId("theorem").onchange = drawMap;
byId("picker").onsubmit = (event) => {
  event.preventDefault();
  choose(byId("n").valueAsNumber, byId("m").valueAsNumber);
};
map.onclick = (event) => {
  const target = classAt(event);
  if (target) choose(target.n, target.m);
};
map.onmousemove = (event) => {
  const target = classAt(event);
  map.title = target ? `H(${target.n},${target.m})` : "";
};
map.onkeydown = (event) => {
  const step = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
  if (!step) return;
  event.preventDefault();
  const n = Math.min(Math.max(chosen.n + step[0], 2), ATLAS.lastOrder);
  choose(n, Math.min(Math.max(chosen.m + step[1], n - 1), mostEdges(n)));
};
byId("copy").onclick = () => {
  byId("graph6").select(); // unlike the clipboard API, this also works over plain HTTP
  byId("copy").textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl-C";
};
window.onhashchange = followAddress;
fillLegend("legend", Object.entries(KINDS)
  .filter(([kind]) => kind !== "unknown" || ATLAS.certifiedOrders.length < ATLAS.lastOrder - 1)
  .map(([, item]) => item));
const address = location.hash;
choose(chosen.n, chosen.m);
if (address) choose(...address.slice(1).split(",").map(Number));
