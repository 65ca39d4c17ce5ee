/** A graph that Tollens wrote as DOT, with buttons to enlarge and to download it. */
import { useEffect, useRef, useState } from "preact/hooks";
import { graphviz, stopAll, useCall } from "./calls";
import { Button } from "./controls";
import { bitmap, imageAddress, save } from "./saving";

export type Drawn = { name: string; description: string; dot: string; titled: string };

/** The picture with only these nodes, and the arrows between them. The rest keep their places. */
function masked(svg: string, nodes?: number[]): string {
  if (!nodes) return svg;
  const shown = new Set(nodes);
  return svg.replace(/<g id="(?:step|arrow)([^"]*)"/g, (tag, ends: string) => {
    const ids = ends
      .split(/-|&#45;/)
      .slice(1)
      .map(Number);
    return ids.every((id) => shown.has(id)) ? tag : `${tag} display="none"`;
  });
}

/** A width in rem, so that a picture's print grows with the page's. */
function widthOf(svg: string): string {
  return `${Number(svg.match(/<svg width="(\d+)pt"/)?.[1]) / 12}rem`;
}

export function Picture(props: Drawn & { revealed?: number[] }) {
  const { name, description, dot, titled, revealed } = props;
  const { value, error, pending } = useCall<string>("draw", { dot }, graphviz);
  const [isEnlarged, setEnlarged] = useState(false);
  const figure = useRef<HTMLElement>(null);
  useEffect(() => {
    if (isEnlarged) figure.current?.scrollIntoView({ block: "nearest" });
  }, [isEnlarged]);
  const download = async (suffix: string) => {
    const { value } = await graphviz.call("draw", { dot: titled });
    if (typeof value !== "string") return;
    const svg = masked(value, revealed);
    save(`${name}.${suffix}`, suffix === "png" ? await bitmap(svg) : svg);
  };
  return (
    <figure ref={figure} aria-busy={pending}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div class={`picture scrolls ${isEnlarged ? "enlarged" : ""}`} tabIndex={0}>
        {value ? (
          <img
            src={imageAddress(masked(value, revealed))}
            alt={description}
            style={{ "--width": widthOf(value) }}
          />
        ) : (
          (error ?? "Drawing…")
        )}
      </div>
      <figcaption class="bar">
        <span class="grows">{description}</span>
        {pending && <Button class="late" label="Stop drawing" press={stopAll} />}
        <Button label={isEnlarged ? "Shrink" : "Enlarge"} press={() => setEnlarged(!isEnlarged)} />
        {["svg", "png"].map((suffix) => (
          <Button
            key={suffix}
            label={`Download ${suffix.toUpperCase()}`}
            press={() => download(suffix)}
          >
            ↓ {suffix.toUpperCase()}
          </Button>
        ))}
      </figcaption>
    </figure>
  );
}
