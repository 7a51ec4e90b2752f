// The list of pairs, and the dossier of one.

const pairs = report.pairs.map(([key, u, v, junctions, lcas, rings, kinship, shard, standard = "", english = ""]) => (
  { key, u, v, junctions, lcas, rings: rings ?? Infinity, kinship, shard, standard, english }
));
const pairOf = new Map(pairs.flatMap((pair) => [[`${pair.u} ${pair.v}`, pair], [`${pair.v} ${pair.u}`, pair]]));
const sides = report.noun === "couple" ? ["husband", "wife"] : ["first", "second"];

async function dossierOf(pair) {
  const packed = atob(document.getElementById(`shard-${pair.shard}`).textContent);
  const bytes = new Blob([Uint8Array.from(packed, (char) => char.charCodeAt(0))]);
  const shard = await new Response(bytes.stream().pipeThrough(new DecompressionStream("gzip"))).json();
  return shard[pair.key];
}

function dossierTables(pair, dossier, name) {
  const field = (title, place) => ({ title, value: (row) => row[place] });
  const ringsListed = dossier.rings.reduce((sum, ring) => sum + ring[5], 0);
  const allJunctions = dossier.junctions.length === pair.junctions;
  const order = report.has_kinship ? "that contribute most" : "that are closest";
  return element(
    "div", {},
    element("h3", {}, ringsListed < pair.rings ? "The closest rings" : "Rings"),
    report.is_genealogy && element("p", { class: "note" }, "The two rings through a couple are one row."),
    table({
      name: `rings of ${name}`,
      rows: dossier.rings,
      columns: [
        report.is_genealogy && {
          ...field("ring", 0),
          show: (row) => [element("b", {}, row[0]), element("br"), row[1], element("br"), element("small", {}, row[2])],
          csv: { standard: (row) => row[0], relationship: (row) => row[1], type: (row) => row[2] },
        },
        field("length", 3), field(report.is_genealogy ? "people" : "vertices", 4),
      ],
    }),
    element("h3", {}, allJunctions ? "Junctions" : `The ${dossier.junctions.length} junctions ${order}`),
    table({
      name: `junctions of ${name}`,
      rows: dossier.junctions,
      columns: [
        field("junction", 0), field("LCA", 1), { title: "rings", value: (row) => row[2] ?? Infinity },
        field("shortest", 3), report.has_kinship && field("kinship share", 4),
      ],
    }),
  );
}

async function showPair(pair) {
  const title = `${nameOf(pair.u)} and ${nameOf(pair.v)}`, name = `${idOf(pair.u)}-${idOf(pair.v)}`;
  if (!pair.junctions) {
    return showDialog("pair", title, element("p", {}, "They have no recorded common ancestor."));
  }
  const kinship = report.has_kinship ? `Their kinship is ${numberText(pair.kinship)}. ` : "";
  const figures = element("p", {}, `${kinship}They have ${counted(pair.junctions, "junction")}, `
    + `${counted(pair.lcas, "lowest common ancestor")} and ${counted(pair.rings, "ring")}.`);
  if (pair.shard === undefined) {
    const command = element("code", {}, `junctions draw FILE ${idOf(pair.u)} ${idOf(pair.v)} -o pair.svg`);
    const advice = report.is_anonymous ? [] : [" This command draws it: ", command];
    return showDialog("pair", title, figures, element("p", {}, "Their diagram was left out, to keep the page small.", ...advice));
  }
  const dossier = await dossierOf(pair);
  showDialog(
    "pair", title, element("p", {}, element("b", {}, dossier.headline)), figures,
    element("div", { class: "split" }, figure(dossier.svg, name), dossierTables(pair, dossier, name)),
  );
}

function pairTable() {
  return table({
    name: `${report.noun}s`,
    rows: pairs,
    open: showPair,
    columns: [
      personColumn(sides[0], (pair) => pair.u),
      personColumn(sides[1], (pair) => pair.v),
      report.is_genealogy && {
        title: "closest tie",
        value: (pair) => `${pair.standard} ${pair.english}`.trim(),
        show: (pair) => [pair.standard, " ", element("small", {}, pair.english)],
        csv: { standard: (pair) => pair.standard, relationship: (pair) => pair.english },
      },
      { title: "junctions", value: (pair) => pair.junctions },
      { title: "LCAs", value: (pair) => pair.lcas },
      { title: "rings", value: (pair) => pair.rings },
      report.has_kinship && { title: "kinship", value: (pair) => pair.kinship },
    ],
  });
}
