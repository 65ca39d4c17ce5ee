/** The student's own proof, which is marked at each pause in typing. */
import { type Block, Blocks } from "../blocks";
import { python, stopAll, useCall } from "../calls";
import { Button } from "../controls";
import { type Fields, type Linked, pick } from "../link";
import { Connectives } from "./connectives";
import { Editor, type Remark } from "./editor";
import { useSettled } from "./settling";

type Marks = { remarks: Remark[]; numbers: Record<number, number>; blocks: Block[] };

const SAMPLE = `P ⇒ Q    :PR
¬Q       :PR
    P    :AS
    Q    :MP 1, 3
    ⊥    :~E 2, 4
¬P       :~I 3-5`;

export function OwnProof({ question, ...link }: Linked & { question: Fields }) {
  const { state, change } = link;
  const [typed, isTyping] = useSettled(pick(state, "proof", "hint"));
  const { value, error, pending } = useCall<Marks>("marks", { ...question, ...typed });
  const start = async () => {
    const { value } = await python.call("premises", question);
    if (typeof value === "string") change({ proof: value, hint: "" }, true);
    document.getElementById("proof")?.focus();
  };
  return (
    <>
      <label for="proof" class="aside">
        Your proof: on each line a sentence, a colon, its rule, and the lines that it uses.
      </label>
      <Editor
        id="proof"
        text={state.proof ?? ""}
        placeholder={SAMPLE}
        remarks={value?.remarks ?? []}
        numbers={value?.numbers ?? {}}
        edit={(proof) => change({ proof, hint: "" })}
        change={change}
      />
      <Blocks {...link} of={{ value: value?.blocks, error, pending: pending || isTyping }} />
      <div class="bar">
        <Connectives field="proof" />
        <Button label="Add the premises" disabled={Boolean(state.proof?.trim())} press={start} />
        <Button label="Hint" press={() => change({ hint: "1" })} />
        {pending && <Button class="late" label="Stop marking" press={stopAll} />}
      </div>
      <details>
        <summary>Rules</summary>
        <p>
          <code>PR</code> is a premise. <code>AS</code> is an assumption, which opens a subproof:
          indent its lines, and cite it as <code>3-5</code>. The basic rules are{" "}
          <code>{"&I &E |I |E =>I =>E <=>I <=>E ~I ~E IP X R"}</code>, and the derived ones are{" "}
          <code>DS MT DNE LEM DeM</code>. Names such as Modus Ponens and Contraposition work too.
        </p>
        <p>
          In a resolution proof, <code>NQ</code> is the negated query, <code>CNF 1</code> is a
          clause of line 1, and <code>Res 2, 3</code> resolves two clauses.
        </p>
      </details>
    </>
  );
}
