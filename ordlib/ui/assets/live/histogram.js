// The pattern histogram. Each layer is one path, so a frame costs a few writes however many bars there are.
import { hand } from "./hand.js";
import { drawAxes } from "./histogram_axes.js";
import { pointingAt } from "./pointing.js";
import { addSvg, numeral, pixel, setAll, setText } from "./svg.js";

// What to say of a frame that is not the full result.
function noteFor(look, frame, state, live, roomy) {
  if (state === "behind") return live ? "Preparing the slider…" : "The bars follow once q rests";
  const notes = [];
  if (state === "preview" && look.preview) notes.push(roomy ? `Quick preview, from ${look.preview}` : "Quick preview");
  if (frame.noMean?.[0]) notes.push(roomy ? "No mean: theory is median-centered" : "Theory: median");
  return notes.join(" · ");
}

// Writes the value of the bar and of the mark that run farthest off each end of the axis. More labels would overlap.
function labelBeyond(layer, look, at, rows) {
  const [low, high] = look.span, beyond = [];
  Object.entries(rows).forEach(([kind, valueOf], row) => {
    const values = look.order.map(valueOf);
    for (const value of [Math.max(...values), Math.min(...values)]) {
      if (value > high || value < low) beyond.push([kind, value, values.indexOf(value), row]);
    }
  });
  if (beyond.length || layer.firstChild) layer.replaceChildren();
  for (const [kind, value, place, row] of beyond) {
    const up = value > 0;
    const text = `${up ? "▲" : "▼"}${numeral(value, high < 0.1 && Math.abs(value) < 0.1 ? 3 : 2)}`, half = 4 + 3 * text.length;
    const x = Math.min(Math.max(at.x(place), at.left + half), at.right - half);
    const y = up ? at.top + 4 + 18 * row : at.bottom - 20 - 18 * row;
    const label = addSvg(layer, "g", { class: `beyond of-${kind}` });
    addSvg(label, "rect", { x: x - half, y, width: 2 * half, height: 16, rx: 3 });
    addSvg(label, "text", { x, y: y + 12 }, text);
  }
}

export function histogramDrawing(svg, look, width, height) {
  const at = drawAxes(svg, look, width, height);
  const layer = (name) => addSvg(svg, "path", { class: `layer ${name}` });
  const column = addSvg(svg, "rect", { class: "column", y: at.top, height: 0, width: at.gap, rx: 4 });
  const [shade, ghost, quiet, bars, ghostTop, spread, quietMarks, marks] =
    ["shade", "ghost", `quiet bars ${look.role}`, `bars ${look.role}`, "ghost-top", "spread", "quiet marks", "marks"].map(layer);
  const beyond = addSvg(svg, "g");
  const note = addSvg(svg, "text", { class: "note", x: (at.left + at.right) / 2, y: at.top + 15 });
  if (look.title) setAll(note, { class: "note beside-title", x: width - 2, y: 18 });

  const floor = pixel(at.y(0)), less = (row) => (index) => row[index] - (look.magnified ? look.gaussian[index] : 0);
  const halfBar = Math.min(at.gap * 0.3, 46), halfWide = Math.min(at.gap * 0.42, 58), halfMark = halfBar + 2;
  const dash = (place, half, y) => `M${pixel(at.x(place) - half)},${pixel(y)}h${pixel(2 * half)}`;
  const box = (place, half, from, to) => `M${pixel(at.x(place) - half)},${pixel(from)}V${pixel(to)}h${pixel(2 * half)}V${pixel(from)}`;
  const each = (piece, chosen = () => true) => look.order.map((index, place) => (chosen(index) ? piece(index, place) : "")).join("");
  const fixed = (index) => look.fixed[index], free = (index) => !fixed(index);

  // Magnified, a fixed pattern's bar has no height, so its whole column is marked.
  if (look.magnified) shade.setAttribute("d", each((_, place) => box(place, halfWide, at.bottom, at.top), fixed));
  // A fixed bar is its own ghost. Where a bar has outgrown its ghost, the ghost's top shows through it.
  if (look.ghost && !look.magnified) {
    const top = (index) => at.y(look.gaussian[index]);
    const outline = (index, place) => box(place, halfWide, floor, top(index));
    const lid = (index, place) => dash(place, halfBar, top(index));
    ghost.setAttribute("d", each(outline, free));
    ghostTop.setAttribute("d", each(lid, free));
  }
  const showCard = pointingAt(svg, look, at);

  return (frame, state, live) => {
    const found = less(frame.bars), theory = less(frame.theory);
    const inside = (index) => theory(index) <= look.span[1] && theory(index) >= look.span[0];
    const bar = (index, place) => box(place, halfBar, floor, at.y(found(index)));
    const mark = (index, place) => dash(place, halfMark, at.y(theory(index)));
    const reach = (index, side) => pixel(at.y(found(index) + side * frame.std[index]));
    const error = (index, place) => `M${pixel(at.x(place))},${reach(index, -1)}V${reach(index, 1)}`;
    bars.setAttribute("d", each(bar, free));
    quiet.setAttribute("d", each(bar, fixed));
    spread.setAttribute("d", frame.std?.length ? each(error) : "");
    marks.setAttribute("d", each(mark, (index) => free(index) && inside(index)));
    quietMarks.setAttribute("d", each(mark, fixed));
    svg.classList.toggle("filling", Boolean(frame.newest));
    // While the bars fill, they are no probabilities yet.
    labelBeyond(beyond, look, at, frame.newest ? {} : { bar: found, theory });
    setText(note, noteFor(look, frame, state, live, width > 560));

    const pointed = hand.pointed?.link === look.link ? hand.pointed.index : -1;
    const lit = look.order.indexOf(pointed < 0 ? frame.newest?.[0] : pointed);
    if (lit >= 0) setAll(column, { x: at.x(lit) - at.gap / 2, height: height - at.top });
    else if (column.getAttribute("height") !== "0") column.setAttribute("height", 0);
    showCard(pointed, frame);
  };
}
