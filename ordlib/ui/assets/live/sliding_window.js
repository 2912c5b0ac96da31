// A window slides along the numbers, their ranks appear, and the pattern drops into its bar.
// The points can be dragged, so the ranking is done here. Python hears of the numbers once they are let go.
import { prefersCalm } from "./hand.js";
import { reporter } from "./reporter.js";
import { addHtml, addSvg, onResize, patternPoints, polyline, setAll } from "./svg.js";

const BEAT_MS = 1700;
const RANKS_MS = 300; // The ranks wait for the window to arrive.
const DROP_MS = 1200;
const LABELS_HEIGHT = 48, NARROWEST_BAR = 26;

const spelled = (value) => String(Number(value.toPrecision(10))).replace("-", "−");
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const members = ({ labels, delay }, start) => [...labels[0]].map((_, place) => start + place * delay);

function patternsOf(data) {
  const { values, ties } = data, below = (a, b) => (values[a] === values[b] ? ties[a] < ties[b] : values[a] < values[b]);
  return Array.from({ length: values.length - members(data, 0).at(-1) }, (_, start) => {
    const held = members(data, start);
    return held.map((index) => held.filter((other) => below(other, index)).length).join("");
  });
}

// The values that the picture spans, with room to drag beyond the extremes, and a round step to move by.
// Quarters keep the span of huge numbers finite.
function scaleOf(values) {
  const low = Math.min(...values) / 4, high = Math.max(...values) / 4, span = high - low || Math.abs(high) || 2;
  const step = Math.max(10 ** Math.floor(Math.log10(span / 2)), Number.MIN_VALUE);
  return { low: low - span * 0.1, span: span * 1.3, step };
}

function rounded(value, step) {
  const near = Number((Math.round(value / step) * step).toPrecision(15));
  return clamp(near, -1e308, 1e308) + 0;
}

// Where everything sits, in a picture of this size. Bars too many for a phone's width take two rows.
function measure({ values, labels }, width, height) {
  const rows = width / labels.length < NARROWEST_BAR ? 2 : 1, perRow = labels.length / rows;
  const pointGap = Math.min(width / values.length, 120), barGap = Math.min(width / perRow, 150);
  const windowBottom = height * (rows === 1 ? 0.54 : 0.42), rowHeight = (height - windowBottom - 4) / rows;
  return {
    pointGap,
    barGap,
    windowBottom,
    top: 40,
    bottom: windowBottom - 26,
    barWidth: Math.min(barGap * 0.8, 80),
    barRoom: rowHeight - LABELS_HEIGHT - 20,
    x: (index) => width / 2 + (index - (values.length - 1) / 2) * pointGap,
    barX: (label) => width / 2 + ((labels.indexOf(label) % perRow) - (perRow - 1) / 2) * barGap,
    barY: (label) => windowBottom + 4 + rowHeight * (1 + Math.floor(labels.indexOf(label) / perRow)) - LABELS_HEIGHT,
  };
}

function drawLabels(svg, { labels }, at) {
  for (const label of labels) {
    const x = at.barX(label), y = at.barY(label), size = Math.min(at.barWidth * 0.8, 30);
    addSvg(svg, "path", { class: "outline", d: `M${x - at.barWidth / 2},${y}h${at.barWidth}` });
    addSvg(svg, "path", { class: "outline", d: polyline(patternPoints(label, x - size / 2, y + 8, size, 18)) });
    addSvg(svg, "text", { x, y: y + 43, "font-size": at.barGap < 38 ? 11 : 14 }, label);
  }
}

export function slidingWindow(root, signal) {
  root.classList.add("sliding-window");
  const buttons = addHtml(root, "div", { className: "buttons" });
  const play = addHtml(buttons, "button", { onclick: () => (setPlaying(!timer), timer && advance()) });
  addHtml(buttons, "button", { textContent: "Step", onclick: () => (setPlaying(false), advance()) });
  const status = addHtml(buttons, "output");
  const stage = addHtml(root, "div", { className: "stage" });
  const svg = addSvg(stage, "svg", { role: "group", fill: "currentColor", "font-size": 14, "text-anchor": "middle" });
  svg.ariaLabel = "The numbers, and a bar for each pattern. Up and down move a point. Left and right choose another.";

  // The window begins at `start`, and the first `counted` windows have their bricks.
  let data, told, scale, at, parts, start = 0, counted = 1, timer = null;
  let held = null; // From the pointer to the point in its hand.
  const server = reporter(root, signal, release);
  const y = (index) => at.bottom - ((data.values[index] / 4 - scale.low) / scale.span) * (at.bottom - at.top);
  const path = (indices) => polyline(indices.map((index) => [at.x(index), y(index)]));

  function drawPoints() {
    const { values } = data, inWindow = members(data, start), texts = values.map(spelled);
    const roomy = Math.max(...texts.map(({ length }) => length)) * 8 < at.pointGap;
    setAll(parts.line, { d: path([...values.keys()]) });
    setAll(parts.stretch, { d: path(inWindow) });
    parts.points.forEach((point, index) => {
      setAll(point, { transform: `translate(${at.x(index)} ${y(index)})`, "aria-valuenow": values[index] });
      setAll(point, { "aria-valuemin": scale.low * 4, "aria-valuemax": (scale.low + scale.span) * 4 });
      setAll(point, { "aria-disabled": data.locked, fill: inWindow.includes(index) ? "var(--data)" : "var(--neutral)" });
      parts.texts[index].textContent = roomy || point === document.activeElement ? texts[index] : "";
    });
  }

  function drawBricks(windows) {
    const totals = {}, counts = {};
    for (const label of windows) totals[label] = (totals[label] ?? 0) + 1;
    const size = Math.min(at.barRoom / Math.max(...Object.values(totals)), 40), height = size - Math.min(2, size / 4);
    parts.bricks.forEach((brick, index) => {
      const label = windows[index], [block, name] = brick.children;
      brick.style.display = index < counted ? "" : "none";
      if (index >= counted) return;
      counts[label] = (counts[label] ?? 0) + 1;
      brick.dataset.pattern = label;
      brick.style.transform = `translate(${at.barX(label)}px, ${at.barY(label) - counts[label] * size}px)`;
      setAll(block, { height, "fill-opacity": index === start ? 1 : 0.55 });
      setAll(name, { y: height / 2 + 5, fill: index === start ? "#000" : "currentColor" });
      name.textContent = size > 17 && at.barWidth > 34 ? label : "";
    });
    parts.shares.replaceChildren();
    for (const [label, count] of counted === windows.length ? Object.entries(counts) : []) {
      const place = { x: at.barX(label), y: at.barY(label) - count * size - 6 };
      addSvg(parts.shares, "text", place, at.barGap < 38 ? count : `${count}/${counted}`);
    }
  }

  function draw() {
    const windows = patternsOf(data), inWindow = members(data, start);
    parts.frame.style.transform = `translateX(${at.x(start)}px)`;
    parts.ranks.replaceChildren();
    inWindow.forEach((index, place) => addSvg(parts.ranks, "text", { x: at.x(index), y: 26 }, windows[start][place]));
    drawPoints();
    drawBricks(windows);
    const shown = inWindow.map((index) => spelled(data.values[index])).join(", ");
    const tied = new Set(inWindow.map((index) => data.values[index])).size < inWindow.length;
    status.textContent = `Window ${start + 1} of ${windows.length}: (${shown}) has the pattern ${windows[start]}`;
    if (tied) status.textContent += ", with the tie broken at random";
  }

  function layOut() {
    const { clientWidth: width, clientHeight: height } = stage, { values } = data;
    const focused = parts?.points.indexOf(document.activeElement) ?? -1, span = members(data, 0).at(-1);
    setAll(svg, { width, height }).replaceChildren();
    at = measure(data, width, height);
    drawLabels(svg, data, at);
    const box = { x: 1 - at.pointGap / 2, y: 2, width: (span + 1) * at.pointGap - 2, height: at.windowBottom - 2, rx: 8 };
    parts = {
      frame: addSvg(svg, "rect", { ...box, class: "window" }),
      line: addSvg(svg, "path", { class: "outline" }),
      stretch: addSvg(svg, "path", { class: "stretch" }),
      ranks: addSvg(svg, "g", { "font-size": 22, "font-weight": 700 }),
      shares: addSvg(svg, "g"),
      texts: values.map((_, index) => addSvg(svg, "text", { x: at.x(index), y: at.windowBottom - 6 })),
      bricks: values.slice(span).map(() => {
        const brick = addSvg(svg, "g", { class: "brick" });
        addSvg(brick, "rect", { x: -at.barWidth / 2, width: at.barWidth, rx: 3 });
        addSvg(brick, "text");
        return brick;
      }),
      points: values.map((_, index) => addPoint(index, index === Math.max(focused, 0))),
    };
    draw();
    parts.points[focused]?.focus();
  }

  function addPoint(index, inTabOrder) {
    const point = addSvg(svg, "g", { class: "point", role: "slider", tabindex: inTabOrder ? 0 : -1 });
    setAll(point, { "aria-label": `Number ${index + 1}`, "aria-orientation": "vertical" });
    const reach = Math.min(at.pointGap / 2, 24);
    addSvg(point, "rect", { x: -reach, y: -24, width: 2 * reach, height: 48, "fill-opacity": 0 });
    addSvg(point, "circle", { class: "halo", r: Math.min(reach, 13), "fill-opacity": 0 });
    addSvg(point, "circle", { r: Math.min(reach, 6) });
    // Browsers ignore `touch-action` on a shape inside an SVG, and the rest of the picture must still scroll the page.
    point.addEventListener("touchstart", (event) => data.locked || event.preventDefault(), { passive: false });
    point.onpointerdown = (event) => {
      if (data.locked || event.button) return;
      point.setPointerCapture(event.pointerId);
      held = { offset: y(index) - event.clientY };
      choose(index);
    };
    point.onpointermove = (event) => {
      if (!held || !point.hasPointerCapture(event.pointerId)) return;
      const share = clamp((at.bottom - event.clientY - held.offset) / (at.bottom - at.top), 0, 1);
      data.values[index] = rounded((scale.low + share * scale.span) * 4, scale.step);
      draw();
    };
    point.onlostpointercapture = release;
    point.onkeydown = (event) => {
      const sideways = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      const up = { ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 }[event.key];
      if (data.locked || event.altKey || !(sideways || up)) return;
      event.preventDefault();
      if (up) {
        data.values[index] = rounded(data.values[index] + up * scale.step, scale.step);
        keepInView();
        server.awaitKeys();
      }
      choose(clamp(index + (sideways ?? 0), 0, data.values.length - 1));
    };
    return point;
  }

  // Every window is counted at once, so that a move shows all that it changes.
  function choose(index) {
    setPlaying(false);
    counted = parts.bricks.length;
    const holders = [...parts.bricks.keys()].filter((first) => members(data, first).includes(index));
    if (holders.length && !holders.includes(start)) start = holders[Math.floor((holders.length - 1) / 2)];
    parts.points.forEach((point, other) => setAll(point, { tabindex: other === index ? 0 : -1 }));
    parts.points[index].focus({ preventScroll: true });
    draw();
  }

  // A point that has reached the edge gets new room, and can be dragged on.
  function keepInView() {
    const shares = data.values.map((value) => (value / 4 - scale.low) / scale.span);
    if (Math.min(...shares) < 0.03 || Math.max(...shares) > 0.95) scale = scaleOf(data.values);
  }

  function release() {
    if (!held && !server.typing()) return;
    held = null;
    server.awaitKeys(false);
    if (told !== String(data.values)) server.tell([...data.values]);
    told = String(data.values);
    keepInView();
    draw();
  }

  function setPlaying(playing) {
    clearInterval(timer);
    timer = playing ? setInterval(advance, BEAT_MS) : null;
    play.textContent = playing ? "Pause" : "Play";
  }

  function advance() {
    start = (start + 1) % parts.bricks.length;
    counted = start + 1;
    draw();
    if (counted === parts.bricks.length) setPlaying(false);
    if (prefersCalm()) return;
    const brick = parts.bricks[start], middle = (at.x(start) + at.x(members(data, start).at(-1))) / 2;
    const from = `translate(${middle}px, ${at.windowBottom + 3}px)`, to = brick.style.transform;
    for (const part of [parts.ranks, parts.stretch]) {
      part.animate({ opacity: [0, 0, 1], offset: [0, 0.6, 1] }, RANKS_MS / 0.6);
    }
    brick.animate(
      { opacity: [0, 0, 1, 1], transform: [from, from, from, to], offset: [0, 0.35, 0.55, 1], easing: "ease-in" },
      DROP_MS,
    );
  }

  onResize(stage, () => stage.clientWidth && layOut(), signal);
  signal.onabort = () => clearInterval(timer);

  return (sent, setStateValue) => {
    const alike = data && data.delay === sent.delay && String(data.labels) === String(sent.labels);
    const busy = !server.answers(sent, setStateValue) || held || server.typing();
    if (alike && (busy || String(sent.values) === told)) {
      data.locked = sent.locked;
      return draw();
    }
    [data, told, scale, start, counted] = [sent, String(sent.values), scaleOf(sent.values), 0, 1];
    layOut();
    setPlaying(!prefersCalm() && parts.bricks.length > 1);
  };
}
