/** Controls that each show and set one field of the link. */
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Linked } from "./link";

/** From each value to its name. The default is the empty value, or else the first. */
export type Choices = Record<string, string>;

export function chosen(choices: Choices, value = ""): string {
  return Object.hasOwn(choices, value)
    ? value
    : "" in choices
      ? ""
      : (Object.keys(choices)[0] ?? "");
}

type Field = Linked & { field: string; label: string };

export function Menu({ state, change, field, label, choices }: Field & { choices: Choices }) {
  const value = state[field] || chosen(choices);
  // An object lists its numbers first, but the default belongs there.
  const entries = Object.entries(choices).sort(([a], [b]) => Number(!b) - Number(!a));
  return (
    <label>
      {label}
      <select value={value} onChange={(event) => change({ [field]: event.currentTarget.value })}>
        {entries.map(([each, name]) => (
          <option key={each} value={each}>
            {name}
          </option>
        ))}
        {!Object.hasOwn(choices, value) && <option>{value}</option>}
      </select>
    </label>
  );
}

export function Switch({ state, change, field, label }: Field) {
  return (
    <label>
      <input
        type="checkbox"
        checked={Boolean(state[field])}
        onChange={(event) => change({ [field]: event.currentTarget.checked ? "1" : "" })}
      />
      {label}
    </label>
  );
}

/** With `leavesArrows` the arrow keys are the panel's, and the Tab key stops at each tab. */
export function Tabs(
  props: Field & { choices: Choices; leavesArrows?: boolean; children: ComponentChildren },
) {
  const { state, change, field, label, choices, leavesArrows, children } = props;
  const values = Object.keys(choices);
  const open = chosen(choices, state[field]);
  const move = (event: KeyboardEvent) => {
    const offset = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const next = offset && values.at((values.indexOf(open) + offset) % values.length);
    if (!next || leavesArrows) return;
    event.preventDefault();
    change({ [field]: next });
    document.getElementById(`tab-${next}`)?.focus();
  };
  return (
    <>
      <div role="tablist" aria-label={label} onKeyDown={move}>
        {values.map((value) => (
          <button
            key={value}
            id={`tab-${value}`}
            type="button"
            role="tab"
            aria-selected={value === open}
            tabIndex={value === open || leavesArrows ? 0 : -1}
            onMouseDown={dropFocus}
            onClick={() => change({ [field]: value })}
          >
            {choices[value]}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-labelledby={`tab-${open}`}>
        {children}
      </div>
    </>
  );
}

type Press = { label: string; shortcut?: string; disabled?: boolean; press: () => void };

/** A button that shows its `children`, if it has any, in place of its label. */
export function Button(props: Press & { class?: string; children?: ComponentChildren }) {
  const { label, shortcut, disabled, press, children } = props;
  const button = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    const listen = (event: KeyboardEvent) => {
      if (event.key !== shortcut || !isForThePage(event)) return;
      event.preventDefault();
      button.current?.click();
    };
    if (shortcut) addEventListener("keydown", listen);
    return () => removeEventListener("keydown", listen);
  }, [shortcut]);
  return (
    <button
      ref={button}
      type="button"
      class={props.class}
      aria-label={label}
      aria-keyshortcuts={shortcut}
      aria-disabled={disabled}
      title={shortcut ? `${label} (${shortcut.replace("Arrow", "").toLowerCase()} key)` : label}
      onClick={() => disabled || press()}
    >
      {children ?? label}
    </button>
  );
}

/** For `onMouseDown`: the click acts, but the keyboard stays where it was. */
export function keepFocus(event: Event) {
  event.preventDefault();
}

/** For `onMouseDown`: the click acts, and the keys then go to the page's shortcuts. */
export function dropFocus(event: Event) {
  event.preventDefault();
  (document.activeElement as HTMLElement | null)?.blur();
}

/** A shortcut comes before a closed menu, which the space bar opens. */
function isForThePage(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return false;
  const typing = "textarea, input:not([type=checkbox]), .scrolls";
  return event.key === "Escape" || !(event.target as Element).matches(typing);
}
