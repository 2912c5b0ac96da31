// A stretch of a walk, or of its steps. It lights up the windows that hold the pattern being pointed at.
import { hand } from "./hand.js";
import { addSvg, dots, pixel, polyline, setText } from "./svg.js";

export function walkDrawing(svg, look, width, height) {
  const left = 5, right = width - 5, top = 36, bottom = height - 10;
  addSvg(svg, "text", { class: "title", y: 18 }, look.title);
  const found = addSvg(svg, "text", { class: "found", x: width > 330 ? width - 32 : left, y: width > 330 ? 18 : 33, "text-anchor": width > 330 ? "end" : "start" });
  const [bands, zero, line, points, lit, litPoints] =
    ["bands", "zero", look.joined ? "line" : "line thin", "line dots", "lit", "lit dots"]
      .map((name) => addSvg(svg, "path", { class: `layer ${name}` }));

  return ({ heights, codes, zero: [level], shown: [shown] = [Infinity] }) => {
    const y = (share) => bottom - share * (bottom - top);
    const all = Array.from(heights, (share, time) => [left + ((right - left) * time) / (heights.length - 1), y(share)]);
    const span = (look.dim - 1) * look.delay, grown = all.slice(0, shown);
    zero.setAttribute("d", `M${left},${pixel(y(level))}H${right}`);
    line.setAttribute("d", polyline(grown));
    if (!look.joined) points.setAttribute("d", dots(grown));

    const pointed = hand.pointed?.link === look.link ? hand.pointed : null;
    const starts = [...codes.keys()].filter((start) =>
      pointed ? codes[start] === pointed.index && start + span < grown.length : start + span === shown - 1);
    const windows = starts.map((start) => Array.from({ length: look.dim }, (_, place) => all[start + place * look.delay]));
    const band = (members) => `M${pixel(members[0][0] - 2)},${top - 5}H${pixel(members.at(-1)[0] + 2)}V${bottom + 5}H${pixel(members[0][0] - 2)}z`;
    bands.setAttribute("d", windows.map(band).join(""));
    lit.setAttribute("d", windows.map(polyline).join(""));
    litPoints.setAttribute("d", windows.map(dots).join(""));
    svg.classList.toggle("pointed", Boolean(pointed));
    const times = ["not here", "once"][starts.length] ?? `${starts.length} times`;
    setText(found, pointed ? `${pointed.label}: ${times}` : "");
  };
}
