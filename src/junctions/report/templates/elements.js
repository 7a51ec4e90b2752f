"use strict";
// Users' text reaches the page only as text nodes, and never as markup.

const report = JSON.parse(document.getElementById("data").textContent);

function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else made.setAttribute(name, value);
  }
  made.append(...children.filter((child) => child !== null && child !== false));
  return made;
}

function button(label, onclick, attributes = {}) {
  return element("button", { type: "button", onclick, ...attributes }, ...[label].flat());
}

function picture(svg) {
  return new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
}

function download(name, type, content) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  element("a", { href, download: name.replace(/[^\p{L}\p{N}._()-]+/gu, "_") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function figure(svg, name, scale = 1) {
  const drawn = picture(svg);
  for (const side of ["width", "height"]) drawn.setAttribute(side, scale * drawn.getAttribute(side));
  const save = button("Download SVG", () => download(`${name}.svg`, "image/svg+xml", svg));
  return element(
    "figure", {},
    element("div", { class: "scroller", tabindex: 0, role: "group", "aria-label": "Diagram" }, drawn),
    element("div", { class: "tools" }, save),
  );
}

function showDialog(kind, title, ...content) {
  const dialog = document.getElementById(`${kind}-dialog`);
  const heading = element("h2", { id: `${kind}-title` }, title);
  dialog.replaceChildren(element("header", {}, heading, button("Close", () => dialog.close())));
  dialog.append(...content.filter(Boolean));
  dialog.onclick = (event) => {
    const box = dialog.getBoundingClientRect();
    const isInside = event.clientX >= box.left && event.clientX <= box.right
      && event.clientY >= box.top && event.clientY <= box.bottom;
    if (event.target === dialog && !isInside) dialog.close();
  };
  if (!dialog.open) dialog.showModal();
  dialog.scrollTop = 0;
}

function numberText(value) {
  if (value === Infinity) return "over 1e308";
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return `≈ ${value.toExponential(2)}`;
  if (Number.isInteger(value)) return value.toLocaleString("en");
  return Math.abs(value) < 1e-4 ? value.toExponential(2) : value.toFixed(value < 0.01 ? 6 : 4);
}

const counted = (count, noun) => `${numberText(count)} ${noun}${count === 1 ? "" : "s"}`;
const idOf = (person) => report.people[person][0];
const nameOf = (person) => report.people[person][1] || idOf(person);

function personLabel(person) {
  const name = element("bdi", {}, nameOf(person));
  const holdsId = ` ${nameOf(person)} `.includes(` ${idOf(person)} `);
  return holdsId ? [name] : [name, " ", element("small", {}, idOf(person))];
}
