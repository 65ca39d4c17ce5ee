/**
 * The cave as a grid of buttons. It is one stop for the Tab key, and arrows move within it.
 * A cave too large for its frame scrolls there, and follows the agent.
 */
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { dropFocus } from "../controls";
import { Icon, type Thing } from "./icons";

type Square = {
  at: string;
  holds: Thing[];
  visited: boolean;
  sensed: Thing[];
  belief: string | null;
  risk: string | null;
  agent: boolean;
  fatal: boolean;
  start: boolean;
};

/** What `scene` in `web/glue/wumpus.py` returns. */
export type Scene = {
  agents: string[];
  cave: string;
  warnings: string[];
  width: number;
  height: number;
  squares: Square[];
  step: number;
  facing: string;
  senses: string;
  score: number;
  arrows: string;
  carried: number;
  keys: string;
  effect: string;
  action: string | null;
  reason: string;
  outcome: string | null;
  ending: string | null;
};

const TONES: Record<string, string> = {
  safe: "yes",
  "presumed safe": "yes",
  pit: "no",
  wumpus: "no",
  undetermined: "doubt",
};

type Props = { scene: Scene; selected?: string; showsMind: boolean; choose: (at: string) => void };

export function Board({ scene, selected, showsMind, choose }: Props) {
  const { width, height, squares } = scene;
  const [focus, setFocus] = useState(0);
  const frame = useRef<HTMLDivElement>(null);
  const followed = squares.find(({ agent }) => agent)?.at;
  useLayoutEffect(() => {
    const board = frame.current?.firstElementChild;
    if (!frame.current || !board) return;
    const follow = () => bringIntoView(document.getElementById(`square-${followed}`));
    const resizes = new ResizeObserver(follow);
    resizes.observe(frame.current);
    resizes.observe(board);
    follow();
    return () => resizes.disconnect();
  }, [followed]);
  const move = (event: KeyboardEvent, index: number) => {
    const offset = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -width, ArrowDown: width }[event.key];
    if (!offset) return;
    event.preventDefault();
    document.getElementById(`square-${squares[index + offset]?.at}`)?.focus();
  };
  return (
    <div class="frame" ref={frame}>
      <div class="board" style={{ "--columns": width, "--rows": height }}>
        {squares.map((square, index) => {
          const { at, holds, sensed, visited, agent, fatal } = square;
          const belief = showsMind && !visited ? square.belief : null;
          const doubt = belief === "undetermined" && `${square.risk ?? "?"} risk`;
          const note = fatal ? "died" : doubt || belief;
          const here = agent && `agent facing ${scene.facing}`;
          const words = [`Square ${at}`, here, visited && "visited", ...sensed, note];
          return (
            <button
              key={at}
              id={`square-${at}`}
              type="button"
              class={fatal ? "no" : visited ? "visited" : TONES[belief ?? ""]}
              aria-label={[...words, ...holds.map((thing) => `holds ${thing}`)]
                .filter(Boolean)
                .join("; ")}
              aria-pressed={at === selected}
              tabIndex={index === Math.min(focus, squares.length - 1) ? 0 : -1}
              onFocus={() => setFocus(index)}
              onKeyDown={(event) => move(event, index)}
              onMouseDown={dropFocus}
              onClick={() => choose(at)}
            >
              <span class="name">{at}</span>
              <span class="signs">
                {sensed.map((sign) => (
                  <Icon key={sign} of={sign} />
                ))}
              </span>
              <span class="things">
                {holds.map((thing) => (
                  <Icon key={thing} of={thing} />
                ))}
                {agent && <Icon of="agent" facing={scene.facing} />}
              </span>
              <span class="note">{note ?? (square.start && "exit")}</span>
            </button>
          );
        })}
      </div>
    </div>
  );
}

/** Scrolls the frame, and never the page, until the square and its neighbours show. */
function bringIntoView(square: HTMLElement | null) {
  const frame = square?.closest(".frame");
  if (!square || !frame) return;
  const scrolled = (now: number, room: number, start: number, side: number) => {
    const margin = Math.min(1.2 * side, (room - side) / 2);
    return Math.min(Math.max(now, start + side + margin - room), start - margin);
  };
  frame.scrollTo(
    scrolled(frame.scrollLeft, frame.clientWidth, square.offsetLeft, square.offsetWidth),
    scrolled(frame.scrollTop, frame.clientHeight, square.offsetTop, square.offsetHeight),
  );
}

export function Legend() {
  const things: Thing[] = ["agent", "pit", "wumpus", "gold", "breeze", "stench", "glitter"];
  const shades = { visited: "visited", yes: "proved safe", no: "proved deadly", doubt: "in doubt" };
  return (
    <ul class="legend">
      {things.map((thing) => (
        <li key={thing}>
          <Icon of={thing} /> {thing}
        </li>
      ))}
      {Object.entries(shades).map(([tone, meaning]) => (
        <li key={tone}>
          <i class={`icon shade ${tone}`} /> {meaning}
        </li>
      ))}
    </ul>
  );
}
