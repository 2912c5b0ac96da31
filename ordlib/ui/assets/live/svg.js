// Small helpers for drawing.

export function setAll(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return node;
}

export function addSvg(parent, tag, attributes = {}, text = "") {
  const node = setAll(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  node.textContent = text;
  return parent.appendChild(node);
}

export function addHtml(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

// Calls back at once, and whenever the node's size changes.
export function onResize(node, callback, signal) {
  const observer = new ResizeObserver(callback);
  observer.observe(node);
  signal.addEventListener("abort", () => observer.disconnect());
}

// Writing equal text would still make the browser lay it out again.
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

// With a true minus sign, and none on a zero.
export function numeral(number, decimals) {
  const text = decimals === undefined ? String(Number(number.toPrecision(6))) : number.toFixed(decimals);
  return text.replace(/^-(?=[0.]*$)/, "").replace("-", "−");
}

export function pixel(place) {
  return Math.round(place * 100) / 100;
}

export function polyline(points) {
  return points.map(([x, y], index) => `${index ? "L" : "M"}${pixel(x)},${pixel(y)}`).join("");
}

// A path of no length, which a round line cap turns into a dot.
export function dots(points) {
  return points.map(([x, y]) => `M${pixel(x)},${pixel(y)}h0`).join("");
}

// The points of a pattern's drawing, in the box with this top left corner.
export function patternPoints(label, left, top, width, height) {
  const last = label.length - 1;
  return [...label].map((rank, time) => [left + (width * time) / last, top + height * (1 - rank / last)]);
}

// Round values from low to high, about `count` of them at most.
export function roundTicks(low, high, count) {
  const least = (high - low) / count, unit = 10 ** Math.floor(Math.log10(least));
  const gap = [1, 2, 5, 10].map((factor) => factor * unit).find((candidate) => candidate >= least);
  const first = Math.ceil(low / gap - 1e-9);
  return Array.from({ length: Math.floor(high / gap + 1e-9) - first + 1 }, (_, index) => (first + index) * gap);
}
