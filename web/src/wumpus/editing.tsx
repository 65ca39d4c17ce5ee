/** The cave editor's tools. Python makes each change, and refuses a cave that cannot be. */
import { Button, chosen, Menu } from "../controls";
import type { Fields, Linked } from "../link";
import type { Scene } from "./board";
import { Icon } from "./icons";

export const TOOLS = { pits: "pit", wumpuses: "wumpus", gold: "gold", start: "agent" } as const;
const GENERATORS = {
  "no-guess": "needs no guess",
  solvable: "has a way to the gold",
  book: "may be hopeless",
};
const SIDES = Array.from({ length: 20 }, (_, index) => index + 1);

type Props = Linked & { scene?: Scene; reshape: (fields: Fields) => void };

/** A random cave of the present size. */
export function NewCave({ state, reshape }: Pick<Props, "state" | "reshape">) {
  const generator = chosen(GENERATORS, state.generator);
  const draw = () =>
    reshape({ change: "random", generator, seed: `${Math.floor(Math.random() * 1e9)}` });
  return <Button label="Random cave" press={draw} />;
}

export function Tools({ scene, reshape, ...link }: Props) {
  const { state, change } = link;
  const { width = 4, height = 4 } = scene ?? {};
  const side = (label: string, value: number, size: (side: string) => string) => (
    <label>
      {label}
      <select
        value={value}
        onChange={(event) => reshape({ change: "size", at: size(event.currentTarget.value) })}
      >
        {SIDES.map((each) => (
          <option key={each}>{each}</option>
        ))}
      </select>
    </label>
  );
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
        {side("Width", width, (each) => `${each},${height}`)}
        {side("Height", height, (each) => `${width},${each}`)}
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
    </>
  );
}
