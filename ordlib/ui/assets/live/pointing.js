// Pointing at a bar, by mouse, finger or arrow keys, and the card that then shows its pattern large.
import { hand, moveHand } from "./hand.js";
import { addHtml, addSvg, dots, numeral, patternPoints, polyline } from "./svg.js";

const CARD_WIDTH = 196;

function fillCard(card, look, index, frame) {
  const label = look.labels[index], decimals = label.length > 4 ? 5 : 4;
  card.replaceChildren();
  const drawing = addSvg(card, "svg", { width: 172, height: 116, "aria-hidden": true });
  const points = patternPoints(label, 16, 10, 140, 76);
  addSvg(drawing, "path", { d: polyline(points) });
  addSvg(drawing, "path", { class: "dots", d: dots(points) });
  points.forEach(([x], time) => addSvg(drawing, "text", { x, y: 111 }, label[time]));

  const spread = frame.std?.length ? ` ± ${numeral(frame.std[index], decimals)}` : "";
  const rows = [
    ["Pattern", label],
    [look.role, numeral(frame.bars[index], decimals) + spread],
    [look.theoryName, numeral(frame.theory[index], decimals)],
    look.ghost && [look.ghostName, numeral(look.gaussian[index], decimals)],
    look.fixed[index] && [look.fixedName, ""],
  ];
  for (const [name, value] of rows.filter(Boolean)) {
    const row = addHtml(card, "div");
    addHtml(row, "span", { textContent: `${name} ` });
    addHtml(row, "b", { textContent: `${value} ` });
  }
}

// Gives the function that shows the card of one pattern, or hides it for the index −1.
export function pointingAt(svg, look, at) {
  const card = addHtml(svg.parentElement, "div", { className: `card ${look.role}`, role: "status", hidden: true });
  const mine = () => (hand.pointed?.link === look.link ? look.order.indexOf(hand.pointed.index) : -1);

  function point(place) {
    const index = look.order[place];
    if (index === undefined ? mine() < 0 : place === mine()) return;
    moveHand({ pointed: index === undefined ? null : { link: look.link, index, label: look.labels[index] } });
  }

  svg.setAttribute("tabindex", 0);
  svg.ariaDescription = "The arrow keys read the bars one by one.";
  svg.onpointermove = svg.onpointerdown = ({ clientX }) =>
    point(Math.floor((clientX - svg.getBoundingClientRect().left - at.left) / at.gap));
  // A finger's card stays until the next touch elsewhere, which takes the focus away.
  svg.onpointerleave = ({ pointerType }) => pointerType === "mouse" && point(-1);
  svg.onpointercancel = svg.onblur = () => point(-1);
  svg.onkeydown = (event) => {
    const last = look.order.length - 1;
    const places = { ArrowLeft: Math.max(mine() - 1, 0), ArrowRight: Math.min(mine() + 1, last), Home: 0, End: last, Escape: -1 };
    if (!(event.key in places)) return;
    event.preventDefault();
    point(places[event.key]);
  };

  return (index, frame) => {
    card.hidden = !(index in look.labels);
    if (card.hidden) return;
    fillCard(card, look, index, frame);
    // Beside the bar, toward the middle, so that it never hides what is pointed at.
    const x = at.x(look.order.indexOf(index)), clear = at.gap / 2 + 8;
    const left = x < (at.left + at.right) / 2 ? x + clear : x - clear - CARD_WIDTH;
    const room = svg.getBoundingClientRect().left;
    Object.assign(card.style, { left: `${Math.min(Math.max(left, 4 - room), innerWidth - room - CARD_WIDTH - 4)}px`, top: `${at.top}px` });
  };
}
