/** What the page reads from an SVG that Graphviz drew, and how it hides a part of one. */

/** The picture with only these nodes, and the arrows between them. The rest keep their places. */
export function masked(svg: string, nodes?: number[]): string {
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

/** Each length is a fraction of the picture's width or height. */
export type Box = { left: number; top: number; width: number; height: number };

/** The sizes are in the picture's own units. `boxes` go by the id of each node. */
export type Layout = {
  width: number;
  height: number;
  smallestPrint: number;
  boxes: Map<number, Box>;
};

export function layoutOf(svg: string): Layout {
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const [, , width = 1, height = 1] = numbers(root, "viewBox");
  const [x = 0, y = 0] = numbers(root.querySelector("g"), "transform").slice(-2);
  const boxes = new Map<number, Box>();
  for (const node of root.querySelectorAll("g[id^=step]")) {
    const points = [...node.querySelectorAll("polygon, path, ellipse")].flatMap(outline);
    const xs = points.filter((_, index) => index % 2 === 0).map((each) => (each + x) / width);
    const ys = points.filter((_, index) => index % 2 === 1).map((each) => (each + y) / height);
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    const box = { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
    if (points.length) boxes.set(Number(node.id.slice("step-".length)), box);
  }
  const sizes = [...root.querySelectorAll("text")].flatMap((text) => numbers(text, "font-size"));
  return { width, height, smallestPrint: Math.min(height, ...sizes), boxes };
}

/** The x and y, in turn, of points that bound the shape. */
function outline(shape: Element): number[] {
  if (shape.tagName !== "ellipse") return numbers(shape, "points", "d");
  const [x = 0, y = 0, rx = 0, ry = 0] = numbers(shape, "cx", "cy", "rx", "ry");
  return [x - rx, y - ry, x + rx, y + ry];
}

function numbers(element: Element | null, ...attributes: string[]): number[] {
  const text = attributes.map((name) => element?.getAttribute(name) ?? "").join(" ");
  return text.match(/-?[\d.]+/g)?.map(Number) ?? [];
}
