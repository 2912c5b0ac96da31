// The frames that Python has computed for every stop of the slider.
import { moveHand } from "./hand.js";

const KEPT_STOPS = 24;
// Fields that name or count something, and so have no values in between.
const DISCRETE = new Set(["codes", "noMean", "newest", "shown", "shortened"]);
const stopsByName = new Map();

export function keepStops({ name, q, sizes }, bytes) {
  if (stopsByName.has(name)) return;
  // A copy, because floats must start at a multiple of four bytes.
  const numbers = new Float32Array(Uint8Array.from(bytes).buffer);
  let read = 0;
  const frames = q.map(() =>
    Object.fromEntries(Object.entries(sizes).map(([field, size]) => [field, numbers.subarray(read, (read += size))])));
  stopsByName.set(name, { q, frames });
  if (stopsByName.size > KEPT_STOPS) stopsByName.delete(stopsByName.keys().next().value);
  moveHand({});
}

export function hasStops(name) {
  return stopsByName.has(name);
}

// A moment of the motion from one frame to another.
export function blend(from, to, share) {
  const rows = Object.entries(to).map(([field, row]) => {
    const old = from[field];
    if (old?.length !== row.length) return [field, row];
    if (DISCRETE.has(field)) return [field, share < 0.5 ? old : row];
    return [field, Array.from(row, (value, index) => old[index] + share * (value - old[index]))];
  });
  return Object.fromEntries(rows);
}

// Null until the stops have arrived.
export function frameAt(name, wanted) {
  if (!stopsByName.has(name)) return null;
  const { q, frames } = stopsByName.get(name);
  const place = ((wanted - q[0]) / (q.at(-1) - q[0])) * (q.length - 1), below = Math.floor(place);
  if (Math.abs(place - Math.round(place)) < 1e-6) return frames[Math.round(place)];
  return blend(frames[below], frames[below + 1], place - below);
}
