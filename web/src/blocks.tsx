/** Draws the blocks that `web/glue/blocks.py` makes. Their text is never read as markup. */
import { useState } from "preact/hooks";
import { type Outcome, python, stopAll } from "./calls";
import { Button, type Choices, chosen, Menu } from "./controls";
import type { Fields, Linked } from "./link";
import { type Drawn, Picture } from "./picture";
import { STOPPED } from "./runner";
import { save } from "./saving";
import { type Stepped, Steps } from "./steps";

type Row = { cells: string[]; tone: string; depth: number };
type Tabulated = { columns: [heading: string, style: string][]; rows: Row[] };
type Offered = { files: [label: string, name: string][] };

export type Block =
  | { kind: "heading"; text: string }
  | { kind: "paragraph"; text: string; tone: string }
  | { kind: "model"; values: [symbol: string, value: boolean][] }
  | { kind: "menu"; field: string; label: string; choices: Choices }
  | ({ kind: "steps" } & Stepped)
  | ({ kind: "table" } & Tabulated)
  | ({ kind: "picture" } & Drawn)
  | ({ kind: "downloads" } & Offered);

/**
 * What a call gave. `fields` are those that it was given, which a download needs too.
 * While the next call runs, the blocks are out of date: their buttons do nothing, and they fade away.
 */
export function Blocks({
  of,
  fields = {},
  ...link
}: Linked & { of: Outcome<Block[]>; fields?: Fields }) {
  return (
    <div
      class="blocks"
      aria-busy={of.pending}
      onClickCapture={(event) => of.pending && event.stopPropagation()}
    >
      {of.error && <p class={of.error === STOPPED ? "aside" : "error"}>{of.error}</p>}
      {of.value?.map((block) => draw(block, fields, link))}
    </div>
  );
}

function draw(block: Block, fields: Fields, link: Linked) {
  switch (block.kind) {
    case "heading":
      return <h3>{block.text}</h3>;
    case "paragraph":
      return <p class={block.tone}>{block.text}</p>;
    case "model":
      return (
        <ul class="model">
          {block.values.map(([symbol, value]) => (
            <li key={symbol} class={`${value}`}>
              {symbol} = <b>{`${value}`}</b>
            </li>
          ))}
        </ul>
      );
    case "menu": {
      const state = { [block.field]: chosen(block.choices, link.state[block.field]) };
      return (
        <div class="bar">
          <Menu {...block} state={state} change={link.change} />
        </div>
      );
    }
    case "steps":
      return <Steps {...block} {...link} />;
    case "table":
      return <Table {...block} />;
    case "picture":
      return <Picture {...block} />;
    case "downloads":
      return <Downloads {...block} fields={fields} />;
  }
}

function Table({ columns, rows }: Tabulated) {
  const barred = columns.findIndex(([, style]) => style === "formula");
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div class="table scrolls" tabIndex={0}>
      <table>
        {columns.some(([heading]) => heading) && (
          <thead>
            <tr>
              {columns.map(([heading, style]) => (
                <th class={style}>{heading}</th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {rows.map(({ cells, tone, depth }) => (
            <tr class={tone}>
              {cells.map((cell, index) => (
                <td class={columns[index]?.[1]} style={{ "--depth": index === barred ? depth : 0 }}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Downloads({ files, fields }: Offered & { fields: Fields }) {
  const [last, setLast] = useState<Outcome<unknown>>({ pending: false });
  const download = async (file: string) => {
    setLast({ pending: true });
    const { value, error } = await python.call("file", { ...fields, file });
    setLast({ error, pending: false });
    if (typeof value === "string") save(file, value);
  };
  return (
    <div class="bar">
      <span class="grows">{last.error}</span>
      {last.pending && <Button class="late" label="Stop writing" press={stopAll} />}
      {files.map(([label, file]) => (
        <Button key={file} label={`Download ${label}`} press={() => download(file)}>
          ↓ {label}
        </Button>
      ))}
    </div>
  );
}
