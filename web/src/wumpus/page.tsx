/** The Wumpus world: watch an agent, play, or edit the cave, and ask why of any square. */
import { useEffect, useRef, useState } from "preact/hooks";
import { type Block, Blocks } from "../blocks";
import { type Outcome, python, stopAll, useCall } from "../calls";
import { Button, chosen, Menu, Tabs } from "../controls";
import { type Fields, type Linked, linkedNow, pick } from "../link";
import { Stepper } from "../stepper";
import { Board, Legend, type Scene } from "./board";
import { NewCave, TOOLS, Tools } from "./editing";
import { Aids, Pad } from "./playing";

const MODES = { watch: "Watch an agent", play: "Play", edit: "Edit the cave" };
const RULES = { book: "textbook", uci: "UC Irvine", wsu: "Washington State", hcmus: "HCMUS" };
const BACKENDS = named(["cdcl", "dpll", "resolution", "tt", "walksat"]);
const GOAL = "Find the gold, grab it, and climb out where you began.";

export function WumpusPage({ again, ...link }: Linked & { again: () => void }) {
  const { state, change } = link;
  const mode = chosen(MODES, state.mode);
  const game = { ...pick(state, "cave", "rules", "backend"), ...player(mode, state) };
  const outcome = useCall<Scene>("scene", game);
  const scene = outcome.value;
  const editing = useReshaping(link);
  const choose = (at: string) =>
    mode === "edit"
      ? editing.reshape({ change: chosen(TOOLS, state.tool), at })
      : change({ square: at });

  return (
    <main class="wumpus">
      <section class="card cave" aria-label="Cave">
        {scene ? (
          <Board
            scene={scene}
            selected={mode === "edit" ? undefined : state.square}
            showsMind={mode === "watch" || (mode === "play" && !state.unaided)}
            choose={choose}
          />
        ) : (
          <div class="board empty">
            {GOAL} A breeze warns of a pit next door, and a stench of the wumpus.
          </div>
        )}
        <Legend />
      </section>
      <section class="card game" aria-label="Game">
        <Tabs {...link} field="mode" label="What to do" choices={MODES}>
          {mode === "watch" && (
            <Stepper
              wanted={state.step ?? ""}
              shown={scene?.step ?? 0}
              isLast={Boolean(scene?.outcome || outcome.error)}
              pending={outcome.pending}
              go={(step) => change({ step })}
            />
          )}
          {mode === "play" && (
            <Pad
              {...link}
              isOver={Boolean(scene?.outcome)}
              hint={outcome.pending ? null : scene?.action}
            />
          )}
          <Narration {...outcome} mode={mode} refusal={editing.refusal} />
          {mode === "play" && <Aids {...link} />}
          {mode === "edit" && <Tools {...link} scene={scene} reshape={editing.reshape} />}
          <div class="bar">
            {mode === "watch" && (
              <Menu {...link} field="agent" label="Agent" choices={named(scene?.agents)} />
            )}
            <Menu {...link} field="rules" label="Rules" choices={RULES} />
            {mode === "edit" || (
              <Menu {...link} field="backend" label="Backend" choices={BACKENDS} />
            )}
            {mode === "edit" || <NewCave state={state} reshape={editing.reshape} />}
            {(outcome.pending || editing.isBusy) && <Stop />}
            {outcome.error && <Button label="Try again" press={again} />}
          </div>
        </Tabs>
      </section>
      {mode !== "edit" && (
        <section class="card why" aria-label="Why">
          {state.square ? (
            <Why {...link} fields={{ ...game, ...pick(state, "square", "lemma") }} />
          ) : (
            <p class="aside">Choose any square to see why it is safe or not, with the proof.</p>
          )}
        </section>
      )}
    </main>
  );
}

function named(names = ["hybrid"]) {
  return Object.fromEntries(names.map((name) => [name, name]));
}

function player(mode: string, state: Fields): Fields {
  if (mode === "watch") return { agent: state.agent || "hybrid", step: state.step ?? "" };
  if (mode === "play") return { agent: "you", ...pick(state, "moves", "hints", "reveal") };
  return { agent: "you", edit: "1" };
}

/** Changes to the cave are made in turn, so that each starts from the cave that the last left. */
function useReshaping({ state, change }: Linked) {
  const [last, setLast] = useState<{ isBusy?: boolean; refusal?: string }>({});
  // A refusal stands until the user does something else.
  useEffect(() => state && setLast(({ isBusy }) => ({ isBusy })), [state]);
  const queue = useRef(Promise.resolve());
  const reshape = (fields: Fields) => {
    setLast({ isBusy: true });
    queue.current = queue.current.then(async () => {
      const { value, error } = await python.call("reshape", { ...linkedNow(), ...fields });
      setLast({ refusal: error });
      if (typeof value === "string") change({ cave: value, moves: "", step: "", square: "" }, true);
    });
  };
  return { ...last, reshape };
}

function Narration(props: Outcome<Scene> & { mode: string; refusal?: string }) {
  const { value: scene, error, pending, mode, refusal } = props;
  const fault = error ?? refusal;
  const isGame = scene && mode !== "edit";
  const ending = isGame && scene.outcome && { gold: "yes", died: "no" }[scene.outcome];
  return (
    <div class={`verdict ${fault ? "error" : ending || ""}`} aria-busy={pending}>
      <p role="status">{fault ?? (scene ? news(scene, mode) : "Starting Python…")}</p>
      {isGame && (
        <p>
          Step {scene.step} · Score {scene.score} · Arrows {scene.arrows} · Gold {scene.carried} ·
          Senses {scene.senses}
        </p>
      )}
    </div>
  );
}

function news({ ending, action, reason }: Scene, mode: string): string {
  if (mode === "edit") return "Pick a thing, then choose squares to add it or take it away.";
  const deed = action === "left" || action === "right" ? `turn ${action}` : action;
  if (deed) return `${mode === "play" ? "Hint" : "Next"}: ${deed}. ${reason}`;
  return ending ?? `${GOAL} An arrow turns you that way, and then moves you.`;
}

function Why({ fields, ...link }: Linked & { fields: Fields }) {
  const why = useCall<Block[]>("why", fields);
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (fields.square) top.current?.scrollIntoView({ block: "nearest" });
  }, [fields.square]);
  return (
    <>
      <div class="bar" ref={top}>
        <h2 class="grows">Why?</h2>
        {why.pending && <Stop />}
        <Button label="Close" press={() => link.change({ square: "" })} />
      </div>
      <Blocks {...link} of={why} />
    </>
  );
}

function Stop() {
  return <Button class="late" label="Stop" shortcut="Escape" press={stopAll} />;
}
