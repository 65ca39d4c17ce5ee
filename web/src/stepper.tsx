/** Buttons that go through numbered steps, by hand or on a timer. */
import { useEffect, useState } from "preact/hooks";
import { Button } from "./controls";

const STEP_MILLISECONDS = 600;

type Props = {
  /** The step that the link asks for, which may be past the end. */
  wanted: string;
  shown: number;
  isLast: boolean;
  pending: boolean;
  go: (step: string) => void;
  /** Called when Run is pressed. */
  start?: () => void;
};

export function Stepper({ wanted, shown, isLast, pending, go, start }: Props) {
  const [isRunning, setRunning] = useState(false);
  const step = pending && !isLast && /^\d+$/.test(wanted) ? Number(wanted) : shown;
  const runs = isRunning && !(isLast && !pending);
  useEffect(() => {
    if (!runs) setRunning(false);
    if (!runs || pending) return;
    const timer = setTimeout(go, STEP_MILLISECONDS, `${shown + 1}`);
    return () => clearTimeout(timer);
  });
  const byHand = (to: number | "end") => () => {
    setRunning(false);
    go(`${to}`);
  };
  const run = () => {
    if (isLast) go("0");
    if (!runs) start?.();
    setRunning(!runs);
  };
  return (
    <div class="stepper">
      <Button label="First step" disabled={!step} press={byHand(0)}>
        ⇤
      </Button>
      <Button label="Step back" shortcut="ArrowLeft" disabled={!step} press={byHand(step - 1)}>
        ←
      </Button>
      <Button class="primary" label={runs ? "Pause" : "Run"} press={run} />
      <Button label="Step forward" shortcut="ArrowRight" disabled={isLast} press={byHand(step + 1)}>
        →
      </Button>
      <Button label="Last step" disabled={isLast} press={byHand("end")}>
        ⇥
      </Button>
    </div>
  );
}
