// The census: a chart of each order, the table of types, and the marriages of one type.

const BARS_PER_ORDER = 12;

function marriageLabel([u, v]) {
  const label = [...personLabel(u), " = ", ...personLabel(v)], pair = pairOf.get(`${u} ${v}`);
  return element("div", {}, ...(pair ? [button(label, () => showPair(pair), { class: "link" })] : label));
}

function showType(type) {
  const spelled = (label) => ([couples]) => couples.map((couple) => couple.map(label).join(" = ")).join("; ");
  const marriages = table({
    name: `marriages of type ${type.standard}`,
    rows: type.circuits,
    columns: [
      {
        title: type.order === 1 ? "marriage" : "marriages",
        value: spelled((person) => `${nameOf(person)} ${idOf(person)}`),
        show: ([couples]) => couples.map(marriageLabel),
        csv: { ids: spelled(idOf), marriages: spelled(nameOf) },
      },
      { title: "circuit", value: (circuit) => circuit[1] },
    ],
  });
  const closure = type.chains ? ` The network has ${counted(type.chains, "chain")} of this type.` : "";
  const some = type.circuits.length < type.rings ? ` The first ${numberText(type.circuits.length)} are listed.` : "";
  showDialog(
    "type", `${type.standard}: ${type.words}`,
    element("p", {}, `${counted(type.rings, "circuit")} of type ${type.type}, among ${counted(type.couples, "couple")}.${some}${closure}`),
    element("div", { class: "split" }, figure(type.svg, type.standard, 2), marriages),
  );
}

function chart(types) {
  const orders = [...new Set(types.map((type) => type.order))];
  return orders.flatMap((order) => {
    const all = types.filter((type) => type.order === order), shown = all.slice(0, BARS_PER_ORDER);
    const bars = shown.map((type) => {
      const bar = element("i");
      bar.style.width = `${88 * type.rings / shown[0].rings}%`;
      const parts = [element("span", {}, type.standard), element("span", {}, bar, numberText(type.rings))];
      return button(parts, () => showType(type), { class: "bar", title: type.words });
    });
    const kind = order === 1 ? "Marriages between blood relatives" : `Circuits of ${order} marriages`;
    return [element("h3", {}, shown.length < all.length ? `${kind}: the ${shown.length} commonest types` : kind), ...bars];
  });
}

function typeTable(types) {
  const field = (title) => ({ title, value: (type) => type[title] });
  return table({
    name: "census",
    rows: types,
    open: showType,
    opener: 1,
    pageSize: 10,
    columns: [
      { title: "diagram", value: () => "", show: (type) => picture(type.svg), csv: {}, sorts: false },
      { ...field("standard"), csv: { standard: (type) => type.standard, type: (type) => type.type } },
      {
        title: "in words",
        value: (type) => `${type.words} ${type.english} ${type.type}`,
        show: (type) => [type.words, element("br"), element("small", {}, [type.type, type.english].filter(Boolean).join(" · "))],
        csv: { words: (type) => type.words },
      },
      ...["order", "rings", "couples", "chains", "closure", "line", "cross"].map(field),
    ],
  });
}
