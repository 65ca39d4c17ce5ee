/** The knowledge base and the query on one side; the verdict and its evidence on the other. */
import { useEffect, useState } from "preact/hooks";
import { type Block, Blocks } from "../blocks";
import { type Outcome, python, stopAll, useCall } from "../calls";
import { Button, chosen, Menu, Switch, Tabs } from "../controls";
import { type Change, type Fields, type Linked, pick } from "../link";
import { STOPPED } from "../runner";
import { Connectives } from "./connectives";
import { Editor, type Remark } from "./editor";
import { EXAMPLES, FIRST } from "./examples";

type Verdict = { tone: string; headline: string; claim?: string; detail?: string };

const QUESTION = ["kb", "ask", "caret", "plus"];
const OPTIONS = ["view", "parts", "models"];
const VIEWS = {
  evidence: "Evidence",
  resolution: "Resolution",
  table: "Truth table",
  cnf: "CNF",
};
const PAUSE_MILLISECONDS = 250;

export function LogicPage(props: Linked & { again: () => void }) {
  const opening = "kb" in props.state || "ask" in props.state ? {} : FIRST;
  const state: Fields = { ...opening, ...props.state };
  const change: Change = (fields, undoable) =>
    props.change(
      { ...state, ...(typeof fields === "function" ? fields(state) : fields) },
      undoable,
    );
  const link = { state, change };

  const [settled, isTyping] = useSettled(pick(state, ...QUESTION));
  const fields = { ...settled, ...pick(state, ...OPTIONS), view: chosen(VIEWS, state.view) };
  const remarks = useCall<Remark[]>("remarks", settled);
  const verdict = useCall<Verdict>("verdict", settled);
  const view = useCall<Block[]>("view", fields);
  const editor = (field: string) => ({
    id: field,
    text: state[field] ?? "",
    remarks: remarks.value?.filter((remark) => remark.field === field) ?? [],
    edit: (text: string) => change({ kb: state.kb ?? "", [field]: text }),
  });

  return (
    <main class="logic">
      <section class="card" aria-label="Question">
        <div class="bar">
          <h2 class="grows">
            <label for="kb">Knowledge base</label>
          </h2>
          <Examples change={change} />
        </div>
        <Editor {...editor("kb")} placeholder="What is known, one sentence to a line" />
        <Connectives />
        <h2>
          <label for="ask">Query</label>
        </h2>
        <Editor {...editor("ask")} placeholder="Does this follow?" submit={props.again} />
        <div class="bar">
          <Button class="primary" label="Ask" press={props.again} />
          <Button label="Stop" shortcut="Escape" disabled={!view.pending} press={stopAll} />
        </div>
        <Notation {...link} />
      </section>
      <section class="card" aria-label="Answer">
        <Status {...verdict} pending={verdict.pending || isTyping} />
        <Tabs {...link} field="view" label="Evidence" choices={VIEWS}>
          {fields.view === "table" && (
            <div class="bar">
              <Switch {...link} field="parts" label="A column for each part" />
              <Switch {...link} field="models" label="Only the models" />
            </div>
          )}
          <Blocks of={{ ...view, pending: view.pending || isTyping }} fields={fields} />
        </Tabs>
      </section>
    </main>
  );
}

/** The fields as they were at the last pause in typing, and whether they have changed since. */
function useSettled(fields: Fields): [Fields, boolean] {
  const now = JSON.stringify(fields);
  const [settled, setSettled] = useState(now);
  useEffect(() => {
    const timer = setTimeout(setSettled, PAUSE_MILLISECONDS, now);
    return () => clearTimeout(timer);
  }, [now]);
  return [JSON.parse(settled), now !== settled];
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

function Examples({ change }: { change: Change }) {
  const blank = pick({}, ...QUESTION, ...OPTIONS);
  return (
    <select
      aria-label="Examples"
      value=""
      onChange={(event) => change({ ...blank, ...EXAMPLES[event.currentTarget.value] }, true)}
    >
      <option value="" hidden>
        Examples
      </option>
      {Object.keys(EXAMPLES).map((name) => (
        <option key={name}>{name}</option>
      ))}
    </select>
  );
}

function Notation(link: Linked) {
  return (
    <details open={Boolean(link.state.caret || link.state.plus) || undefined}>
      <summary>Notation</summary>
      <p>
        You can type <code>~</code> for ¬, <code>&</code> for ∧, <code>|</code> for ∨,{" "}
        <code>{"=>"}</code> for ⇒ and <code>{"<=>"}</code> for ⇔. Words such as <code>not</code> and{" "}
        <code>and</code> work too, and so does LaTeX. A comment starts with <code>#</code>.
      </p>
      <div class="bar">
        <Menu
          {...link}
          field="caret"
          label="^ means"
          choices={{ "": "—", and: "and", xor: "xor" }}
        />
        <Menu {...link} field="plus" label="+ means" choices={{ "": "—", or: "or", xor: "xor" }} />
      </div>
    </details>
  );
}
