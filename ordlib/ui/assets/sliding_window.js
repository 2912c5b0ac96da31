// A window slides along the numbers, their ranks appear, and the pattern drops into its bar.
// Python works out each window's pattern: this file only draws.

const BEAT_MS = 1700;
const RANKS_MS = 300; // The ranks wait for the window to arrive.
const DROP_MS = 1200;
const HEIGHT = 340, SERIES_TOP = 46, SERIES_BOTTOM = 128, WINDOW_BOTTOM = 154, BAR_TOP = 182, BAR_BOTTOM = 288;
const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;

function add(parent, tag, attributes = {}, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return parent.appendChild(node);
}

function addHtml(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

// Where everything sits, for a picture of this width.
function measure({ values, labels, windows }, width) {
  // Halves, so that the range of huge numbers stays finite.
  const low = Math.min(...values) / 2, range = Math.max(...values) / 2 - low;
  const pointGap = Math.min(width / values.length, 100), barGap = Math.min(width / labels.length, 130);
  const tallest = Math.max(...labels.map((label) => windows.filter((found) => found === label).length));
  return {
    pointGap,
    barGap,
    barWidth: Math.min(barGap * 0.8, 70),
    brick: Math.min((BAR_BOTTOM - BAR_TOP) / tallest, 32),
    x: (index) => width / 2 + (index - (values.length - 1) / 2) * pointGap,
    y: (index) => SERIES_BOTTOM - (range ? (values[index] / 2 - low) / range : 0.5) * (SERIES_BOTTOM - SERIES_TOP),
    barX: (label) => width / 2 + (labels.indexOf(label) - (labels.length - 1) / 2) * barGap,
  };
}

function drawBackdrop(svg, { values, texts, labels, colors }, at) {
  const path = values.map((_, index) => `${at.x(index)},${at.y(index)}`).join(" ");
  add(svg, "polyline", { points: path, fill: "none", stroke: colors.neutral, "stroke-width": 1.5 });
  const roomy = Math.max(...texts.map((text) => text.length)) * 8 < at.pointGap;
  values.forEach((_, index) => {
    add(svg, "circle", { cx: at.x(index), cy: at.y(index), r: 4, fill: colors.neutral });
    if (roomy) add(svg, "text", { x: at.x(index), y: WINDOW_BOTTOM - 6 }, texts[index]);
  });
  for (const label of labels) {
    const x = at.barX(label), size = Math.min(at.barWidth * 0.8, 30);
    const shape = [...label].map((rank, index) =>
      `${x + size * (index / (label.length - 1) - 0.5)},${BAR_BOTTOM + 26 - (18 * rank) / (label.length - 1)}`);
    add(svg, "line", { x1: x - at.barWidth / 2, x2: x + at.barWidth / 2, y1: BAR_BOTTOM, y2: BAR_BOTTOM, stroke: colors.neutral });
    add(svg, "polyline", { points: shape.join(" "), fill: "none", stroke: colors.neutral, "stroke-width": 1.5 });
    const turned = at.barGap < 38 ? { transform: `rotate(-90 ${x} ${HEIGHT - 15})`, "font-size": 10 } : {};
    add(svg, "text", { x, y: HEIGHT - (at.barGap < 38 ? 12 : 7), ...turned }, label);
  }
}

// The picture once `seen` windows have been counted. Gives the newest brick's flight, for the caller to play.
function drawCounts(layer, { windows, delay, colors }, at, seen) {
  layer.replaceChildren();
  const start = seen - 1, pattern = windows[start];
  const members = [...pattern].map((_, index) => start + index * delay);
  const ranks = add(layer, "g", { class: "ranks" });
  const path = members.map((index) => `${at.x(index)},${at.y(index)}`).join(" ");
  add(ranks, "polyline", { points: path, fill: "none", stroke: colors.data, "stroke-width": 3.5 });
  members.forEach((index, place) => {
    add(ranks, "circle", { cx: at.x(index), cy: at.y(index), r: 6, fill: colors.data });
    add(ranks, "text", { x: at.x(index), y: 28, "font-size": 22, "font-weight": 700 }, pattern[place]);
  });

  const counts = {};
  let brick, x, y;
  for (const label of windows.slice(0, seen)) {
    counts[label] = (counts[label] ?? 0) + 1;
    [x, y] = [at.barX(label), BAR_BOTTOM - counts[label] * at.brick];
    brick = add(layer, "g", { class: "brick", "data-pattern": label });
    const height = at.brick - Math.min(2, at.brick / 4);
    add(brick, "rect", { x: x - at.barWidth / 2, y, width: at.barWidth, height, rx: 3, fill: colors.data });
    if (at.brick > 17 && at.barWidth > 34) add(brick, "text", { x, y: y + height / 2 + 5, fill: "#000" }, label);
  }
  if (seen === windows.length && at.barGap >= 38) {
    for (const [label, count] of Object.entries(counts)) {
      add(layer, "text", { x: at.barX(label), y: BAR_BOTTOM - count * at.brick - 6 }, `${count}/${seen}`);
    }
  }
  const from = `translate(${(at.x(start) + at.x(members.at(-1))) / 2 - x}px, ${WINDOW_BOTTOM + 3 - y}px)`;
  return () => {
    ranks.animate({ opacity: [0, 0, 1], offset: [0, 0.6, 1] }, RANKS_MS / 0.6);
    brick.animate(
      { opacity: [0, 0, 1, 1], transform: [from, from, from, "none"], offset: [0, 0.35, 0.55, 1], easing: "ease-in" },
      DROP_MS,
    );
  };
}

function save(svg) {
  // A saved picture has no page to take its colors from.
  const copy = svg.cloneNode(true);
  copy.setAttribute("fill", "#31333F");
  copy.setAttribute("font-family", "sans-serif");
  const file = new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: "sliding-window.svg" });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

export default function ({ data, parentElement }) {
  parentElement.querySelector(".sliding-window")?.dispose();
  const root = addHtml(parentElement, "div", { className: "sliding-window" });
  const buttons = addHtml(root, "div", { className: "buttons" });
  const svg = add(root, "svg", { height: HEIGHT, width: "100%", role: "img", fill: "currentColor", "font-size": 14, "text-anchor": "middle" });
  svg.setAttribute("aria-label", "A window slides along the numbers, and each pattern drops into its bar");
  const total = data.windows.length, span = (data.labels[0].length - 1) * data.delay;
  let seen = 1, timer = null, at, frame, layer;

  function show(animated) {
    frame.style.transform = `translateX(${at.x(seen - 1)}px)`;
    const fly = drawCounts(layer, data, at, seen);
    if (animated && !calm) fly();
    const shown = [...data.labels[0]].map((_, index) => data.texts[seen - 1 + index * data.delay]);
    status.textContent = `Window ${seen} of ${total}: (${shown.join(", ")}) has the pattern ${data.windows[seen - 1]}`;
  }

  function layOut() {
    svg.replaceChildren();
    svg.setAttribute("width", root.clientWidth);
    at = measure(data, root.clientWidth);
    const box = { x: -at.pointGap / 2 + 1, y: 2, width: (span + 1) * at.pointGap - 2, height: WINDOW_BOTTOM - 2, rx: 8 };
    frame = add(svg, "rect", { ...box, class: "window", fill: data.colors.data, "fill-opacity": 0.1, stroke: data.colors.data });
    drawBackdrop(svg, data, at);
    layer = add(svg, "g");
    show(false);
  }

  function setPlaying(playing) {
    clearInterval(timer);
    timer = playing ? setInterval(advance, BEAT_MS) : null;
    play.textContent = playing ? "Pause" : "Play";
  }

  function advance() {
    seen = (seen % total) + 1;
    show(true);
    if (seen === total) setPlaying(false);
  }

  const play = addHtml(buttons, "button", {
    onclick() {
      setPlaying(!timer);
      if (timer) advance();
    },
  });
  addHtml(buttons, "button", {
    textContent: "Step",
    onclick() {
      setPlaying(false);
      advance();
    },
  });
  const status = addHtml(buttons, "output");
  addHtml(root, "button", { className: "saves-svg", hidden: true, onclick: () => save(svg) });

  const resizing = new ResizeObserver(() => Number(svg.getAttribute("width")) !== root.clientWidth && layOut());
  resizing.observe(root);
  layOut();
  setPlaying(!calm && total > 1);
  root.dispose = () => {
    clearInterval(timer);
    resizing.disconnect();
    root.remove();
  };
  return root.dispose;
}
