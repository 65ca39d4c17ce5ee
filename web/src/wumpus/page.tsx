/** The Wumpus world: watch an agent, play, write an agent or edit the cave, and ask why of a square. */
import { useEffect, useRef, useState } from "preact/hooks";
import { type Block, Blocks } from "../blocks";
import { type Outcome, python, stopAll, useCall } from "../calls";
import { Button, chosen, Menu, Tabs } from "../controls";
import { type Fields, type Linked, linkedNow, pick } from "../link";
import { STOPPED } from "../runner";
import { Stepper } from "../stepper";
import { Board, Legend, type Scene } from "./board";
import { Code, Printout, Scores, useOwnAgent } from "./coding";
import { NewCave, TOOLS, Tools } from "./editing";
import { Aids, Pad } from "./playing";

const MODES = { watch: "Watch an agent", play: "Play", code: "Your agent", edit: "Edit the cave" };
const RULES = { book: "textbook", uci: "UC Irvine", wsu: "Washington State", hcmus: "HCMUS" };
const BACKENDS = named(["cdcl", "dpll", "resolution", "tt", "walksat"]);
const GOAL = "Find the gold, grab it, and climb out where you began.";
const STEERING = "An arrow turns you that way, and then moves you.";

export function WumpusPage({ again, ...link }: Linked & { again: () => void }) {
  const { state, change } = link;
  const mode = chosen(MODES, state.mode);
  const own = useOwnAgent(link);
  const game = { ...pick(state, "cave", "rules", "backend"), ...player(mode, state, own.game) };
  const outcome = useScene(game);
  const scene = outcome.value;
  const isStopped = outcome.error === STOPPED;
  const [stops, setStops] = useState(0);
  const stop = () => {
    own.stop();
    stopAll();
    setStops(stops + 1);
  };
  const go = (step: string) => {
    change({ step });
    if (isStopped) again();
  };
  const isWatched = mode === "watch" || mode === "code";
  const isLast = !isStopped && Boolean(outcome.error || (scene && !scene.action));
  const editing = useReshaping(link);
  const isBusy = outcome.pending || editing.isBusy || Boolean(own.busy);
  const choose = (at: string) =>
    mode === "edit"
      ? editing.reshape({ change: chosen(TOOLS, state.tool), at })
      : change({ square: at });

  return (
    <main class={`wumpus ${mode}`}>
      <div class="side">
        <section class="card cave" aria-label="Cave">
          {scene ? (
            <Board
              scene={scene}
              selected={mode === "edit" ? undefined : state.square}
              showsMind={isWatched || (mode === "play" && !state.unaided)}
              choose={choose}
            />
          ) : (
            <div class="board empty">
              {GOAL} A breeze warns of a pit next door, and a stench of the wumpus.
            </div>
          )}
        </section>
        {mode === "code" && <Printout own={own} step={scene?.step ?? 0} />}
        <Legend />
      </div>
      <section class="card game" aria-label="Game">
        <Tabs {...link} field="mode" label="What to do" choices={MODES} leavesArrows>
          {isWatched && (
            <div class="bar steering">
              <Stepper
                key={`${mode} ${stops}`}
                wanted={game.step ?? ""}
                shown={scene?.step ?? 0}
                isLast={isLast}
                pending={outcome.pending || own.busy === "game"}
                go={go}
                start={() => mode === "code" && (isLast || !own.isCurrent) && own.run()}
              />
              {isBusy && <Stop press={stop} />}
            </div>
          )}
          {mode === "play" && (
            <Pad
              {...link}
              ending={outcome.isOfThisGame && scene?.outcome ? scene.keys : undefined}
              hint={outcome.pending ? null : scene?.action}
            />
          )}
          <Narration
            {...outcome}
            mode={mode}
            refusal={editing.refusal}
            news={mode === "code" && (isLast || own.busy) ? own.news : undefined}
          />
          {mode !== "play" &&
            scene?.warnings.map((warning) => (
              <p key={warning} class="remark warning">
                <b>Warning:</b> {warning}
              </p>
            ))}
          {mode === "code" && <Code {...link} own={own} />}
          {mode === "play" && <Aids {...link} />}
          {mode === "edit" && <Tools {...link} scene={scene} reshape={editing.reshape} />}
          <div class="bar">
            {mode === "watch" && (
              <Menu {...link} field="agent" label="Agent" choices={named(scene?.agents)} />
            )}
            <Menu {...link} field="rules" label="Rules" choices={RULES} />
            {(mode === "watch" || mode === "play") && (
              <Menu {...link} field="backend" label="Backend" choices={BACKENDS} />
            )}
            {mode === "edit" || <NewCave state={state} reshape={editing.reshape} />}
            {isBusy && !isWatched && <Stop press={stop} />}
            {outcome.error && <Button label="Try again" press={again} />}
          </div>
          {mode === "code" && <Scores {...link} own={own} />}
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

function player(mode: string, state: Fields, own?: { replay: string }): Fields {
  if (mode === "watch") return { agent: state.agent || "hybrid", step: state.step ?? "" };
  if (mode === "play") return { agent: "you", ...pick(state, "moves", "hints", "reveal") };
  return mode === "code" && own ? { replay: own.replay, step: state.step ?? "" } : {};
}

/** After Stop the board stays as this game last showed it, or else as the cave is before a game. */
function useScene(game: Fields): Outcome<Scene> & { isOfThisGame: boolean } {
  const bare = useCall<Scene>("scene", pick(game, "cave", "rules"));
  const outcome = useCall<Scene>("scene", game);
  const name = JSON.stringify(pick(game, "cave", "rules", "backend", "agent", "replay", "reveal"));
  const last = useRef<{ name?: string; scene?: Scene }>({});
  if (outcome.value && !outcome.pending) last.current = { name, scene: outcome.value };
  const isOfThisGame = last.current.name === name;
  if (outcome.error !== STOPPED) return { ...outcome, isOfThisGame };
  const unplayed = game.agent === "you" || bare.pending ? undefined : bare.value;
  return { ...outcome, isOfThisGame, value: isOfThisGame ? last.current.scene : unplayed };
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

function Narration(props: Outcome<Scene> & { mode: string; refusal?: string; news?: string }) {
  const { value: scene, error, pending, mode, refusal } = props;
  const fault = error ?? refusal;
  const isGame = scene && mode !== "edit";
  const ending = isGame && scene.outcome && { gold: "yes", died: "no" }[scene.outcome];
  return (
    <div
      class={`verdict ${fault && fault !== STOPPED ? "error" : ending || ""}`}
      aria-busy={pending}
    >
      <p role="status">
        {fault ?? (scene ? (props.news ?? news(scene, mode)) : "Starting Python…")}
      </p>
      {isGame && (
        <p>
          Step {scene.step} · Score {scene.score} · Arrows {scene.arrows} · Gold {scene.carried} ·
          Senses {scene.senses}
        </p>
      )}
    </div>
  );
}

function news({ ending, effect, action, reason }: Scene, mode: string): string {
  if (mode === "edit") return "Pick a thing, then choose squares to add it or take it away.";
  const deed = action === "left" || action === "right" ? `turn ${action}` : action;
  const next = deed ? `${mode === "play" ? "Hint" : "Next"}: ${deed}. ${reason}` : "";
  return ending ?? (`${effect} ${next}`.trim() || (mode === "play" ? `${GOAL} ${STEERING}` : ""));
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
        {why.pending && <Stop press={stopAll} />}
        <Button label="Close" press={() => link.change({ square: "" })} />
      </div>
      <Blocks {...link} of={why} />
    </>
  );
}

function Stop({ press }: { press: () => void }) {
  return <Button class="late" label="Stop" shortcut="Escape" press={press} />;
}
