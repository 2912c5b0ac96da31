// The download menu of a chart, or of a group of charts. It lists what is on the page at the moment it opens.
// The server makes each CSV, behind a hidden button. The browser makes each SVG: the server never draws a picture.
import { addHtml, addSvg, setAll } from "./svg.js";

const CHART = '[class*="st-key-chart-"]', GROUP = '[class*="st-key-charts-"]';
const CAPTION_HEIGHT = 26;
// A saved picture has no page to take its looks from, so these are written into it.
const INHERITED = [
  "fill", "fill-opacity", "stroke", "stroke-opacity", "stroke-width", "stroke-dasharray", "stroke-linecap",
  "stroke-linejoin", "font-size", "font-weight", "font-style", "text-anchor", "dominant-baseline", "paint-order",
  "visibility",
];

function copyLooks(original, copy, inherited) {
  const looks = getComputedStyle(original);
  if (looks.display === "none" && original instanceof SVGGraphicsElement && original.tagName !== "defs") {
    return copy.remove();
  }
  for (const name of INHERITED) {
    const value = looks.getPropertyValue(name);
    if (value === inherited?.getPropertyValue(name)) copy.style.removeProperty(name);
    else copy.style.setProperty(name, value);
  }
  if (looks.opacity !== "1") copy.style.opacity = looks.opacity;
  copy.style.removeProperty("font-family");
  const copies = [...copy.children];
  [...original.children].forEach((child, index) => copyLooks(child, copies[index], looks));
}

// Every drawing in the chart, each where it sits, on the page's background and over a line that says what it holds.
function standalone(chart, about) {
  const layers = [...chart.querySelectorAll("svg, canvas")].filter(
    (layer) => layer.getBoundingClientRect().width && !layer.parentElement.closest("svg, button, .card"),
  );
  const boxes = layers.map((layer) => layer.getBoundingClientRect());
  const left = Math.min(...boxes.map((box) => box.left)), top = Math.min(...boxes.map((box) => box.top));
  const width = Math.max(...boxes.map((box) => box.right)) - left;
  const height = Math.max(...boxes.map((box) => box.bottom)) - top + (about ? CAPTION_HEIGHT : 0);
  const page = getComputedStyle(document.querySelector(".stApp"));
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const whole = addSvg(new DocumentFragment(), "svg", { ...size, "font-family": page.fontFamily });
  addSvg(whole, "rect", { width, height, fill: page.backgroundColor });
  layers.forEach((layer, index) => {
    const drawn = layer instanceof SVGElement, box = boxes[index];
    const copy = drawn ? whole.appendChild(layer.cloneNode(true)) : addSvg(whole, "image", { href: layer.toDataURL() });
    copy.removeAttribute("style");
    if (drawn) copyLooks(layer, copy);
    setAll(copy, { x: box.left - left, y: box.top - top, width: box.width, height: box.height });
  });
  const fontSize = Math.min(13, (1.9 * width) / about.length);
  addSvg(whole, "text", { x: 4, y: height - 8, fill: page.color, "font-size": fontSize }, about);
  return new XMLSerializer().serializeToString(whole);
}

function saveSvg(chart) {
  const { file, about } = chart.querySelector(".opens-downloads").dataset;
  const href = URL.createObjectURL(new Blob([standalone(chart, about)], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: `${file}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

function addRow(menu, chart, whenCurrent) {
  const { name, title } = chart.querySelector(".opens-downloads").dataset;
  const row = setAll(addHtml(menu, "div"), { role: "group", "aria-label": title, "data-chart": name });
  addHtml(row, "span", { textContent: title });
  // The chart's last element, so the whole chart is current when this one is.
  const csv = () => chart.querySelector('[class*="st-key-csv-"] button');
  for (const [format, save] of Object.entries({ CSV: () => csv().click(), SVG: () => saveSvg(chart) })) {
    addHtml(row, "button", { textContent: format, onclick: () => (whenCurrent(csv(), save), menu.hidePopover()) });
  }
}

export function openDownloads(button, whenCurrent) {
  const group = button.closest(GROUP), app = document.querySelector(".stApp");
  const charts = group ? [...group.querySelectorAll(CHART)] : [button.closest(CHART)];
  const menu = addHtml(app, "div", { className: "downloads", popover: "auto", role: "dialog", ariaLabel: "Downloads" });
  menu.style.background = getComputedStyle(app).backgroundColor;
  for (const chart of charts.filter((chart) => chart.offsetHeight)) addRow(menu, chart, whenCurrent);
  menu.addEventListener("toggle", ({ newState }) => newState === "closed" && menu.remove());
  menu.showPopover();
  const box = button.getBoundingClientRect();
  menu.style.left = `${Math.max(8, box.right - menu.offsetWidth)}px`;
  menu.style.top = `${Math.max(8, Math.min(box.bottom + 4, innerHeight - menu.offsetHeight - 8))}px`;
  menu.querySelector("button")?.focus({ preventScroll: true });
}
