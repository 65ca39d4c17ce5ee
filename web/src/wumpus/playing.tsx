/** The buttons for the user's own game. Each has a key, and adds a letter to the link's `moves`. */
import { Button, Switch } from "../controls";
import type { Linked } from "../link";

const WAYS = [
  ["North", "ArrowUp", "↑"],
  ["West", "ArrowLeft", "←"],
  ["South", "ArrowDown", "↓"],
  ["East", "ArrowRight", "→"],
] as const;

/** `ending` is the moves that ended the game. Keys that were pressed after them do not count. */
export function Pad({ ending, hint, ...link }: Linked & { ending?: string; hint?: string | null }) {
  const counted = (moves = "") => (ending && moves.startsWith(ending) ? ending : moves);
  const isOver = counted(link.state.moves) === ending;
  const edit = (edited: (moves: string) => string) => () =>
    link.change(({ moves }) => ({ moves: edited(counted(moves)) }));
  const add = (letter: string) => ({ disabled: isOver, press: edit((moves) => moves + letter) });
  const isNew = !link.state.moves;
  return (
    <div class="pad">
      <div class="ways">
        {WAYS.map(([way, key, sign]) => (
          <Button key={way} label={way} shortcut={key} {...add(way.charAt(0))}>
            {sign}
          </Button>
        ))}
      </div>
      <div class="deeds">
        <Button label="Grab" shortcut="g" {...add("g")} />
        <Button label="Shoot" shortcut="s" {...add("s")} />
        <Button label="Climb" shortcut="c" {...add("c")} />
        <Button label="Undo" shortcut="u" disabled={isNew} press={edit((m) => m.slice(0, -1))} />
        <Button label="Restart" disabled={isNew} press={edit(() => "")} />
        {link.state.hints && <Button label="Take hint" shortcut="h" {...add(hint?.[0] ?? "")} />}
      </div>
    </div>
  );
}

export function Aids(link: Linked) {
  return (
    <div class="bar">
      <Switch {...link} field="hints" label="Hints" />
      <Switch {...link} field="unaided" label="Hide what is proved" />
      <Switch {...link} field="reveal" label="Show the cave" />
    </div>
  );
}
