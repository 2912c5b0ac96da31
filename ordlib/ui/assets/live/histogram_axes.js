// All of a histogram that holds still: its heading or legend, its grid, and the patterns under the bars.
import { drawLegend } from "./legend.js";
import { addSvg, dots, numeral, patternPoints, polyline, roundTicks } from "./svg.js";

// The corner that the download menu takes.
const MENU_ROOM = 30;

function drawHeading(svg, look, left, width) {
  if (look.title) {
    addSvg(svg, "text", { class: "title", y: 18 }, look.title);
    return 32;
  }
  const fixed = look.fixed.filter(Boolean).length, name = look.spread ? `${look.role} ± s.d.` : look.role;
  const entries = [
    fixed < look.fixed.length && [`bars ${look.role}`, "box", name],
    fixed > 0 && [`quiet bars ${look.role}`, "box", fixed < look.fixed.length ? look.fixedName : `${name}: ${look.fixedName.toLowerCase()}`],
    look.ghost && !look.magnified && ["ghost", "box", look.ghostName],
    ["marks", "dash", look.theoryName],
  ];
  return drawLegend(svg, entries.filter(Boolean), left, 4, width - left - MENU_ROOM) + 14;
}

// Draws each pattern under its bar. Where a drawing would be too narrow, they take turns on two rows.
function drawPatterns(svg, look, at) {
  const size = Math.min(at.gap * (at.rows === 1 ? 0.62 : 1.15), 34);
  look.order.forEach((index, place) => {
    const label = look.labels[index], x = at.x(place), top = at.bottom + 9 + (place % at.rows) * 40;
    const points = patternPoints(label, x - size / 2, top, size, at.rows === 1 ? 22 : 18);
    const group = addSvg(svg, "g", { class: look.fixed[index] ? "pattern fixed" : "pattern" });
    addSvg(group, "path", { d: polyline(points) });
    if (size > 18) addSvg(group, "path", { class: "dots", d: dots(points) });
    const fontSize = Math.min(13, (at.gap * at.rows - (at.rows === 1 ? 3 : 6)) / (0.5 * label.length));
    addSvg(group, "text", { x, y: top + (at.rows === 1 ? 39 : 31), "font-size": fontSize }, label);
  });
}

// Gives where everything sits: `x(place)` is a bar's middle, and `y(value)` stays inside the plot.
export function drawAxes(svg, look, width, height) {
  const count = look.order.length, [low, high] = look.span, titled = width > (look.magnified ? 480 : 700);
  const left = (look.magnified || look.xTitle ? 52 : 36) + (titled ? 22 : 0), right = width - (look.level ? 30 : 6);
  const gap = (right - left) / count, rows = gap < 21 ? 2 : 1;
  const top = drawHeading(svg, look, titled ? left : 0, width);
  const bottom = height - (rows === 1 ? 54 : 84) - (look.xTitle ? 18 : 0);
  const y = (value) => bottom - ((bottom - top) * (Math.min(Math.max(value, low), high) - low)) / (high - low);
  const at = { left, right, top, bottom, gap, rows, y, x: (place) => left + gap * (place + 0.5) };

  for (const tick of roundTicks(low, high, (bottom - top) / 42)) {
    addSvg(svg, "path", { class: tick ? "grid" : "zero", d: `M${left},${y(tick)}H${right}` });
    addSvg(svg, "text", { class: "tick y", x: left - 7, y: y(tick), dy: 4 }, numeral(tick));
  }
  if (titled) addSvg(svg, "text", { class: "axis", transform: `translate(13,${(top + bottom) / 2}) rotate(-90)` }, look.yTitle);
  if (look.level) {
    const [value, text] = look.level;
    addSvg(svg, "path", { class: "level", d: `M${left},${y(value)}H${right}` });
    addSvg(svg, "text", { class: "level", x: right + 3, y: y(value), dy: 4 }, text);
  }
  drawPatterns(svg, look, at);
  const fontSize = Math.min(13, (2.1 * width) / (look.xTitle.length + 1));
  addSvg(svg, "text", { class: "note", x: width / 2, y: height - 5, "font-size": fontSize }, look.xTitle);
  return at;
}
