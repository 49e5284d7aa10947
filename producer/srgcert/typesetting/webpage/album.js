
const drawings = JSON.parse(element("drawings").textContent);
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
  return svg("line", { x1, y1, x2, y2, class: `stroke-${((stroke - 1) % drawings.strokes) + 1}` });
}

// Where the strokes repeat, each line also bears its number, off the centre where others cross.
function label([x1, y1], [x2, y2], stroke, legend) {
  if (legend.length - 1 <= drawings.strokes) return [];
  const transform = `translate(${x1 + 0.4 * (x2 - x1)} ${y1 + 0.4 * (y2 - y1)})`;
  const parts = [svg("circle", { r: 4.5 }), svg("text", {}, stroke)];
  return [svg("g", { class: "colour", transform }, ...parts)];
}

function drawGraph([points, ...strokes], legend) {
  const radius = points > 1 ? 26 : 0;
  const places = Array.from({ length: points }, (_, i) => {
    const angle = (2 * Math.PI * i) / points;
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
  const edges = places
    .flatMap((_, i) => Array.from({ length: i }, (_, j) => [j, i]))
    .map((pair, position) => [...pair, strokes[position]])
    .filter(([, , stroke]) => stroke > 0);
  const words = edges.map(([i, j, stroke]) => `${i} and ${j}: ${legend[stroke]}`);
  return svg(
    "svg",
    { viewBox: "-32 -32 64 64", role: "img" },
    svg("title", {}, words.join("; ") || "no lines"),
    ...edges.map(([i, j, stroke]) => line(places[i], places[j], stroke)),
    ...edges.flatMap(([i, j, stroke]) => label(places[i], places[j], stroke, legend)),
    ...places.map(([cx, cy]) => svg("circle", { cx, cy, r: 3 })),
  );
}

function drawShape(sheet, [number, shape]) {
  const tags = Object.entries(sheet.tags)
    .map(([tag, bearers], place) => ({ tag, bearers, style: `tag-${place}` }))
    .filter(({ bearers }) => bearers.includes(number));
  const words = [...(drawings.shapes[shape][0] ? [] : ["empty"]), ...tags.map(({ tag }) => tag)];
  return html(
    "div",
    ["shape", ...tags.map(({ style }) => style)].join(" "),
    drawGraph(drawings.shapes[shape], sheet.legend),
    String(number),
    ...words.map((word) => html("div", "", word)),
  );
}

// A large group is drawn only when it is opened.
function drawGroup(sheet, low, high) {
  const within = (size) => low <= size && size <= high;
  const members = drawings.lists[sheet.list].filter(([, s]) => within(drawings.shapes[s][0]));
  const total = sheet.counts.slice(low, high + 1).reduce((a, b) => a + b);
  const notes = [`${total} ${drawings.noun}${total === 1 ? "" : "s"}`];
  if (members.length < total) notes.push(`${members.length} of them drawn`);
  for (const [tag, bearers] of Object.entries(sheet.tags)) {
    const many = members.filter(([number]) => bearers.includes(number)).length;
    if (many) notes.push(`${many} marked ${tag}`);
  }
  const title = low < high ? `Up to ${high} points ` : `${high} points `;
  const grid = html("div", "shapes");
  const summary = html("summary", "", title, html("span", "muted", `(${notes.join(", ")})`));
  const group = html("details", "", summary, grid);
  group.addEventListener("toggle", () => {
    if (!grid.firstChild) grid.append(...members.map((member) => drawShape(sheet, member)));
  });
  group.open = low === 0 || (members.length > 0 && members.length <= OPEN_UP_TO);
  return group;
}

function legendItem(meaning, stroke, legend) {
  if (stroke === 0) return meaning ? [html("li", "", `no line: ${meaning}`)] : [];
  const attributes = { viewBox: "0 0 40 14", role: "img", "aria-label": "line:" };
  const ends = [[2, 7], [38, 7]];
  const sample = svg("svg", attributes, line(...ends, stroke), ...label(...ends, stroke, legend));
  return [html("li", "", sample, meaning)];
}

function showSheet(index) {
  const sheet = drawings.sheets[index];
  element("chosen").value = index;
  element("statement").textContent = sheet.statement;
  element("remark").textContent = sheet.remark;
  element("legend").replaceChildren(...sheet.legend.flatMap(legendItem));
  const largest = sheet.counts.length - 1;
  const groups = largest < 0 ? [] : [drawGroup(sheet, 0, Math.min(4, largest))];
  for (let size = 5; size <= largest; size++) groups.push(drawGroup(sheet, size, size));
  element("graphs").replaceChildren(...groups);
}

drawings.sheets.forEach((sheet, index) => element("chosen").add(new Option(sheet.title, index)));
for (const link of document.querySelectorAll("a[data-sheet]")) {
  link.addEventListener("click", () => showSheet(link.dataset.sheet));
}
element("chosen").addEventListener("change", (event) => showSheet(event.target.value));
showSheet(drawings.first);
