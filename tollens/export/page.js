// Pan and zoom move the picture's viewBox. Choosing a node lights it and its ancestors, or opens
// the picture that it stands for.
"use strict";

const HINT = "Click a node to light what it follows from. Drag to pan; scroll to zoom.";
const OPENING_HINT = "Click a lemma to open it. ";
const DRAG_PIXELS = 4;
const MAX_SCALE = 6;

const element = (id) => document.getElementById(id);
const views = JSON.parse(element("views").textContent);
const stage = document.querySelector("main");
const opened = [0]; // The pictures that lead to the one in view, which is the last.
let steps, svg, view, whole;
const scale = () => svg.getScreenCTM().a;
const numberOf = (node) => Number(node.id.slice("step-".length));
const opens = (id) => id in views && !opened.includes(id);

function show() {
  const shown = views[opened.at(-1)];
  stage.replaceChildren(element(`view-${opened.at(-1)}`).content.cloneNode(true));
  steps = shown.steps;
  svg = stage.querySelector("svg");
  view = svg.viewBox.baseVal;
  whole = { x: view.x, y: view.y, width: view.width, height: view.height };
  element("title").textContent = shown.title;
  element("subtitle").textContent = shown.subtitle;
  element("legend").replaceChildren(...shown.legend.map(key));
  element("back").hidden = opened.length === 1;
  svg.querySelectorAll("title").forEach((title) => title.remove());
  for (const node of svg.querySelectorAll(".node:not(.row)")) {
    node.setAttribute("tabindex", "0");
    node.classList.toggle("opens", opens(numberOf(node)));
  }
  choose(null);
  fit();
}

function key(look) {
  const [item, swatch] = [document.createElement("li"), document.createElement("i")];
  Object.assign(swatch.style, { background: look.fill, borderColor: look.border });
  item.append(swatch, look.name);
  return item;
}

function back() {
  if (opened.length === 1) return;
  const left = opened.pop();
  show();
  element(`step-${left}`).focus();
}

function ancestors(id) {
  const found = new Set([id]);
  for (const each of found) steps[each].parents.forEach((parent) => found.add(parent));
  return found;
}

function choose(id) {
  svg.querySelectorAll(".lit").forEach((each) => each.classList.remove("lit", "selected"));
  svg.classList.toggle("chosen", id !== null);
  element("clause").textContent = id === null ? "" : steps[id].text;
  const hint = (svg.querySelector(".opens") ? OPENING_HINT : "") + HINT;
  element("reason").textContent = id === null ? hint : steps[id].reason;
  if (id === null) return;
  element(`step-${id}`).classList.add("selected");
  for (const each of ancestors(id)) {
    element(`step-${each}`).classList.add("lit");
    for (const parent of steps[each].parents) {
      element(`arrow-${parent}-${each}`).classList.add("lit");
    }
  }
}

function chooseAt(target) {
  const node = target.closest(".node:not(.row)");
  if (!node || !opens(numberOf(node))) return choose(node && numberOf(node));
  opened.push(numberOf(node));
  show();
}

// The point `about` stays where it is on the screen.
function zoom(factor, about = { x: view.x + view.width / 2, y: view.y + view.height / 2 }) {
  factor = Math.max(Math.min(factor, MAX_SCALE / scale()), view.width / whole.width / 8);
  view.x = about.x - (about.x - view.x) / factor;
  view.y = about.y - (about.y - view.y) / factor;
  view.width /= factor;
  view.height /= factor;
}

function pan(right, down) {
  const pixels = scale();
  view.x -= right / pixels;
  view.y -= down / pixels;
}

function fit() {
  Object.assign(view, whole);
  if (scale() > 1.5) zoom(1.5 / scale());
}

let drag = null;
stage.addEventListener("pointerdown", (event) => {
  if (event.button !== 0 || !event.isPrimary) return;
  drag = { x: event.clientX, y: event.clientY, target: event.target, moved: false };
  stage.setPointerCapture(event.pointerId);
});
stage.addEventListener("pointermove", (event) => {
  if (!drag || !event.isPrimary) return;
  const [right, down] = [event.clientX - drag.x, event.clientY - drag.y];
  if (!drag.moved && Math.hypot(right, down) < DRAG_PIXELS) return;
  pan(right, down);
  Object.assign(drag, { x: event.clientX, y: event.clientY, moved: true });
});
stage.addEventListener("pointerup", () => {
  if (drag && !drag.moved) chooseAt(drag.target);
  drag = null;
});
stage.addEventListener("pointercancel", () => (drag = null));
stage.addEventListener("wheel", (event) => {
  event.preventDefault();
  const pointer = new DOMPoint(event.clientX, event.clientY);
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  zoom(Math.exp(-pixels / 400), pointer.matrixTransform(svg.getScreenCTM().inverse()));
}, { passive: false });

const keys = {
  "+": () => zoom(1.4),
  "=": () => zoom(1.4),
  "-": () => zoom(1 / 1.4),
  "0": fit,
  ArrowLeft: () => pan(60, 0),
  ArrowRight: () => pan(-60, 0),
  ArrowUp: () => pan(0, 60),
  ArrowDown: () => pan(0, -60),
  Escape: () => (svg.classList.contains("chosen") ? choose(null) : back()),
  Backspace: back,
  Enter: (event) => event.target.closest(".node") && chooseAt(event.target),
};
document.addEventListener("keydown", (event) => {
  if (!event.ctrlKey && !event.metaKey && !event.altKey) keys[event.key]?.(event);
});
element("zoom-in").addEventListener("click", keys["+"]);
element("zoom-out").addEventListener("click", keys["-"]);
element("fit").addEventListener("click", fit);
element("back").addEventListener("click", back);

show();
