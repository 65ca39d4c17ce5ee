/** Buttons that type a connective into the editor that was used last, or else into `field`. */
import { keepFocus } from "../controls";

const CONNECTIVES = [
  ["¬", "not", "~"],
  [" ∧ ", "and", "&"],
  [" ∨ ", "or", "|"],
  [" ⇒ ", "implies", "=>"],
  [" ⇔ ", "if and only if", "<=>"],
  [" ⊕ ", "exclusive or", "xor"],
  ["⊥", "false", "False"],
  ["(", "open bracket", "("],
  [")", "close bracket", ")"],
] as const;

let lastUsed: HTMLTextAreaElement | null = null;
addEventListener("focusin", ({ target }) => {
  if (target instanceof HTMLTextAreaElement) lastUsed = target;
});

function type(text: string, field: string) {
  const area = lastUsed?.isConnected
    ? lastUsed
    : document.querySelector<HTMLTextAreaElement>(`#${field}`);
  if (!area) return;
  area.focus();
  const isSpaced = area.value[area.selectionStart - 1] === " ";
  // Unlike setting the value, this can be undone with Ctrl-Z.
  document.execCommand("insertText", false, isSpaced ? text.trimStart() : text);
}

export function Connectives({ field }: { field: string }) {
  return (
    <div class="connectives">
      {CONNECTIVES.map(([sign, name, typed]) => (
        <button
          key={name}
          type="button"
          aria-label={name}
          title={`${name}: type ${typed}`}
          onMouseDown={keepFocus}
          onClick={() => type(sign, field)}
        >
          {sign}
        </button>
      ))}
    </div>
  );
}
