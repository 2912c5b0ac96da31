// A row of keys that wraps, so that it never covers the plot.
import { addSvg } from "./svg.js";

const LEGEND_ROW = 20;

// Each entry is [class, shape, text]. Gives the height that the legend took.
export function drawLegend(svg, entries, left, top, width) {
  const shapes = { box: "M2,-5h11v11h-11z", dash: "M0,0.5h15" };
  let x = 0, y = 0;
  for (const [look, shape, text] of entries) {
    const entry = addSvg(svg, "g", { class: "key" });
    addSvg(entry, "path", { class: look, d: shapes[shape] });
    const room = 21 + addSvg(entry, "text", { x: 21, y: 5 }, text).getComputedTextLength();
    if (x && x + room > width) [x, y] = [0, y + LEGEND_ROW];
    entry.setAttribute("transform", `translate(${left + x},${top + y + LEGEND_ROW / 2})`);
    x += room + 18;
  }
  return y + LEGEND_ROW;
}
