// A stretch of a walk, or of its steps. It lights up the windows that hold the pattern being pointed at.
import { hand } from "./hand.js";
import { addSvg, dots, pixel, polyline, setText } from "./svg.js";

export function walkDrawing(svg, look, width, height) {
  const left = 5, right = width - (look.end ? 52 : 5), top = 34, bottom = height - 19;
  const title = addSvg(svg, "text", { class: "title", y: 18 });
  const note = addSvg(svg, "text", { class: "note beside-title", x: width - 5, y: height - 4 });
  const end = addSvg(svg, "text", { class: "end", x: right + 5, dy: 4 }, look.end);
  const [bands, zero, line, points, lit, litPoints] =
    ["bands", "zero", look.joined ? "line" : "line thin", "line dots", "lit", "lit dots"]
      .map((name) => addSvg(svg, "path", { class: `layer ${name}` }));

  return ({ heights, codes, zero: [level], shortened: [shortened], shown: [shown] = [Infinity] }, state) => {
    const y = (share) => bottom - share * (bottom - top);
    const all = Array.from(heights, (share, time) => [left + ((right - left) * time) / (heights.length - 1), y(share)]);
    const span = (look.dim - 1) * look.delay, grown = all.slice(0, shown);
    zero.setAttribute("d", `M${left},${pixel(y(level))}H${right}`);
    if (state === "full") end.setAttribute("y", all.at(-1)[1]);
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
    setText(note, shortened ? "Long jumps are shortened. The order is true." : "");
    svg.classList.toggle("pointed", Boolean(pointed));
    const times = ["does not occur", "occurs once", "occurs twice"][starts.length] ?? `occurs ${starts.length} times`;
    setText(title, pointed ? `${pointed.label} ${times} here` : look.title);
  };
}
