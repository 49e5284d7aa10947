"use strict";

const element = (id) => document.getElementById(id);

// Rows in the order of the page's source, which is also the order of the drawings.
const certificates = [...element("certificates").tBodies[0].rows];

// Runs of digits compare by value, so (288,...) precedes (1344,...).
const collator = new Intl.Collator("en", { numeric: true });

function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const cell = (row) => row.cells[heading.cellIndex];
  const text = (row) => cell(row).dataset.order ?? cell(row).textContent;
  const emptyLast = (a, b) => !text(a) - !text(b);
  body.append(
    ...[...body.rows].sort((a, b) => emptyLast(a, b) || sign * collator.compare(text(a), text(b))),
  );
}

for (const button of document.querySelectorAll(".sortable th button")) {
  button.addEventListener("click", () => sortBy(button.parentElement));
}

const choices = ["kind", "points", "result"];
const normal = (text) =>
  text.toLowerCase().replace(/,\s+/g, ",").replaceAll("srg(", "(").replaceAll("\u2212", "-");

// A short number occurs in many hashes by chance, so a hash must match from its start, at length.
function mentions(row, word) {
  const shown = [...row.cells].map((cell) => cell.textContent);
  const text = normal([...shown, row.dataset.statement].join(" "));
  return text.includes(word) || (word.length >= 6 && row.dataset.sha256.startsWith(word));
}

function filter() {
  const words = normal(element("filter").value).split(/\s+/);
  for (const row of certificates) {
    const chosen = choices.every((name) => ["", row.dataset[name]].includes(element(name).value));
    row.hidden = !(chosen && words.every((word) => mentions(row, word)));
  }
  const shown = certificates.filter((row) => !row.hidden).length;
  element("shown").textContent = `Showing ${shown} of ${certificates.length}.`;
}

for (const name of ["filter", ...choices]) element(name).addEventListener("input", filter);
window.addEventListener("pageshow", filter);
