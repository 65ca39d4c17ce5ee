/**
 * The user's own agent. Its code runs in a worker of its own, and only from the handlers of Run and
 * Score. No effect and no `useCall` is ever given the code, so no link or setting can start it.
 */
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Block, Blocks } from "../blocks";
import { assets, useCall } from "../calls";
import { Button } from "../controls";
import { type Fields, type Linked, pick } from "../link";
import { Editor, type Remark } from "../logic/editor";
import { Runner } from "../runner";
import { save } from "../saving";
import { indent } from "./indenting";
import STARTER from "./my_agent.py";

const FILE = "my_agent.py";
const worker = new Runner(`${assets}python.js`);

/** What the calls of `web/glue/own_agent.py` return. */
type Game = { replay: string; printed: [step: number, text: string][]; fault: Remark | null };
type Scored = { records?: string; cave: string | null; fault: Remark | null };
type Work = "game" | "scores";
/** A reply, and the fields that it answers. */
type Made<Value> = { from: Fields; value?: Value; error?: string };

type Own = ReturnType<typeof useOwnAgent>;

export function useOwnAgent({ state, change }: Linked) {
  const code = state.code || STARTER;
  const [typed, setTyped] = useState<string>();
  const [busy, setBusy] = useState<Work>();
  const [made, setMade] = useState<{ game?: Made<Game>; scores?: Made<Scored>; last?: Work }>({});
  const latest = useRef<AbortController>(null);
  const isOpen = state.mode === "code";
  useLayoutEffect(() => {
    if (isOpen) worker.start(); // Python loads while the user reads.
    return () => worker.interrupt();
  }, [isOpen]);

  const begin = async (work: Work) => {
    const from = { ...pick(state, "cave", "rules"), code };
    latest.current?.abort();
    latest.current = new AbortController();
    const { signal } = latest.current;
    setBusy(work);
    setMade((before) => ({ ...before, [work]: undefined, last: work }));
    const { value, error } = await worker.call(`own_${work}`, from, signal);
    if (signal.aborted) return;
    setBusy(undefined);
    setMade((before) => ({ ...before, [work]: { from, value, error } }));
    const step = (value as Game | undefined)?.fault ? "end" : "0";
    if (work === "game") change((now): Fields => (now.mode === "code" ? { step } : {}));
  };
  // A result stays through typing, but not through another link's code or other settings.
  const kept = <Value,>(result: Made<Value> | undefined, ...settings: string[]) =>
    settings.every((name) => result?.from[name] === (state[name] ?? "")) &&
    (result?.from.code === code || code === typed)
      ? result
      : undefined;
  const game = kept(made.game, "cave", "rules");
  const scores = kept(made.scores, "rules");
  const last = made.last === "game" ? game : scores;
  return {
    code,
    busy,
    game: game?.value,
    scores,
    fault: last?.value?.fault,
    isCurrent: game?.from.code === code,
    isOutdated: Boolean(last && last.from.code !== code),
    isUnread: code !== STARTER && code !== typed && !last && !busy,
    news: news(busy, game),
    run: () => begin("game"),
    score: () => begin("scores"),
    stop: () => worker.interrupt(),
    edit: (text: string) => {
      setTyped(text || " ");
      change({ code: text || " " });
    },
  };
}

/** The status where the game has no move to show. A game that was played out has its own. */
function news(busy?: Work, game?: Made<Game>): string | undefined {
  if (busy) return busy === "game" ? "Your agent is playing…" : "Your agent is playing 200 caves…";
  if (!game?.value) return game?.error ?? "Press Run to play the agent below in this cave.";
  const { fault } = game.value;
  const where = fault?.line ? ` on line ${fault.line}` : "";
  return fault
    ? `Your agent ${fault.level === "error" ? "failed" : "was stopped"}${where}.`
    : undefined;
}

export function Code({ own, state, change }: Linked & { own: Own }) {
  const [replaced, setReplaced] = useState<string>();
  const replace = (code: string) => {
    setReplaced(state.code);
    change({ code }, true);
  };
  const line = own.fault?.line;
  useLayoutEffect(() => {
    const marked = document.querySelector<HTMLElement>(`.lines [data-number="${line}"]`);
    const editor = marked?.closest(".editor");
    if (marked && editor) editor.scrollTop = marked.offsetTop - editor.clientHeight / 2;
  }, [line]);
  return (
    <>
      {own.isUnread && (
        <p class="remark warning">
          This code came with the link, and has not been run. Read it first: Run and Score let it do
          whatever a page of this site can.
        </p>
      )}
      <label for="code" class="aside">
        Your agent, in Python.{" "}
        {own.isOutdated ? "It has changed since it last ran." : "Tab indents, and Escape leaves."}
      </label>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the keys are the text area's */}
      <div class="blocks" onKeyDown={indent}>
        <Editor
          id="code"
          indented={!own.isUnread} // Unread code wraps, so that none of it hides to the right.
          text={own.code}
          placeholder=""
          remarks={own.fault ? [own.fault] : []}
          edit={own.edit}
          change={change}
        />
      </div>
      <div class="bar">
        {own.busy === "scores" ? (
          <Button label="Stop scoring" press={own.stop} />
        ) : (
          <Button label="Score on 200 caves" press={own.score} />
        )}
        <Button label={`Download ${FILE}`} press={() => save(FILE, own.code)}>
          ↓ {FILE}
        </Button>
        {state.code && <Button label="Start again" press={() => replace("")} />}
        {!state.code && replaced && (
          <Button label="Bring my code back" press={() => replace(replaced)} />
        )}
      </div>
    </>
  );
}

/** What the agent had printed when it chose the action of this step. */
export function Printout({ own, step }: { own: Own; step: number }) {
  const shown = own.game?.printed.filter(([at]) => at <= step) ?? [];
  const text = shown.map(([, each]) => each).join("");
  const box = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => {
    if (text) box.current?.scrollTo(0, box.current.scrollHeight);
  }, [text]);
  return (
    <section class="card printout" aria-label="Printed">
      <h2>Printed</h2>
      <pre ref={box}>{text}</pre>
    </section>
  );
}

export function Scores({ own, ...link }: Linked & { own: Own }) {
  if (!own.scores) return null;
  const { from, value, error } = own.scores;
  const load = () =>
    link.change({ cave: value?.cave ?? "", moves: "", step: "", square: "" }, true);
  return (
    <section class="blocks" aria-label="Scores">
      {error && <p class="aside">{error}</p>}
      {from.code !== own.code && (
        <p class="aside">These scores are from before your last change.</p>
      )}
      {value?.records && (
        <Standings {...link} fields={{ ...pick(from, "rules"), records: value.records }} />
      )}
      {value?.cave && (
        <div class="bar">
          <Button
            label={value.fault ? "Load the cave where it went wrong" : "Load its worst cave"}
            press={load}
          />
        </div>
      )}
    </section>
  );
}

function Standings({ fields, ...link }: Linked & { fields: Fields }) {
  const table = useCall<Block[]>("standings", fields);
  const end = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (table.value) end.current?.scrollIntoView({ block: "nearest" });
  }, [table.value]);
  return (
    <div ref={end}>
      {table.pending && <p class="aside">hybrid is playing the same caves…</p>}
      <Blocks {...link} of={table} />
    </div>
  );
}
