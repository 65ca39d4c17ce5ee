/** The knowledge base and the query on one side; the verdict and its evidence on the other. */
import { useEffect, useRef, useState } from "preact/hooks";
import { type Block, Blocks } from "../blocks";
import { type Outcome, python, stopAll, useCall } from "../calls";
import { Button, chosen, Tabs } from "../controls";
import { type Change, type Fields, type Linked, pick } from "../link";
import { STOPPED } from "../runner";
import { Connectives } from "./connectives";
import { Editor, type Remark } from "./editor";
import { EXAMPLES, FIRST } from "./examples";
import { OwnProof } from "./marking";
import { Notation, ViewOptions } from "./options";
import { useSettled } from "./settling";

type Verdict = { tone: string; headline: string; claim?: string; detail?: string };

const QUESTION = ["kb", "ask", "notation", "caret", "plus", "goal"];
const OPTIONS = ["view", "parts", "models", "basic", "lemma", "algorithm", "start", "conflict"];
const VIEWS = {
  evidence: "Evidence",
  resolution: "Resolution",
  derivation: "Derivation",
  table: "Truth table",
  cnf: "CNF",
  search: "Search",
  proof: "Your proof",
};

/** A link with no question in it opens the first example. */
function opened(state: Fields): Fields {
  return "kb" in state || "ask" in state ? state : { ...FIRST, ...state };
}

export function LogicPage(props: Linked & { again: () => void }) {
  const state = opened(props.state);
  const change: Change = (fields, undoable) => {
    if (state !== props.state) props.change(opened);
    props.change(fields, undoable);
  };
  const link = { state, change };

  const [settled, isTyping] = useSettled(pick(state, ...QUESTION));
  const fields = { ...settled, ...pick(state, ...OPTIONS), view: chosen(VIEWS, state.view) };
  const remarks = useCall<Remark[]>("remarks", settled);
  const verdict = useCall<Verdict>("verdict", settled);
  const view = useCall<Block[]>("view", fields);
  // The status says "working" during the pause after typing too, so Stop must count then.
  const stopsNext = useRef(false);
  const stop = () => {
    stopsNext.current = isTyping;
    stopAll();
  };
  useEffect(() => {
    if (stopsNext.current && !isTyping) stop();
  });
  const ask = () => {
    props.again();
    document.querySelector(".verdict")?.scrollIntoView({ block: "nearest" });
  };
  const editor = (field: string) => ({
    id: field,
    text: state[field] ?? "",
    remarks: remarks.value?.filter((remark) => remark.field === field) ?? [],
    edit: (text: string) => change({ kb: state.kb ?? "", [field]: text }),
    change,
  });

  return (
    <main class="logic">
      <section class="card" aria-label="Question">
        <div class="bar">
          <h2 class="grows">
            <label for="kb">Knowledge base</label>
          </h2>
          <Examples {...link} />
        </div>
        <Editor {...editor("kb")} placeholder="What is known, one sentence to a line" />
        <Connectives field="kb" />
        <h2>
          <label for="ask">Query</label>
        </h2>
        <Editor {...editor("ask")} placeholder="Does this follow?" submit={ask} />
        <div class="bar">
          <Button class="primary" label="Ask" press={ask} />
          <Button
            label="Stop"
            shortcut="Escape"
            disabled={!(view.pending || isTyping)}
            press={stop}
          />
        </div>
        <Notation {...link} />
      </section>
      <section class="card" aria-label="Answer">
        <Status {...verdict} pending={verdict.pending || isTyping} />
        <Tabs {...link} field="view" label="Evidence" choices={VIEWS}>
          <ViewOptions {...link} view={fields.view} />
          {fields.view === "proof" ? (
            <OwnProof {...link} question={settled} isOutdated={isTyping} />
          ) : (
            <Blocks {...link} of={{ ...view, pending: view.pending || isTyping }} fields={fields} />
          )}
        </Tabs>
      </section>
    </main>
  );
}

/** The verdict. One for an earlier question is never left standing. */
function Status(outcome: Outcome<Verdict>) {
  const { tone, headline, claim, detail } = described(outcome);
  return (
    <div class={`verdict ${tone}`}>
      <p role="status">{headline}</p>
      {claim && <p class="claim">{claim}</p>}
      <p>{detail}</p>
    </div>
  );
}

function described({ value, error, pending }: Outcome<Verdict>): Verdict {
  if (pending && python.isReady) return { tone: "busy", headline: "working…" };
  if (pending) {
    const detail = "The first visit downloads about 8 MB. You can type meanwhile.";
    return { tone: "busy", headline: "starting Python…", detail };
  }
  if (error === STOPPED) return { tone: "", headline: "stopped", detail: "Ask starts again." };
  return value ?? { tone: "error", headline: "no answer", detail: error };
}

/** A menu of examples, and a button that brings back the user's own text after one replaces it. */
function Examples({ state, change }: Linked) {
  const [own, setOwn] = useState<Fields | null>(null);
  const replaced = [...QUESTION, ...OPTIONS, "at", "proof", "hint", "system", "forbid"];
  const texts = (fields: Fields) => JSON.stringify(pick(fields, "kb", "ask", "proof"));
  const open = (name: string) => {
    const isOwn = ![{}, ...Object.values(EXAMPLES)].map(texts).includes(texts(state));
    if (isOwn) setOwn(pick(state, ...replaced));
    change(pick(EXAMPLES[name] ?? {}, ...replaced), true);
  };
  const undo = () => {
    change(own ?? {}, true);
    setOwn(null);
  };
  return (
    <>
      {own && texts(own) !== texts(state) && <Button label="Back to my text" press={undo} />}
      <select aria-label="Examples" value="" onChange={(event) => open(event.currentTarget.value)}>
        <option value="" hidden>
          Examples
        </option>
        {Object.keys(EXAMPLES).map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </>
  );
}
