// A searchable, sortable table that keeps only one page of rows in the document.
// A column is {title, value(row), show(row)?, csv?, sorts?}; `csv` replaces it in a download.

const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

function csvCell(value) {
  let text = String(value ?? "");
  const isFormula = /^\s*[=+\-@]|^[\t\r]/.test(text) && !/^[+-]?\d+(\.\d+)?$/.test(text);
  if (typeof value === "string" && isFormula) text = `'${text}`;
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csv(columns, rows) {
  const fields = columns.flatMap((column) => Object.entries(column.csv ?? { [column.title]: column.value }));
  const lines = rows.map((row) => fields.map(([, value]) => value(row)));
  // The byte-order mark tells spreadsheets that this is UTF-8.
  return "\ufeff" + [fields.map(([title]) => title), ...lines].map((line) => line.map(csvCell).join(",") + "\r\n").join("");
}

function personColumn(title, personOf) {
  return {
    title,
    value: (row) => `${nameOf(personOf(row))} ${idOf(personOf(row))}`,
    show: (row) => personLabel(personOf(row)),
    csv: { [`${title} id`]: (row) => idOf(personOf(row)), [`${title} name`]: (row) => report.people[personOf(row)][1] },
  };
}

function plainCell(value) {
  if (typeof value === "boolean") return value ? "yes" : "";
  return typeof value === "number" ? numberText(value) : value ?? "";
}

function compare(a, b) {
  if (typeof a === "string" && typeof b === "string") return collator.compare(a, b);
  return a === b ? 0 : (a ?? -Infinity) < (b ?? -Infinity) ? -1 : 1;
}

function table({ name, rows, columns, open = null, opener = 0, pageSize = 25 }) {
  columns = columns.filter(Boolean);
  for (const column of columns) column.isNumber = rows.some((row) => typeof column.value(row) === "number");
  let ordered = rows, shown = rows, first = 0, texts = null;
  const body = element("tbody");
  const count = element("span", { class: "count", role: "status" });
  const search = element("input", { type: "search", placeholder: "Search", "aria-label": `Search the ${name}`, oninput: filter });
  const back = button("Previous", () => turn(-1)), forward = button("Next", () => turn(1));
  const headers = columns.map((column, place) => element(
    "th", { scope: "col", class: column.isNumber ? "number" : "" },
    column.sorts === false ? column.title : button(column.title, () => sort(place)),
  ));

  function filter() {
    const words = folded(search.value).split(/\s+/).filter(Boolean);
    if (words.length) {
      const searched = columns.filter((column) => !column.isNumber);
      texts ??= new Map(rows.map((row) => [row, folded(searched.map((one) => plainCell(one.value(row))).join(" "))]));
    }
    shown = ordered.filter((row) => words.every((word) => texts.get(row).includes(word)));
    first = 0;
    render();
  }

  function sort(place) {
    const { value, isNumber } = columns[place], before = headers[place].getAttribute("aria-sort");
    const descends = before ? before === "ascending" : isNumber;
    for (const header of headers) header.removeAttribute("aria-sort");
    headers[place].setAttribute("aria-sort", descends ? "descending" : "ascending");
    ordered = rows.map((row) => [value(row), row])
      .sort(([a], [b]) => (a === "") - (b === "") || (descends ? -1 : 1) * compare(a, b))
      .map(([, row]) => row);
    filter();
  }

  function turn(pages) {
    first += pages * pageSize;
    render();
    // A disabled button would drop the keyboard's focus.
    if (pages > 0 ? forward.disabled : back.disabled) (pages > 0 ? back : forward).focus();
  }

  function line(row) {
    const cells = columns.map((column, place) => {
      let content = [column.show ? column.show(row) : plainCell(column.value(row))].flat();
      if (open && place === opener) content = [element("button", { type: "button", class: "link" }, ...content)];
      return element("td", { class: column.isNumber ? "number" : "" }, ...content);
    });
    return element("tr", open ? { class: "opens", onclick: () => open(row) } : {}, ...cells);
  }

  function render() {
    const page = shown.slice(first, first + pageSize);
    body.replaceChildren(...page.map(line));
    const range = page.length < shown.length ? `${numberText(first + 1)}–${numberText(first + page.length)} of ` : "";
    count.textContent = range + counted(shown.length, "row") + (shown.length < rows.length ? ` found among ${numberText(rows.length)}` : "");
    back.disabled = first === 0;
    forward.disabled = first + pageSize >= shown.length;
  }

  render();
  const isLong = rows.length > pageSize;
  const save = button("Download CSV", () => download(`${name}.csv`, "text/csv", csv(columns, shown)));
  return element(
    "div", {},
    (isLong || open !== null) && element("div", { class: "tools" }, search),
    element(
      "div", { class: "scroller", tabindex: 0, role: "group", "aria-label": name },
      element("table", {}, element("thead", {}, element("tr", {}, ...headers)), body),
    ),
    element("div", { class: "tools" }, count, isLong && back, isLong && forward, save),
  );
}
