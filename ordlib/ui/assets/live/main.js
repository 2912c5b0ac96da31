// Hands each message from Python to the part that draws its kind.
import { densityDrawing } from "./density.js";
import { pageFrame } from "./frame.js";
import { growthControl } from "./growth.js";
import { histogramDrawing } from "./histogram.js";
import { livePicture } from "./picture.js";
import { liveSlider } from "./slider.js";
import { slidingWindow } from "./sliding_window.js";
import { keepStops } from "./stops.js";
import { addHtml } from "./svg.js";
import { walkDrawing } from "./walk.js";

const mounted = new WeakMap();

// Every part fills `root`, cleans up when `signal` aborts, and gives the function that takes its messages.
function start(kind, root, signal) {
  const control = { frame: pageFrame, slider: liveSlider, growth: growthControl, window: slidingWindow }[kind];
  const drawing = { histogram: histogramDrawing, density: densityDrawing, walk: walkDrawing }[kind];
  return control ? control(root, signal) : livePicture(root, signal, drawing);
}

// Streamlit calls this again whenever the message changes, and calls what it returns when the element goes.
function receive({ data, key, parentElement, setStateValue }) {
  const end = data.includes(10) ? data.indexOf(10) : data.length;
  const message = JSON.parse(new TextDecoder().decode(data.subarray(0, end)));
  if (message.kind === "stops") return keepStops(message, data.subarray(end + 1));

  let part = mounted.get(parentElement);
  if (part?.key !== key || !part.root.isConnected) {
    part?.remove();
    const root = addHtml(parentElement, "div", { className: `live live-${message.kind}` }), life = new AbortController();
    part = { key, root, update: start(message.kind, root, life.signal), remove: () => (root.remove(), life.abort()) };
    mounted.set(parentElement, part);
  }
  part.update(message, setStateValue);
  // Streamlit also ends a call that a newer one has overtaken, while the element stays.
  return () => setTimeout(() => part.root.isConnected || part.remove());
}

export default function () {
  window.ordlibLive = receive;
  dispatchEvent(new Event("ordlib-live"));
}
