/** The student's own proof, which is marked at each pause in typing. */
import { useRef } from "preact/hooks";
import { type Block, Blocks } from "../blocks";
import { type Outcome, python, stopAll, useCall } from "../calls";
import { Button, type Choices, Menu } from "../controls";
import { type Fields, type Linked, pick } from "../link";
import { Connectives } from "./connectives";
import { Editor, type Remark } from "./editor";
import { Entry } from "./options";
import { useSettled } from "./settling";

type Marks = {
  remarks: Remark[];
  numbers: Record<number, number>;
  blocks: Block[];
  hint?: Block;
  valid?: boolean;
};
type Rules = { systems: Choices; blocks: Block[] };

const SAMPLE = `P ⇒ Q    :PR
¬Q       :PR
    P    :AS
    Q    :MP 1, 3
    ⊥    :~E 2, 4
¬P       :~I 3-5`;

/** `isOutdated` says that the question is being typed, so that `question` is the one before. */
type Props = Linked & { question: Fields; isOutdated: boolean };

export function OwnProof({ question, isOutdated, ...link }: Props) {
  const { state, change } = link;
  const [typed, isTyping] = useSettled(pick(state, "proof", "hint"));
  const system = pick(state, "system", "forbid");
  const marks = useCall<Marks>("marks", { ...question, ...system, ...typed });
  const { value, error, pending } = marks;
  const rules = useCall<Rules>("rules", system);
  const hint = useHint(marks, typed.proof ?? "", { ...question, ...system });
  const start = async () => {
    const { value } = await python.call("premises", question);
    if (typeof value === "string") change({ proof: value, hint: "" }, true);
    document.getElementById("proof")?.focus();
  };
  return (
    <>
      <div class="bar">
        <Menu
          {...link}
          field="system"
          label="System"
          choices={rules.value?.systems ?? { "": "any" }}
        />
        <Entry {...link} field="forbid" label="Forbid" placeholder="MT, DeM" />
      </div>
      <label for="proof" class="aside">
        Your proof: on each line a sentence, a colon, its rule, and the lines that it uses.
      </label>
      <Editor
        id="proof"
        indented
        text={state.proof ?? ""}
        placeholder={SAMPLE}
        remarks={value?.remarks ?? []}
        numbers={value?.numbers ?? {}}
        edit={(proof) => change({ proof, hint: "" })}
        change={change}
      />
      <Blocks {...link} of={{ value: hint, pending: isOutdated }} />
      <Blocks
        {...link}
        of={{ value: value?.blocks, error, pending: pending || isTyping || isOutdated }}
      />
      <div class="bar">
        <Connectives field="proof" />
        <Button label="Add the premises" disabled={Boolean(state.proof?.trim())} press={start} />
        <Button label="Hint" press={() => change({ hint: "1" })} />
        {pending && <Button class="late" label="Stop marking" press={stopAll} />}
      </div>
      <details>
        <summary>Rules</summary>
        <Blocks {...link} of={{ ...rules, value: rules.value?.blocks }} />
      </details>
    </>
  );
}

/**
 * The last hint stays while its line is typed. It goes when the proof is finished or cut back,
 * or when a later line is right and has been ended, since the start of a line can be right too.
 */
function useHint(marks: Outcome<Marks>, proof: string, exercise: Fields): Block[] {
  const kept = useRef<{ hint: Block; key: string; rows: number } | null>(null);
  const key = JSON.stringify(exercise);
  const { hint, valid, remarks = [] } = marks.pending ? {} : (marks.value ?? {});
  const rows = proof.trim() ? proof.trimEnd().split("\n").length : 0;
  if (hint) {
    kept.current = hint.kind === "paragraph" && hint.tone === "hint" ? { hint, key, rows } : null;
    return [hint];
  }
  const last = kept.current;
  if (!last) return [];
  const ended = proof.split("\n").length - 1;
  const isPassed = remarks.some(
    ({ level, line }) => level === "right" && line && line > last.rows && line <= ended,
  );
  if (valid || isPassed || last.key !== key || rows < last.rows) kept.current = null;
  return kept.current ? [last.hint] : [];
}
