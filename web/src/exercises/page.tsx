/** The sheet of exercises that the link holds. The answers stay in this browser, not in the link. */
import { useCallback, useRef, useState } from "preact/hooks";
import { python, useCall } from "../calls";
import { Button } from "../controls";
import type { Fields, Linked } from "../link";
import { save } from "../saving";
import { type Exercise, ExerciseCard } from "./exercise";
import { useKept } from "./keeping";

type Sheet = { title: string; text: string; points: number; exercises: Exercise[] };

const STUDENT = "student";
const MOST_BYTES = 2 ** 20;

export function ExercisesPage({ state, again }: Linked & { again: () => void }) {
  const source = state.sheet ?? "";
  const { value, error, pending } = useCall<Sheet>("sheet", { sheet: source });
  if (value && !pending) return <Opened key={source} sheet={value} source={source} />;
  return (
    <main class="exercises">
      <section class="card">
        <div class={`verdict ${pending ? "busy" : "error"}`}>
          <p role="status">{pending ? "Opening the exercises…" : "This link did not open."}</p>
          <p>{pending ? "The first visit downloads about 8 MB." : error}</p>
        </div>
        {!pending && (
          <div class="bar">
            <p class="grows">A link that was cut short cannot open. Copy the whole of it again.</p>
            <Button label="Try again" press={again} />
          </div>
        )}
      </section>
    </main>
  );
}

function Opened({ sheet, source }: { sheet: Sheet; source: string }) {
  const { read, write, isKept } = useKept();
  const [earned, setEarned] = useState<ReadonlyMap<string, number | null>>(new Map());
  const [trouble, setTrouble] = useState("");
  const picker = useRef<HTMLInputElement>(null);
  const score = useCallback(
    (name: string, points: number | null) => setEarned((now) => new Map(now).set(name, points)),
    [],
  );
  // An answer outlives a change to the rest of its sheet, and no other sheet can replace it.
  const keyOf = ({ name, task, subject }: Exercise) =>
    JSON.stringify([sheet.title, name, task, subject]);

  const download = async () => {
    const answers = Object.fromEntries(sheet.exercises.map((it) => [it.name, read(keyOf(it))]));
    const fields = { sheet: source, answers: JSON.stringify(answers) };
    const { value, error } = await python.call("submission", fields);
    setTrouble(error ?? "");
    if (typeof value === "string") save(`${read(STUDENT).trim() || "answers"}.txt`, value);
  };
  const reopen = async (file: File) => {
    if (file.size > MOST_BYTES) return setTrouble("This file is too large to be your answers.");
    const bytes = new Uint8Array(await file.arrayBuffer());
    const encoded = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    const { value, error } = await python.call("reopened", { sheet: source, file: encoded });
    setTrouble(error ?? "");
    const found = new Map(Object.entries((value ?? {}) as Fields));
    const given = sheet.exercises.filter(({ name }) => found.has(name));
    const differs = (it: Exercise) =>
      ![found.get(it.name)?.trim(), ""].includes(read(keyOf(it)).trim());
    if (given.some(differs) && !confirm("Replace the answers here with those in the file?")) return;
    for (const each of given) write(keyOf(each), found.get(each.name) ?? "");
  };

  const total = [...earned.values()].reduce<number>((sum, points) => sum + (points ?? 0), 0);
  const later = [...earned.values()].filter((points) => points === null).length;
  return (
    <main class="exercises">
      <section class="card">
        <h2 class="title">{sheet.title}</h2>
        {sheet.text && <p class="words">{sheet.text}</p>}
        <p class="aside">
          Your answers stay in this browser, and nobody else sees them. To hand them in, save them
          and send your teacher the file.
        </p>
      </section>
      {sheet.exercises.map((exercise, index) => (
        <ExerciseCard
          key={exercise.name}
          id={`answer-${index + 1}`}
          source={source}
          exercise={exercise}
          answer={read(keyOf(exercise))}
          edit={(text) => write(keyOf(exercise), text)}
          score={score}
        />
      ))}
      <section class="card handing-in" aria-label="Hand in">
        <div class="bar">
          <p role="status" class="grows">
            <b>
              {Number(total.toFixed(6))} of {sheet.points} points
            </b>
            {later > 0 && `, ${later} unmarked`}
          </p>
          <label>
            Your name
            <input
              value={read(STUDENT)}
              onInput={(event) => write(STUDENT, event.currentTarget.value)}
            />
          </label>
          <Button label="Open saved answers" press={() => picker.current?.click()} />
          <Button class="primary" label="Save answers" press={download} />
          <input
            ref={picker}
            type="file"
            hidden
            onChange={({ currentTarget }) => {
              const file = currentTarget.files?.[0];
              currentTarget.value = "";
              if (file) reopen(file);
            }}
          />
        </div>
        {(trouble || !isKept) && (
          <p role="alert" class="verdict error">
            {trouble || "This browser will not keep your answers, so save them before you leave."}
          </p>
        )}
      </section>
    </main>
  );
}
