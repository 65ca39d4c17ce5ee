// Pan and zoom move the picture's viewBox. Choosing a clause lights it and its ancestors.
"use strict";

const HINT = "Click a clause to light what it follows from. Drag to pan; scroll to zoom.";
const DRAG_PIXELS = 4;
const MAX_SCALE = 6;

const element = (id) => document.getElementById(id);
const steps = JSON.parse(element("steps").textContent);
const svg = document.querySelector("main svg");
const view = svg.viewBox.baseVal;
const whole = { x: view.x, y: view.y, width: view.width, height: view.height };
const scale = () => svg.getScreenCTM().a;

function ancestors(id) {
  const found = new Set([id]);
  for (const each of found) steps[each].parents.forEach((parent) => found.add(parent));
  return found;
}

function choose(id) {
  svg.querySelectorAll(".lit").forEach((each) => each.classList.remove("lit", "selected"));
  svg.classList.toggle("chosen", id !== null);
  element("clause").textContent = id === null ? "" : `${id}. ${steps[id].clause}`;
  element("reason").textContent = id === null ? HINT : steps[id].reason;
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
  const node = target.closest(".node");
  choose(node ? Number(node.id.slice("step-".length)) : null);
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
svg.addEventListener("pointerdown", (event) => {
  if (event.button !== 0 || !event.isPrimary) return;
  drag = { x: event.clientX, y: event.clientY, target: event.target, moved: false };
  svg.setPointerCapture(event.pointerId);
});
svg.addEventListener("pointermove", (event) => {
  if (!drag || !event.isPrimary) return;
  const [right, down] = [event.clientX - drag.x, event.clientY - drag.y];
  if (!drag.moved && Math.hypot(right, down) < DRAG_PIXELS) return;
  pan(right, down);
  Object.assign(drag, { x: event.clientX, y: event.clientY, moved: true });
});
svg.addEventListener("pointerup", () => {
  if (drag && !drag.moved) chooseAt(drag.target);
  drag = null;
});
svg.addEventListener("pointercancel", () => (drag = null));
svg.addEventListener("wheel", (event) => {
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
  Escape: () => choose(null),
  Enter: (event) => event.target.closest(".node") && chooseAt(event.target),
};
document.addEventListener("keydown", (event) => {
  if (!event.ctrlKey && !event.metaKey && !event.altKey) keys[event.key]?.(event);
});
element("zoom-in").addEventListener("click", keys["+"]);
element("zoom-out").addEventListener("click", keys["-"]);
element("fit").addEventListener("click", fit);

svg.querySelectorAll("title").forEach((title) => title.remove());
svg.querySelectorAll(".node").forEach((node) => node.setAttribute("tabindex", "0"));
choose(null);
fit();
