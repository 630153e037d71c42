// Chooses what the page shows. All drawing was done in Python; users' text is only ever set as text.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const all = (selector) => [...document.querySelectorAll(selector)];
const count = (number) => number.toLocaleString("en-US");

const total = data.ends.at(-1);
const last = data.ends.length - 1;
const isFilm = document.querySelector("main.film") !== null;
const slider = document.querySelector("nav input");
const canvas = document.querySelector(".canvas svg");
const readouts = all("[data-values]").map((node) => [node, node.dataset.values.split(";")]);
const items = all(".canvas [data-item]").sort((a, b) => a.dataset.item - b.dataset.item);
const edges = items.slice(0, data.edges.length);
const vertices = items.slice(data.edges.length);

let position = 0; // the stretch that is shown
let timer = null;

function element(name, ...children) {
  const node = document.createElement(name);
  node.append(...children);
  return node;
}

function stretchOf(update) {
  const found = data.ends.findIndex((end) => end >= update);
  return found < 0 ? last : found;
}

function show(wanted) {
  position = Math.max(0, Math.min(last, wanted));
  const [from, to] = [(data.ends[position - 1] ?? 0) + 1, data.ends[position]];
  const words = from === to ? `Update ${count(to)}` : `Updates ${count(from)}–${count(to)}`;
  document.querySelector("output").replaceChildren(element("b", words), ` of ${count(total)}`);
  slider.value = position;
  slider.setAttribute("aria-valuetext", words);
  for (const cursor of all(".cursor")) cursor.style.left = `${(50 * (from - 1 + to)) / total}%`;
  for (const [node, values] of readouts) node.textContent = values[position];
  if (isFilm) draw(data.frames[position]);
}

function draw(frame) {
  const numbers = frame.numbers.split(" ");
  const style = (i) => data.styles[frame.styles[i]];
  items.forEach((item, i) => {
    item.setAttribute("class", style(i)[0]);
    item.querySelector(".number").textContent = numbers[i];
  });
  const order = edges.map((_, i) => i).sort((i, j) => style(i)[1] - style(j)[1]);
  canvas.querySelector(".edges").append(...order.map((i) => edges[i]));
  document.querySelector("#story h2").textContent = `Update ${count(frame.update)}`;
  document.querySelector("#story dl").replaceChildren(...frame.facts.flatMap(fact));
  spotlight(null);
}

function fact([heading, walks, more, notes = []]) {
  const rest = more ? [`and ${count(more)} more`] : [];
  const chips = walks.map((walk, i) => chip(walk, heading, notes[i]));
  return [element("dt", heading), element("dd", ...chips, ...rest)];
}

function chip(walk, heading, note) {
  // An edge is always left – right; a path or a lone vertex has to name its sides.
  const side = (v) => (heading === "Path" || walk.length === 1 ? [element("sub", data.sides[v])] : []);
  const names = walk.map((v) => (v < 0 ? "…" : element("bdi", data.names[v], ...side(v))));
  const node = element("span", ...names.flatMap((name) => [" – ", name]).slice(1));
  if (note) node.append(element("small", note));
  const isOnWalk = ([u, v]) =>
    walk.some((w, i) => (w === u && walk[i + 1] === v) || (w === v && walk[i + 1] === u));
  node.onpointerenter = () => spotlight(walk.length > 1 ? isOnWalk : (e) => e.includes(walk[0]));
  node.onpointerleave = () => spotlight(null);
  return node;
}

// Fades every edge that `keeps` turns down.
function spotlight(keeps) {
  edges.forEach((edge, i) => (edge.style.opacity = !keeps || keeps(data.edges[i]) ? "" : 0.1));
}

function play(on) {
  clearInterval(timer);
  timer = null;
  if (on) {
    if (position === last) show(0);
    timer = setInterval(() => (position < last ? show(position + 1) : play(false)), isFilm ? 450 : 30);
  }
  document.querySelector("[data-act=play]").setAttribute("aria-pressed", on);
}

function go(wanted) {
  play(false);
  show(wanted);
}

function nextEvent(direction) {
  for (let i = position + direction; isFilm && data.frames[i]; i += direction) {
    if (data.frames[i].eventful) return go(i);
  }
}

const acts = {
  first: () => go(0),
  last: () => go(last),
  back: (event) => go(position - (event.shiftKey ? 10 : 1)),
  forward: (event) => go(position + (event.shiftKey ? 10 : 1)),
  play: () => play(timer === null),
};
const keys = {
  home: acts.first,
  end: acts.last,
  arrowleft: acts.back,
  arrowright: acts.forward,
  " ": acts.play,
  p: () => nextEvent(-1),
  n: () => nextEvent(+1),
  m: () => go(stretchOf(data.opening)),
};

document.addEventListener("keydown", (event) => {
  const act = keys[event.key.toLowerCase()];
  const pressesButton = event.key === " " && event.target.matches("button");
  if (!act || pressesButton || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  act(event);
});
for (const button of all("button")) {
  button.onclick = (event) => {
    const { act, update } = button.dataset;
    if (act) acts[act](event);
    else go(stretchOf(Number(update)));
    if (event.detail) button.blur(); // after a click, Space should play, not click again
  };
}
for (const plot of all(".plot")) {
  const seek = (event) => {
    const box = plot.getBoundingClientRect();
    go(stretchOf((total * (event.clientX - box.left)) / box.width));
  };
  plot.onpointerdown = (event) => {
    plot.setPointerCapture(event.pointerId);
    seek(event);
  };
  plot.onpointermove = (event) => {
    if (plot.hasPointerCapture(event.pointerId)) seek(event);
  };
}
vertices.forEach((vertex, v) => {
  vertex.onpointerenter = () => spotlight((edge) => edge.includes(v));
  vertex.onpointerleave = () => spotlight(null);
});
slider.oninput = () => go(Number(slider.value));

// A link that ends in #37 opens the page at update 37.
const followLink = () => go(stretchOf(Number(location.hash.slice(1)) || data.opening));
window.addEventListener("hashchange", followLink);
if (!isFilm) draw(data.frames[0]);
followLink();
