
const entries = [...element("register").tBodies[0].rows];
const menus = [...document.querySelectorAll("select[data-fact]")];
const isHash = (fact) => /^[0-9a-f]{64}$/.test(fact);
const normal = (text) =>
  text.toLowerCase().replace(/([,;])\s+/g, "$1").replaceAll("\u2212", "-");

// A short number occurs in many hashes by chance, so a hash must match from its start, at length.
function mentions(row, word) {
  const texts = [...[...row.cells].map((cell) => cell.textContent), ...Object.values(row.dataset)];
  return texts.some((text) =>
    isHash(text) ? word.length >= 6 && text.startsWith(word) : normal(text).includes(word),
  );
}

function filter() {
  // A name before a bracket, as in f(1,2), may be spelled otherwise in the table.
  const words = normal(element("filter").value).replace(/[a-z]+\(/g, "(").split(/\s+/);
  for (const row of entries) {
    const chosen = menus.every((menu) => ["", row.dataset[menu.dataset.fact]].includes(menu.value));
    row.hidden = !(chosen && words.every((word) => mentions(row, word)));
  }
  const shown = entries.filter((row) => !row.hidden).length;
  element("shown").textContent = `Showing ${shown} of ${entries.length}.`;
}

for (const control of [element("filter"), ...menus]) control.addEventListener("input", filter);
window.addEventListener("pageshow", filter);
