
"use strict";
// Every state and every answer to "why?" has been worked out already; this only draws them.
// All text goes in through textContent, so names and reasons stay text.
const $ = (id) => document.getElementById(id);
const game = JSON.parse($("game").textContent);
const { cave, moves, states } = game;
const small = Math.max(cave.width, cave.height) > 6;
const key = ([x, y]) => `${x},${y}`;
const keys = (squares) => new Set(squares.map(key));
const around = ([x, y]) => [[x + 1, y], [x, y + 1], [x - 1, y], [x, y - 1]].map(key);
const pits = keys(cave.pits), wumpuses = keys(cave.wumpuses);

const POINTERS = { east: "▶\ufe0e", north: "▲", west: "◀\ufe0e", south: "▼" };
const MARKS = { // a word for large tiles and a sign for small ones
  wumpus: ["WUMPUS", "W"], slain: ["wumpus", "w"], pit: ["PIT", "P"], gold: ["◆ GOLD", "G"],
  breeze: ["breeze", "≈"], stench: ["stench", "§"], exit: ["exit", "⌂"],
  safe: ["safe", "✓"], presumed: ["presumed safe", "✓?"], open: ["?", "?"],
};
const MEANINGS = { // in the legend's order
  safe: "safe", presumed: "presumed safe, not proved", open: "undetermined", risk: "risk of death",
  breeze: "breeze", stench: "stench", exit: "exit", pit: "pit", wumpus: "wumpus",
  slain: "dead wumpus", gold: "gold", agent: "agent",
};
const BELIEFS = { safe: "safe", "presumed safe": "presumed", pit: "pit", wumpus: "wumpus" };

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function buildBoard(board) {
  board.style.cssText = `--width: ${cave.width}; --height: ${cave.height}`;
  board.classList.toggle("small", small);
  const tiles = [];
  for (let y = cave.height; y >= 0; y--) {
    board.append(element("div", "axis", y || ""));
    for (let x = 1; x <= cave.width; x++) {
      const node = board.appendChild(y ? element("div", "tile") : element("div", "axis", x));
      if (y) {
        node.dataset.square = key([x, y]);
        node.onclick = () => ask([x, y]);
        tiles.push({ node, square: [x, y], shown: "" });
      }
    }
  }
  return tiles;
}

function frameAt(step) {
  const frame = {
    ...states[step], sensed: new Map(), beliefs: new Map(), risks: new Map(),
    alive: keys(cave.wumpuses), gold: keys(cave.gold),
    dead: step === moves.length && game.outcome === "died",
  };
  states.slice(0, step + 1).forEach((state, index) => {
    frame.sensed.set(key(state.at), state.senses);
    state.killed.forEach((square) => frame.alive.delete(key(square)));
    if (!state.senses.includes("glitter")) frame.gold.delete(key(state.at));
    for (const part of ["beliefs", "risks"]) {
      for (const [x, y, value] of moves[index]?.[part] ?? []) frame[part].set(key([x, y]), value);
    }
  });
  return frame;
}

const marksOf = (facts) => Object.keys(facts).filter((name) => facts[name])
  .map((name) => [name, MARKS[name][Number(small)]]);

function caveTile(frame, square) {
  const here = key(square), senses = frame.sensed.get(here);
  if (!$("reveal").checked) return senses ? ["trodden", sensedMarks(senses)] : ["", []];
  const smelly = game.rules.stench_stays ? wumpuses : frame.alive;
  const wumpus = frame.alive.has(here), pit = pits.has(here), gold = frame.gold.has(here);
  const marks = marksOf({
    wumpus, pit, gold, slain: wumpuses.has(here) && !wumpus,
    breeze: !wumpus && !pit && around(square).some((other) => pits.has(other)),
    stench: !wumpus && !pit && [here, ...around(square)].some((other) => smelly.has(other)),
    exit: here === key(cave.start),
  });
  return [wumpus ? "wumpus" : pit ? "pit" : gold ? "gold" : senses ? "trodden" : "floor", marks];
}

function sensedMarks(senses) {
  const has = (sense) => senses.includes(sense);
  return marksOf({ gold: has("glitter"), breeze: has("breeze"), stench: has("stench") });
}

function percentage(risk) { // rounded, but never to a certainty that it is not
  if (risk > 0 && risk < 0.005) return "<1%";
  return `${Math.round(100 * (risk < 1 ? Math.min(risk, 0.99) : 1))}%`;
}

function mapTile(frame, square) {
  const here = key(square), belief = BELIEFS[frame.beliefs.get(here)], risk = frame.risks.get(here);
  if (frame.dead && here === key(frame.at)) return ["wumpus", []];
  if (frame.sensed.has(here)) return ["visited", sensedMarks(frame.sensed.get(here))];
  if (belief) return [belief, marksOf({ [belief]: true })];
  if ($("risks").checked && risk != null) return ["floor", [["risk", percentage(risk)]]];
  const frontier = around(square).some((other) => frame.sensed.has(other));
  return [frontier ? "floor" : "", marksOf({ open: frontier })];
}

function drawBoard(tiles, frame, tileAt) {
  for (const tile of tiles) {
    const [kind, marks] = tileAt(frame, tile.square);
    const occupied = key(tile.square) === key(frame.at);
    if (occupied) {
      marks.unshift([frame.carried ? "agent rich" : "agent", frame.dead ? "✗" : POINTERS[frame.facing]]);
    }
    tile.marks = marks;
    const picked = asked && key(asked) === key(tile.square) ? " asked" : "";
    const shown = `${kind}${picked} ${marks}`;
    if (shown === tile.shown) continue;
    tile.shown = shown;
    tile.node.className = `tile ${kind}${picked}`;
    tile.node.replaceChildren(...marks.map(([name, text]) => element("span", name, text)));
    if (occupied) centre(tile.node);
  }
}

function centre(node) {
  const scroller = node.closest(".scroller");
  scroller.scrollTo(node.offsetLeft - scroller.clientWidth / 2, node.offsetTop - scroller.clientHeight / 2);
}

function drawLegend() { // from the marks on show, so that it matches them
  const shown = new Map([...caveTiles, ...mapTiles].flatMap((tile) => tile.marks)
    .map(([name, text]) => [name.split(" ")[0], text]));
  $("legend").textContent = Object.entries(MEANINGS)
    .filter(([name, meaning]) => shown.has(name) && !shown.get(name).toLowerCase().includes(meaning))
    .map(([name, meaning]) => `${shown.get(name)}\u00a0${meaning}`).join("\u2003");
}

let asked = null; // the square that the reader has picked

function ask(square) {
  asked = square;
  draw();
}

function answerAt(step, square) {
  if (!square) return { conclusion: "Click a square to see why it is safe, deadly or undetermined." };
  if (step >= game.why.length) {
    return { conclusion: `This long game has answers only up to step ${game.why.length - 1}.` };
  }
  const answer = game.why.slice(0, step + 1).flat().findLast(({ at }) => key(at) === key(square));
  const reasons = ["The agent has not stood beside it."];
  return answer ?? { conclusion: `(${key(square)}) is undetermined.`, reasons };
}

function drawWhy(step) {
  const { conclusion, reasons = [], premises = [], claim } = answerAt(step, asked);
  $("question").textContent = asked ? `Why (${key(asked)})?` : "Why?";
  $("conclusion").textContent = conclusion;
  $("reasons").replaceChildren(...reasons.map((reason, index) => {
    const item = element("li", "", reason);
    if (premises[index]) item.append(element("code", "", premises[index]));
    return item;
  }));
  $("claim").textContent = claim ? `From this it follows that ${claim}.` : "";
}

function draw() {
  const step = $("step").valueAsNumber, frame = frameAt(step), move = moves[step];
  drawBoard(caveTiles, frame, caveTile);
  drawBoard(mapTiles, frame, mapTile);
  drawLegend();
  drawWhy(step);
  $("senses").replaceChildren(...["stench", "breeze", "glitter", "bump", "scream"]
    .map((sense) => element("span", frame.senses.includes(sense) ? "on" : "", sense)));
  $("score").textContent = frame.score;
  $("status").textContent =
    `(${key(frame.at)}) ${frame.facing} · arrows ${frame.arrows ?? "∞"} · gold ${frame.carried}`;
  $("action").textContent = move?.action ?? "";
  $("reason").textContent = move ? move.reason ?? "" : game.ending;
  $("counter").textContent = `step ${step} of ${moves.length}`;
}

let timer = null;

function goTo(step) {
  $("step").value = step;
  draw();
}

function pause() {
  clearTimeout(timer);
  timer = null;
  $("play").textContent = "Play";
}

function playOn() {
  if ($("step").valueAsNumber === moves.length) return pause();
  $("play").textContent = "Pause";
  timer = setTimeout(() => {
    goTo($("step").valueAsNumber + 1);
    playOn();
  }, 1000 / $("speed").value);
}

function stepBy(change) {
  pause();
  goTo($("step").valueAsNumber + change);
}

const caveTiles = buildBoard($("cave")), mapTiles = buildBoard($("map"));
$("heading").textContent = [game.agent, game.backend, `${game.rules.name} rules`].join(" · ");
document.title = `Wumpus replay: ${game.agent}`;
$("step").max = moves.length;
$("step").oninput = () => stepBy(0);
$("reveal").onchange = $("risks").onchange = draw;
$("back").onclick = () => stepBy(-1);
$("next").onclick = () => stepBy(1);
$("play").onclick = () => {
  if (timer) return pause();
  if ($("step").valueAsNumber === moves.length) goTo(0);
  playOn();
};
$("map").onkeydown = (event) => { // only for a reader who came here with the Tab key
  const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
  if (!way) return;
  event.preventDefault();
  event.stopPropagation();
  const from = asked ?? states[$("step").valueAsNumber].at, sides = [cave.width, cave.height];
  ask(from.map((value, axis) => Math.min(Math.max(value + way[axis], 1), sides[axis])));
};
$("map").onmousedown = (event) => event.preventDefault(); // after a click, arrows still step
document.onkeydown = (event) => {
  const change = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (change && ![$("step"), $("speed")].includes(event.target)) stepBy(change);
};
draw();
