/** The cave editor's tools. Python makes each change, and refuses a cave that cannot be. */
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button, chosen, Menu } from "../controls";
import { CopyLink } from "../header";
import { address, type Fields, type Linked, pick } from "../link";
import type { Scene } from "./board";
import { Icon } from "./icons";

export const TOOLS = { pits: "pit", wumpuses: "wumpus", gold: "gold", start: "agent" } as const;
const GENERATORS = {
  "no-guess": "needs no guess",
  solvable: "has a way to the gold",
  book: "may be hopeless",
};
const LONGEST_SIDE = 20;

type Props = Linked & { scene?: Scene; reshape: (fields: Fields) => void };

/** A random cave of the present size. */
export function NewCave({ state, reshape }: Pick<Props, "state" | "reshape">) {
  const generator = chosen(GENERATORS, state.generator);
  const draw = () =>
    reshape({ change: "random", generator, seed: `${Math.floor(Math.random() * 1e9)}` });
  return <Button label="Random cave" press={draw} />;
}

/** A side changes once its number is complete: on Enter, on leaving it, or by its arrows. */
function Size({ scene, reshape }: Pick<Props, "scene" | "reshape">) {
  const fields = [useRef<HTMLInputElement>(null), useRef<HTMLInputElement>(null)];
  const resize = () => {
    if (!fields.every(({ current }) => current?.reportValidity())) return;
    reshape({ change: "size", at: fields.map(({ current }) => current?.valueAsNumber).join() });
  };
  return ["Width", "Height"].map((label, index) => (
    <Side
      key={label}
      label={label}
      field={fields[index]}
      value={index ? scene?.height : scene?.width}
      resize={resize}
    />
  ));
}

type SideProps = {
  label: string;
  field?: RefObject<HTMLInputElement | null>;
  value?: number;
  resize: () => void;
};

function Side({ label, field, value, resize }: SideProps) {
  // Only a new size replaces what is being typed.
  useLayoutEffect(() => {
    if (field?.current && value) field.current.valueAsNumber = value;
  }, [field, value]);
  return (
    <label>
      {label}
      <input ref={field} type="number" required min={1} max={LONGEST_SIDE} onChange={resize} />
    </label>
  );
}

export function Tools({ scene, reshape, ...link }: Props) {
  const { state, change } = link;
  const toPlay = address({ page: "wumpus", mode: "play", ...pick(state, "cave", "rules") });
  return (
    <>
      <div class="bar">
        {Object.entries(TOOLS).map(([tool, thing]) => (
          <button
            key={tool}
            type="button"
            aria-pressed={tool === chosen(TOOLS, state.tool)}
            onClick={() => change({ tool })}
          >
            <Icon of={thing} /> {thing}
          </button>
        ))}
      </div>
      <div class="bar">
        <Size scene={scene} reshape={reshape} />
        <Button
          label="The book's cave"
          press={() => change({ cave: "", moves: "", step: "" }, true)}
        />
      </div>
      <div class="bar">
        <NewCave state={state} reshape={reshape} />
        <Menu {...link} field="generator" label="Kind" choices={GENERATORS} />
      </div>
      <label class="stacked">
        The cave as text. You can paste a cave file here.
        <textarea
          rows={7}
          spellcheck={false}
          value={state.cave || scene?.cave}
          onInput={(event) =>
            change({ cave: event.currentTarget.value || " ", moves: "", step: "" })
          }
        />
      </label>
      <div class="bar">
        <CopyLink label="Copy a link to play" link={toPlay} />
        <span class="aside grows">It opens on Play, with the cave hidden.</span>
      </div>
    </>
  );
}
