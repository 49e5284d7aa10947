
const drawings = JSON.parse(element("drawings").textContent);
const STROKE_STYLES = 5;
const OPEN_UP_TO = 40;

function html(name, className, ...children) {
  const node = Object.assign(document.createElement(name), { className });
  node.append(...children);
  return node;
}

function svg(name, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.append(...children);
  return node;
}

function line([x1, y1], [x2, y2], stroke) {
  return svg("line", { x1, y1, x2, y2, class: `stroke-${((stroke - 1) % STROKE_STYLES) + 1}` });
}

function drawGraph([points, ...strokes], legend) {
  const radius = points > 1 ? 40 : 0;
  const places = Array.from({ length: points }, (_, i) => {
    const angle = (2 * Math.PI * i) / points;
    return [50 + radius * Math.sin(angle), 50 - radius * Math.cos(angle)];
  });
  const edges = places
    .flatMap((_, i) => Array.from({ length: i }, (_, j) => [j, i]))
    .map((pair, position) => [...pair, strokes[position]])
    .filter(([, , stroke]) => stroke > 0);
  const words = edges.map(([i, j, stroke]) => `${i} and ${j}: ${legend[stroke]}`);
  return svg(
    "svg",
    { viewBox: "0 0 100 100", role: "img" },
    svg("title", {}, words.join("; ") || "no lines"),
    ...edges.map(([i, j, stroke]) => line(places[i], places[j], stroke)),
    ...places.map(([cx, cy]) => svg("circle", { cx, cy, r: 5 })),
  );
}

function drawType(proof, [type, shape]) {
  const roles = drawings.shapes[shape][0] === 0 ? ["empty"] : [];
  if (proof.references.includes(type)) roles.push("reference");
  if (proof.singular.includes(type)) roles.push("singular");
  if (proof.counted === type) roles.push("counted");
  const picture = drawGraph(drawings.shapes[shape], proof.legend);
  const tags = roles.map((role) => html("div", "", role));
  return html("div", ["type", ...roles].join(" "), picture, String(type), ...tags);
}

// A large group is drawn only when it is opened.
function drawGroup(proof, low, high) {
  const within = (size) => low <= size && size <= high;
  const members = drawings.lists[proof.list].filter(([, s]) => within(drawings.shapes[s][0]));
  const total = proof.counts.slice(low, high + 1).reduce((a, b) => a + b);
  const singular = members.filter(([type]) => proof.singular.includes(type)).length;
  const notes = [`${total} type${total === 1 ? "" : "s"}`];
  if (members.length < total) notes.push(`${members.length} of them drawn`);
  if (singular) notes.push(`${singular} singular`);
  if (members.some(([type]) => type === proof.counted)) notes.push("1 counted");
  const title = low < high ? `Up to ${high} points ` : `${high} points `;
  const grid = html("div", "types");
  const summary = html("summary", "", title, html("span", "muted", `(${notes.join(", ")})`));
  const group = html("details", "", summary, grid);
  group.addEventListener("toggle", () => {
    if (!grid.firstChild) grid.append(...members.map((member) => drawType(proof, member)));
  });
  group.open = low === 0 || (members.length > 0 && members.length <= OPEN_UP_TO);
  return group;
}

function legendItem(meaning, stroke) {
  if (stroke === 0) return html("li", "", `no line: ${meaning}`);
  const attributes = { viewBox: "0 0 40 20", role: "img", "aria-label": "line:" };
  return html("li", "", svg("svg", attributes, line([3, 10], [37, 10], stroke)), meaning);
}

function showProof(index) {
  const proof = drawings.proofs[index];
  const { statement, sha256, solver } = certificates[index].dataset;
  element("chosen").value = index;
  element("statement").textContent = statement;
  element("sha256").textContent = sha256;
  element("solver").textContent = solver && `. Solver, as the file states it: ${solver}`;
  element("legend").replaceChildren(...proof.legend.map(legendItem));
  const largest = proof.counts.length - 1;
  const groups = [drawGroup(proof, 0, Math.min(4, largest))];
  for (let size = 5; size <= largest; size++) groups.push(drawGroup(proof, size, size));
  element("graphs").replaceChildren(...groups);
}

certificates.forEach((row, index) => {
  element("chosen").add(new Option(row.lastElementChild.textContent, index));
  row.querySelector('[href="#proof"]').addEventListener("click", () => showProof(index));
});
element("chosen").addEventListener("change", (event) => showProof(event.target.value));
showProof(Math.max(0, certificates.findIndex((row) => row.dataset.result === "excluded")));
