/** One exercise, and its answer, which is marked at each pause in typing. */
import { useEffect } from "preact/hooks";
import { useCall } from "../calls";
import { Button } from "../controls";
import { Connectives } from "../logic/connectives";
import { Editor, type Remark } from "../logic/editor";
import { useSettled } from "../logic/settling";

export type Exercise = {
  name: string;
  kind: string;
  points: number;
  text: string;
  task: string;
  subject: string;
  meanings: [string, string][];
  how: string;
  starter: string;
};

type Marked = {
  outcome: string;
  reason: string;
  remarks: Remark[];
  numbers: Record<number, number>;
};

/** For each outcome, its tone and its headline. */
const OUTCOMES: Record<string, [string, string]> = {
  right: ["yes", "Right."],
  wrong: ["no", "Not right yet."],
  unfinished: ["doubt", "Unfinished."],
  unreadable: ["doubt", "This cannot be read."],
  undecided: ["doubt", "This could not be checked."],
  unmarked: ["", "Not marked here."],
};

type Props = {
  id: string;
  source: string;
  exercise: Exercise;
  answer: string;
  edit: (text: string) => void;
  /** Takes the points that the answer earns, or null if only the teacher can mark it. */
  score: (name: string, points: number | null) => void;
};

export function ExerciseCard({ id, source, exercise, answer, edit, score }: Props) {
  const { name, kind, points, text, task, subject, meanings, how, starter } = exercise;
  const [typed, isTyping] = useSettled({ answer });
  const { value, error, pending } = useCall<Marked>("marked", { sheet: source, name, ...typed });
  const outcome = value?.outcome ?? (error ? "undecided" : "missing");
  const earned = outcome === "unmarked" ? null : outcome === "right" ? points : 0;
  useEffect(() => score(name, earned), [score, name, earned]);
  const [tone, headline] = OUTCOMES[outcome] ?? [];
  const start = () => {
    edit(starter);
    document.getElementById(id)?.focus();
  };
  return (
    <section class={`card ${kind}`} aria-labelledby={`${id}-name`}>
      <div class="bar">
        <h3 id={`${id}-name`} class="grows">
          {name}
        </h3>
        <span class="aside">
          {points} {points === 1 ? "point" : "points"}
        </span>
      </div>
      {text && <p class="words">{text}</p>}
      <label for={id}>{task}</label>
      <p class="subject">{subject}</p>
      {meanings.length > 0 && (
        <ul>
          {meanings.map(([symbol, words]) => (
            <li key={symbol}>
              <code>{symbol}</code> {words}
            </li>
          ))}
        </ul>
      )}
      <Editor
        id={id}
        text={answer}
        placeholder={how}
        remarks={value?.remarks ?? []}
        numbers={value?.numbers ?? {}}
        indented={kind === "prove" || kind === "table"}
        edit={edit}
        change={() => {}}
      />
      <div class="bar">
        {kind !== "table" && <Connectives field={id} />}
        {starter && (
          <Button
            label={kind === "table" ? "Add the rows" : "Add the premises"}
            disabled={Boolean(answer.trim())}
            press={start}
          />
        )}
      </div>
      <div class="blocks" aria-live="polite" aria-busy={pending || isTyping}>
        {headline && (
          <p class={`verdict ${tone}`}>
            <b>{headline}</b> {value?.reason ?? error}
          </p>
        )}
      </div>
    </section>
  );
}
