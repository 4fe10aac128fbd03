// Drawing one graph from its graph6 string.
"use strict";

const DEGREE_COLOURS = ["#0072b2", "#e69f00"];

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

// Dense graphs stay on a circle, sorted by degree; sparse ones relax by stress majorization.
function layout(lists, m) {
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
  const lists = neighbourLists(graph6, n), points = layout(lists, m);
  const svg = svgElement(parent, "svg", { viewBox: "-1.12 -1.12 2.24 2.24", role: "img" });
  svgElement(svg, "title", {}, graph6);
  const d = lists.flatMap((list, v) => list.filter((u) => u < v).map((u) => `M${points[u]}L${points[v]}`));
  svgElement(svg, "path", { d: d.join(""), stroke: "#778", "stroke-width": Math.min(0.014, 0.08 / Math.sqrt(m)) });
  points.forEach(([cx, cy], v) => {
    const fill = DEGREE_COLOURS[lists[v].length - Math.floor((2 * m) / n)] ?? "#b3261e";
    svgElement(svg, "circle", { cx, cy, r: Math.min(0.08, 0.25 / Math.sqrt(n)), fill });
  });
}
