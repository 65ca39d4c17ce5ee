/** Lays out the DOT that Tollens writes, as SVG. */
import { instance } from "@viz-js/viz";
import { serve } from "./serve";

// Graphviz has no fonts here. It knows the letters' widths in this one, if that is named alone.
const MEASURED = "DejaVu Sans";
const FONTS = `${MEASURED},Verdana,sans-serif`;

// It measures other letters by their bytes, and so takes a subscript for over twice its width.
// A control character is shorter, and is in no picture, so one stands in for it during the layout.
const SUBSCRIPTS = /[₀-₉]/g;
const STAND_INS = /[\x80-\x89]/g;
const shifted = (by: number) => (letter: string) => String.fromCharCode(letter.charCodeAt(0) + by);

serve(async () => {
  const viz = await instance();
  return ({ fields }) => {
    const dot = fields.dot?.replaceAll(`"${FONTS}"`, `"${MEASURED}"`) ?? "";
    const svg = viz
      .renderString(dot.replace(SUBSCRIPTS, shifted(-0x2000)), { format: "svg" })
      .replace(STAND_INS, shifted(0x2000));
    return { value: svg.replaceAll(`"${MEASURED}"`, `"${FONTS}"`) };
  };
});
