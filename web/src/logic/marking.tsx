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

type Marks = { remarks: Remark[]; numbers: Record<number, number>; blocks: Block[]; hint?: Block };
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

/** The last hint stays while its line is typed: until one more line is right, or text is cut. */
function useHint(marks: Outcome<Marks>, proof: string, exercise: Fields): Block[] {
  const kept = useRef<{ hint: Block; key: string; right: number; length: number } | null>(null);
  const key = JSON.stringify(exercise);
  const { hint, remarks = [] } = marks.pending ? {} : (marks.value ?? {});
  const right = remarks.filter(({ level }) => level === "right").length;
  const { length } = proof.trimEnd();
  if (hint) kept.current = { hint, key, right, length };
  const last = kept.current;
  if (last && (last.key !== key || right > last.right || length < last.length)) kept.current = null;
  return kept.current ? [kept.current.hint] : [];
}
