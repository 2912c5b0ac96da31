// The download menu of a chart, or of a group of charts. It lists what is on the page at the moment it opens.
// The server makes each CSV, behind a hidden button. The browser makes each SVG: the server never draws a picture.
(() => {
  const CHART = '[class*="st-key-chart-"]', GROUP = '[class*="st-key-charts-"]';
  const SVG = "http://www.w3.org/2000/svg";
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

  function element(tag, attributes) {
    const node = document.createElementNS(SVG, tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    return node;
  }

  // Every drawing in the chart, each where it sits, on the page's background.
  function picture(chart) {
    const layers = [...chart.querySelectorAll("svg, canvas")].filter(
      (layer) => layer.getBoundingClientRect().width && !layer.parentElement.closest("svg, button, [data-unsaved]"),
    );
    const boxes = layers.map((layer) => layer.getBoundingClientRect());
    const left = Math.min(...boxes.map((box) => box.left)), top = Math.min(...boxes.map((box) => box.top));
    const width = Math.max(...boxes.map((box) => box.right)) - left;
    const height = Math.max(...boxes.map((box) => box.bottom)) - top;
    const page = getComputedStyle(document.querySelector(".stApp"));
    const whole = element("svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": page.fontFamily });
    whole.append(element("rect", { width, height, fill: page.backgroundColor }));
    layers.forEach((layer, index) => {
      const drawn = layer instanceof SVGElement;
      const copy = drawn ? layer.cloneNode(true) : element("image", { href: layer.toDataURL() });
      copy.removeAttribute("style");
      if (drawn) copyLooks(layer, copy);
      const box = boxes[index], place = { x: box.left - left, y: box.top - top, width: box.width, height: box.height };
      for (const [name, value] of Object.entries(place)) copy.setAttribute(name, value);
      whole.append(copy);
    });
    return new XMLSerializer().serializeToString(whole);
  }

  function saveSvg(chart, name) {
    const href = URL.createObjectURL(new Blob([picture(chart)], { type: "image/svg+xml" }));
    Object.assign(document.createElement("a"), { href, download: `${name}.svg` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 10_000);
  }

  function add(parent, tag, properties) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  function addRow(menu, chart) {
    const { name, title } = chart.querySelector(".opens-downloads").dataset;
    const row = add(menu, "div", { role: "group", ariaLabel: title });
    row.dataset.chart = name;
    add(row, "span", { textContent: title });
    const saves = { CSV: () => chart.querySelector(".stDownloadButton button").click(), SVG: () => saveSvg(chart, name) };
    for (const [format, save] of Object.entries(saves)) {
      add(row, "button", { textContent: format, onclick: () => (save(), menu.hidePopover()) });
    }
  }

  function open(button) {
    const group = button.closest(GROUP), app = document.querySelector(".stApp");
    const charts = group ? [...group.querySelectorAll(CHART)] : [button.closest(CHART)];
    const menu = add(app, "div", { className: "downloads", popover: "auto", role: "dialog", ariaLabel: "Downloads" });
    menu.style.background = getComputedStyle(app).backgroundColor;
    for (const chart of charts.filter((chart) => chart.offsetHeight)) addRow(menu, chart);
    menu.addEventListener("toggle", ({ newState }) => newState === "closed" && menu.remove());
    menu.showPopover();
    const box = button.getBoundingClientRect();
    menu.style.left = `${Math.max(8, box.right - menu.offsetWidth)}px`;
    menu.style.top = `${Math.max(8, Math.min(box.bottom + 4, innerHeight - menu.offsetHeight - 8))}px`;
    menu.querySelector("button")?.focus({ preventScroll: true });
  }

  document.addEventListener("click", ({ target }) => {
    const button = target.closest(".opens-downloads");
    if (button) open(button);
  });
})();
