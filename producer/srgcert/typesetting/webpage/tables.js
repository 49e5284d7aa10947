"use strict";

const element = (id) => document.getElementById(id);

// Runs of digits compare by value, so (288,...) precedes (1344,...).
const collator = new Intl.Collator("en", { numeric: true });

// In a column of numbers, "at least 15" goes with 15.
function sortingText(cell) {
  return cell.matches(".number") ? cell.textContent.replace(/^[a-z ]+/, "") : cell.textContent;
}

function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const text = (row) => sortingText(row.cells[heading.cellIndex]);
  const emptyLast = (a, b) => !text(a) - !text(b);
  body.append(
    ...[...body.rows].sort((a, b) => emptyLast(a, b) || sign * collator.compare(text(a), text(b))),
  );
}

for (const button of document.querySelectorAll(".sortable th button")) {
  button.addEventListener("click", () => sortBy(button.parentElement));
}
