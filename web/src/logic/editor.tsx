/** A text area with line numbers, and with each error and warning marked where it stands. */
import { useRef } from "preact/hooks";
import { Button } from "../controls";
import type { Change, Fields } from "../link";

export type Remark = {
  field?: string;
  level: "error" | "warning" | "right";
  line: number | null;
  column: number | null;
  message: string;
  /** Settings that the message advises, each as a button's label and the fields that it sets. */
  remedies?: { label: string; fields: Fields }[];
};

/** Beyond this the text is shown plain, which keeps typing quick. */
const MOST_MARKED_LINES = 2000;

type Props = {
  id: string;
  text: string;
  placeholder: string;
  remarks: Remark[];
  /** By line of the text, the number beside it. Without this, every line is counted. */
  numbers?: Record<number, number>;
  edit: (text: string) => void;
  change: Change;
  /** With this, the editor is one line without a number, and Enter calls it. */
  submit?: () => void;
  /** Whether indentation has a meaning, so that a long line must scroll and not wrap. */
  indented?: boolean;
};

export function Editor(props: Props) {
  const { id, text, placeholder, remarks, numbers, edit, change, submit, indented } = props;
  const area = useRef<HTMLTextAreaElement>(null);
  const lines = text.split(/\r\n?|\n/);
  const isPlain = lines.length > MOST_MARKED_LINES;
  const goTo = ({ line, column }: Remark) => {
    const row = (line ?? 1) - 1;
    const start = [...(lines[row] ?? "")].slice(0, (column ?? 1) - 1).join("");
    const offset = [...lines.slice(0, row), start].join("\n").length;
    area.current?.setSelectionRange(offset, offset);
    area.current?.focus();
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== "Enter" || event.isComposing || !area.current) return;
    event.preventDefault();
    const before = text.slice(0, area.current.selectionStart);
    const indent = before.slice(before.lastIndexOf("\n") + 1).match(/^ */);
    if (submit) submit();
    else document.execCommand("insertText", false, `\n${indent}`);
  };
  const apply = (fields: Fields) => {
    change(fields, true);
    area.current?.focus(); // The button is about to go.
  };
  const numberOf = (line: number) => (numbers ? numbers[line] : line);
  return (
    <>
      <div class={`editor ${submit ? "single" : "numbered"} ${isPlain ? "plain" : ""}`}>
        <div class={`sheet ${indented ? "indented" : ""}`}>
          <div class="lines" aria-hidden="true">
            {isPlain ||
              lines.map((line, index) => (
                <Line
                  text={line}
                  number={numberOf(index + 1)}
                  remark={remarks.find((each) => each.line === index + 1)}
                />
              ))}
          </div>
          <textarea
            ref={area}
            id={id}
            value={text}
            placeholder={placeholder}
            aria-invalid={remarks.some((remark) => remark.level === "error")}
            aria-describedby={`${id}-remarks`}
            spellcheck={false}
            autocapitalize="off"
            autocomplete="off"
            onInput={(event) => edit(event.currentTarget.value)}
            onKeyDown={onKeyDown}
          />
        </div>
      </div>
      <div id={`${id}-remarks`} class="remarks" aria-live="polite">
        {remarks
          .filter(({ level }) => level !== "right")
          .map((remark) => (
            <>
              <button type="button" class={`remark ${remark.level}`} onClick={() => goTo(remark)}>
                <b>
                  {remark.level === "error" ? "Error" : "Warning"}
                  {!submit && remark.line && ` on line ${numberOf(remark.line) ?? remark.line}`}:
                </b>{" "}
                {remark.message}
              </button>
              {remark.remedies?.map(({ label, fields }) => (
                <Button label={label} press={() => apply(fields)} />
              ))}
            </>
          ))}
      </div>
    </>
  );
}

/** One line as it lies under the text area, whose own text is transparent. */
function Line({ text, number, remark }: { text: string; number?: number; remark?: Remark }) {
  if (!remark?.column) {
    const [, code, comment] = text.match(/^([^#"]*)(#.*)$/) ?? [text, text];
    return (
      <div class={remark?.level} data-number={number}>
        {code}
        <span class="comment">{comment}</span>
      </div>
    );
  }
  const characters = [...text];
  return (
    <div class={remark.level} data-number={number}>
      {characters.slice(0, remark.column - 1).join("")}
      <mark>{characters[remark.column - 1] ?? " "}</mark>
      {characters.slice(remark.column).join("")}
    </div>
  );
}
