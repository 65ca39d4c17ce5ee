/** A graph that Tollens wrote as DOT. It scrolls rather than shrink its print beyond reading. */
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { graphviz, stopAll, useCall } from "./calls";
import { Button } from "./controls";
import { bitmap, imageAddress, save } from "./saving";
import { type Box, layoutOf, masked } from "./svg";

export type Drawn = { name: string; description: string; dot: string; titled: string };

/** Scrolls the frame, and not the page, to centre `spot`, unless that is well in view already. */
function follow(frame: HTMLElement, spot: Element) {
  const [outer, inner] = [frame.getBoundingClientRect(), spot.getBoundingClientRect()];
  const shift = (start: "left" | "top", size: "width" | "height") => {
    const offset = inner[start] + inner[size] / 2 - (outer[start] + outer[size] / 2);
    return Math.abs(offset) + inner[size] / 2 > 0.4 * outer[size] ? offset : 0;
  };
  frame.scrollBy(shift("left", "width"), shift("top", "height"));
}

function placed(box: Box) {
  return Object.fromEntries(Object.entries(box).map(([side, part]) => [side, `${100 * part}%`]));
}

/** With `revealed`, only those nodes are shown, and the last of them is marked as the current one. */
export function Picture(props: Drawn & { revealed?: number[] }) {
  const { name, description, dot, titled, revealed } = props;
  const { value, error, pending } = useCall<string>("draw", { dot }, graphviz);
  const layout = useMemo(() => (value ? layoutOf(value) : null), [value]);
  const [isEnlarged, setEnlarged] = useState(false);
  const [isWhole, setWhole] = useState(false);
  const [overflows, setOverflows] = useState(false);
  const frame = useRef<HTMLDivElement>(null);
  // A proof opens on its conclusion, and a step that has no node stays at the last that had one.
  const node = (revealed ?? [Math.max(...(layout?.boxes.keys() ?? []))])
    .filter((id) => id > 0)
    .at(-1);
  const box = layout?.boxes.get(node ?? 0);
  useLayoutEffect(() => {
    const area = frame.current;
    if (!area) return;
    const settle = () => {
      const spot = area.querySelector(".spot");
      if (spot) follow(area, spot);
      setOverflows(area.scrollWidth > area.clientWidth || area.scrollHeight > area.clientHeight);
    };
    settle();
    const observer = new ResizeObserver(settle);
    observer.observe(area);
    return () => observer.disconnect();
  }, [box, isEnlarged, isWhole]);
  useLayoutEffect(() => {
    if (isEnlarged) frame.current?.scrollIntoView({ block: "start" });
  }, [isEnlarged]);
  const download = async (suffix: string) => {
    const { value } = await graphviz.call("draw", { dot: titled });
    if (typeof value !== "string") return;
    const svg = masked(value, revealed);
    save(`${name}.${suffix}`, suffix === "png" ? await bitmap(svg) : svg);
  };
  const size = `${isEnlarged ? "enlarged" : ""} ${isWhole ? "whole" : ""}`;
  return (
    <figure aria-busy={pending}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div ref={frame} class={`picture scrolls ${size}`} tabIndex={0}>
        {value && layout ? (
          <div
            class="canvas"
            style={{
              "--width": layout.width,
              "--height": layout.height,
              "--print": layout.smallestPrint,
            }}
          >
            <img src={imageAddress(masked(value, revealed))} alt={description} />
            {box && (
              <i class={`spot ${revealed?.at(-1) === node ? "current" : ""}`} style={placed(box)} />
            )}
          </div>
        ) : (
          (error ?? "Drawing…")
        )}
      </div>
      <figcaption class="bar">
        <span class="grows">{description}</span>
        {pending && <Button class="late" label="Stop drawing" press={stopAll} />}
        {(overflows || isWhole) && (
          <Button label={isWhole ? "Close up" : "Overview"} press={() => setWhole(!isWhole)} />
        )}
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
