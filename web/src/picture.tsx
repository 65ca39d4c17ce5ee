/** A graph that Tollens wrote as DOT, with buttons to enlarge and to download it. */
import { useState } from "preact/hooks";
import { graphviz, stopAll, useCall } from "./calls";
import { Button } from "./controls";
import { bitmap, imageAddress, save } from "./saving";

export type Drawn = { name: string; description: string; dot: string; titled: string };

export function Picture({ name, description, dot, titled }: Drawn) {
  const { value, error, pending } = useCall<string>("draw", { dot }, graphviz);
  const [isEnlarged, setEnlarged] = useState(false);
  const download = async (suffix: string) => {
    const svg = (await graphviz.call("draw", { dot: titled })).value;
    if (typeof svg !== "string") return;
    save(`${name}.${suffix}`, suffix === "png" ? await bitmap(svg) : svg);
  };
  return (
    <figure aria-busy={pending}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div class={`picture scrolls ${isEnlarged ? "enlarged" : ""}`} tabIndex={0}>
        {value ? <img src={imageAddress(value)} alt={description} /> : (error ?? "Drawing…")}
      </div>
      <figcaption class="bar">
        <span class="grows">{description}</span>
        {pending && <Button class="late" label="Stop drawing" press={stopAll} />}
        <Button label={isEnlarged ? "Fit" : "Full size"} press={() => setEnlarged(!isEnlarged)} />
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
