/** Lays out the DOT that Tollens writes, as SVG. */
import { instance } from "@viz-js/viz";
import { serve } from "./serve";

// Graphviz has no fonts here. It knows the letters' widths in this one, if that is named alone.
const MEASURED = "DejaVu Sans";
const FONTS = `${MEASURED},Verdana,sans-serif`;

serve(async () => {
  const viz = await instance();
  return ({ fields }) => {
    const dot = fields.dot?.replaceAll(`"${FONTS}"`, `"${MEASURED}"`) ?? "";
    const svg = viz.renderString(dot, { format: "svg" });
    return { value: svg.replaceAll(`"${MEASURED}"`, `"${FONTS}"`) };
  };
});
