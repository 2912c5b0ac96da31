// The density of one step, over the Gaussian's or with its centers marked.
import { drawLegend } from "./legend.js";
import { addSvg, numeral, pixel, polyline, roundTicks, setText } from "./svg.js";

const DENSITY_TOP = 0.55;

export function densityDrawing(svg, look, width, height) {
  const [low, high] = look.span, left = 30, right = width - 8, bottom = height - 24;
  addSvg(svg, "text", { class: "title", y: 18 }, look.title);
  const names = look.centers ? ["mean", "median", "origin"] : [];
  const keys = names.map((name, row) => {
    addSvg(svg, "path", { class: `center ${name}`, d: `M0,${38 + 19 * row}h22` });
    return addSvg(svg, "text", { x: 30, y: 42 + 19 * row });
  });
  if (!look.centers) drawLegend(svg, [["gaussian", "dash", look.referenceName ?? "Gaussian"]], left, 24, right - left);
  const top = look.centers ? 92 : 38;
  const x = (step) => left + ((right - left) * (step - low)) / (high - low);
  const y = (density) => bottom - ((bottom - top) * density) / DENSITY_TOP;
  const curve = (row) =>
    polyline(look.places.flatMap((step, index) => (step < low || step > high ? [] : [[x(step), y(row[index])]])));

  for (const tick of [0, 0.2, 0.4]) {
    addSvg(svg, "path", { class: tick ? "grid" : "zero", d: `M${left},${y(tick)}H${right}` });
    addSvg(svg, "text", { class: "tick y", x: left - 7, y: y(tick), dy: 4 }, numeral(tick));
  }
  for (const tick of roundTicks(low, high, 6)) addSvg(svg, "text", { class: "tick", x: x(tick), y: height - 7 }, numeral(tick));
  if (!look.centers) addSvg(svg, "path", { class: "gaussian", d: curve(look.gaussian) });
  const [area, line] = ["area", "law"].map((name) => addSvg(svg, "path", { class: `layer ${name}` }));
  const centers = names.map((name) => addSvg(svg, "path", { class: `layer center ${name}` }));

  return (frame) => {
    const path = curve(frame.density);
    line.setAttribute("d", path);
    area.setAttribute("d", `${path}V${bottom}H${left}z`);
    names.forEach((name, row) => {
      const step = frame[name]?.[0] ?? 0, missing = name === "mean" && frame.noMean[0];
      centers[row].setAttribute("d", missing || step > high ? "" : `M${pixel(x(step))},${bottom}V${top}`);
      const place = `${name} ${numeral(step, 2)}${step > high ? ", off the chart" : ""}`;
      setText(keys[row], missing ? "no mean" : name === "origin" ? "zero" : place);
    });
  };
}
