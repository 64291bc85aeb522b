// Sorts the tables of candidates by a column: upwards, downwards, and then in the order of the recommendation again.
"use strict";

for (const table of document.querySelectorAll(".candidates table:not([data-sortable])")) {
  table.dataset.sortable = "";
  const rows = [...table.tBodies[0].rows];
  const headings = [...table.querySelectorAll("thead th:not(.choice)")];
  const compareTexts = new Intl.Collator(undefined, { numeric: true }).compare;

  const sort = (column, sign) => {
    const keys = new Map(rows.map((row) => [row, JSON.parse(row.dataset.keys)[column]]));
    const known = rows.filter((row) => !sign || keys.get(row) !== null);
    const compare = (a, b) => (typeof a === "string" ? compareTexts(a, b) : a - b);
    if (sign) known.sort((a, b) => sign * compare(keys.get(a), keys.get(b)));
    table.tBodies[0].append(...known, ...rows.filter((row) => !known.includes(row)));
    for (const heading of headings) heading.removeAttribute("aria-sort");
    if (sign) headings[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  };

  // A phone has no room for all the headings, and gets a list of them.
  const list = document.createElement("select");
  list.className = "form-select form-select-sm sort-by";
  list.setAttribute("aria-label", table.dataset.sortLabel);
  list.add(new Option(`${table.dataset.sortLabel} …`, ""));
  list.addEventListener("change", () => sort(Number(list.value), list.value ? 1 : 0));
  table.parentNode.before(list);

  headings.forEach((heading, column) => {
    list.add(new Option(heading.textContent.trim(), column));
    const button = document.createElement("button");
    button.type = "button";
    button.className = "sort";
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sort(column, { ascending: -1, descending: 0 }[heading.getAttribute("aria-sort")] ?? 1));
    heading.append(button);
  });
}
