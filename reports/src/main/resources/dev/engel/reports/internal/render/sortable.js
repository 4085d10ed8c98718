// Makes each sortable table sort by a click on a heading, and lets a long one be filtered. Empty cells go last.
document.querySelectorAll(".sortable").forEach(function (box) {
  const body = box.querySelector("tbody");
  const rows = Array.from(body.rows);
  const headings = Array.from(box.querySelectorAll("thead th"));
  headings.forEach(function (heading, column) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", function () {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      const words = heading.classList.contains("words");
      const text = row => row.cells[column].textContent;
      const number = row => parseFloat(text(row).replace("−", "-"));
      const empty = row => (words ? text(row) === "" : isNaN(number(row)));
      headings.forEach(other => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      body.append(...rows.slice().sort((a, b) => empty(a) - empty(b)
        || sign * (words ? text(a).localeCompare(text(b), "en", { numeric: true }) : number(a) - number(b) || 0)));
    });
  });
  if (box.classList.contains("long")) {
    const filter = document.createElement("input");
    filter.type = "search";
    filter.placeholder = "Filter the " + rows.length + " rows";
    filter.setAttribute("aria-label", filter.placeholder);
    filter.addEventListener("input", () => rows.forEach(row => {
      row.hidden = !row.textContent.toLowerCase().includes(filter.value.toLowerCase());
    }));
    box.prepend(filter);
  }
});
