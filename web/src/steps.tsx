/** A search, shown as far as the link's `at`. With none, it is shown to its end. */
import type { Linked } from "./link";
import { type Drawn, Picture } from "./picture";
import { Stepper } from "./stepper";

type Step = [node: number, text: string, reason: string];
export type Stepped = { steps: Step[]; picture: Drawn | null; ending: string };

const RECENT_STEPS = 12;

export function Steps({ steps, picture, ending, state, change }: Stepped & Linked) {
  const last = steps.length - 1;
  const at = /^\d+$/.test(state.at ?? "") ? Math.min(Number(state.at), last) : last;
  const taken = steps.slice(0, at + 1);
  const [, text, reason] = steps[at] ?? [];
  const go = (step: string) => change({ at: step });
  return (
    <>
      {steps.length > 0 && (
        <div class="steps">
          <Stepper wanted={`${at}`} shown={at} isLast={at === last} pending={false} go={go} />
          <input
            type="range"
            aria-label="Step"
            max={last}
            value={at}
            onInput={(event) => go(event.currentTarget.value)}
          />
          <span class="aside">
            Step {at + 1} of {steps.length}
          </span>
          <p aria-live="polite">
            {picture && <code>{text}</code>} {reason}
          </p>
        </div>
      )}
      {picture ? (
        <Picture {...picture} revealed={taken.map(([node]) => node)} />
      ) : (
        <pre class="scrolls">
          {taken.slice(-RECENT_STEPS, -1).map(([, line]) => `${line}\n`)}
          <mark>{text}</mark>
        </pre>
      )}
      {at === last && <p>{ending}</p>}
    </>
  );
}
