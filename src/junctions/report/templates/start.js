// Fill the sections.

const fill = (id, ...content) => document.getElementById(id).replaceChildren(...content);

if (report.findings.length) {
  const columns = ["severity", "kind", "line", "finding"].map((title, place) => ({ title, value: (row) => row[place] }));
  fill("findings", table({ name: "findings", rows: report.findings, columns }));
}
if (report.census?.types.length) {
  fill("chart", ...chart(report.census.types));
  fill("types", typeTable(report.census.types));
}
fill("pair-table", pairTable());
fill("ancestor-table", table({
  name: "ancestors",
  rows: report.ancestors,
  pageSize: 10,
  columns: [
    personColumn("ancestor", (row) => row[0]),
    { title: `${report.noun}s joined`, value: (row) => row[1] },
    { title: "as an LCA", value: (row) => row[2] },
    report.has_kinship && { title: "total kinship share", value: (row) => row[3] },
  ],
}));
