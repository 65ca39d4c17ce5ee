const STEP = "    ";

/** For `onKeyDown` around a text area: Tab indents, Shift-Tab outdents, and Escape leaves it. */
export function indent(event: KeyboardEvent) {
  const area = event.target;
  if (!(area instanceof HTMLTextAreaElement)) return;
  if (event.key === "Escape") area.blur();
  if (event.key !== "Tab") return;
  event.preventDefault();
  const { value, selectionStart: from, selectionEnd: to } = area;
  const start = value.slice(0, from).lastIndexOf("\n") + 1;
  const end = `${value}\n`.indexOf("\n", Math.max(from, to - 1));
  const before = value.slice(start, end);
  const after = event.shiftKey ? before.replace(/^ {1,4}/gm, "") : before.replace(/^/gm, STEP);
  if (after === before) return;
  area.setSelectionRange(start, end);
  document.execCommand("insertText", false, after); // Unlike setting the value, this can be undone.
  const caret = Math.max(start, from + after.length - before.length);
  if (from === to) area.setSelectionRange(caret, caret);
  else area.setSelectionRange(start, start + after.length);
}
