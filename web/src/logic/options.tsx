/** The settings of the open tab, and those that say how text is read. */
import { useLayoutEffect, useState } from "preact/hooks";
import { Menu, Switch } from "../controls";
import type { Linked } from "../link";

const ALGORITHMS = {
  resolution: "Resolution",
  dpll: "DPLL",
  tt: "TT-entails",
  walksat: "WalkSAT",
  forward: "Forward chaining",
  backward: "Backward chaining",
  cdcl: "CDCL",
};
const NOTATIONS = {
  "": "standard, with warnings",
  standard: "standard",
  letters: "letters: AvB, T, F",
  algebra: "algebra: AB + C'",
};

export function ViewOptions({ view, ...link }: Linked & { view: string }) {
  const { state, change } = link;
  if (view === "table") {
    return (
      <div class="bar">
        <Switch {...link} field="parts" label="A column for each part" />
        <Switch {...link} field="models" label="Only the models" />
      </div>
    );
  }
  if (view === "derivation") {
    return (
      <div class="bar">
        <Switch {...link} field="basic" label="Only the basic rules" />
      </div>
    );
  }
  if (view !== "search") return null;
  return (
    <div class="bar">
      <Menu
        state={state}
        change={(fields) => change({ ...fields, at: "" })}
        field="algorithm"
        label="Algorithm"
        choices={ALGORITHMS}
      />
      {state.algorithm === "walksat" && (
        <Entry {...link} field="start" label="Start at" placeholder="random, or ~A, B" />
      )}
    </div>
  );
}

/** A short text, which sets its field of the link when it is entered. */
export function Entry(props: Linked & { field: string; label: string; placeholder: string }) {
  const { state, change, field, label, placeholder } = props;
  const value = state[field] ?? "";
  const [draft, setDraft] = useState(value);
  useLayoutEffect(() => setDraft(value), [value]);
  return (
    <label>
      {label}
      <input
        value={draft}
        placeholder={placeholder}
        spellcheck={false}
        autocapitalize="off"
        onInput={(event) => setDraft(event.currentTarget.value)}
        onChange={(event) => change({ [field]: event.currentTarget.value })}
      />
    </label>
  );
}

export function Notation(link: Linked) {
  const { caret, plus, notation, goal } = link.state;
  const meanings = (usual: string) => ({ "": "—", [usual]: usual, xor: "xor" });
  return (
    <details open={Boolean(caret || plus || notation || goal) || undefined}>
      <summary>Notation</summary>
      <p>
        You can type <code>~</code> for ¬, <code>&</code> for ∧, <code>|</code> for ∨,{" "}
        <code>{"=>"}</code> for ⇒ and <code>{"<=>"}</code> for ⇔. Words such as <code>not</code> and{" "}
        <code>and</code> work too, and so does LaTeX. A comment starts with <code>#</code>.
      </p>
      <div class="bar">
        <Menu {...link} field="notation" label="Notation" choices={NOTATIONS} />
        <Menu {...link} field="caret" label="^ means" choices={meanings("and")} />
        <Menu {...link} field="plus" label="+ means" choices={meanings("or")} />
        <Switch {...link} field="goal" label="The last line is the goal" />
      </div>
    </details>
  );
}
