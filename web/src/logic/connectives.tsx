/** Buttons that type a connective into the editor last used in their card, or else `field`. */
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
  const own = document.getElementById(field) as HTMLTextAreaElement | null;
  const area = own?.closest(".card")?.contains(lastUsed) ? lastUsed : own;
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
