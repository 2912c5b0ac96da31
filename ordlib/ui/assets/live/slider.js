// The q slider. It moves the pictures at once, and tells the server only when the hand has let go.
import { hand, moveHand } from "./hand.js";
import { reporter } from "./reporter.js";
import { addHtml, numeral, setText } from "./svg.js";

const PLAY_SWEEP_MS = 6500;
let sliderInCharge = null;

export function liveSlider(root, signal) {
  const play = addHtml(root, "button", { className: "play", type: "button" });
  const head = addHtml(root, "div", { className: "head" });
  const label = addHtml(head, "span");
  const value = addHtml(head, "b", { ariaHidden: "true" });
  const input = addHtml(root, "input", { type: "range" });
  const landmarks = addHtml(root, "div", { className: "landmarks", ariaHidden: "true" });
  const server = reporter(root, signal, release);
  let setting, told, holding = false, playing = null;
  sliderInCharge = root;

  const share = (q) => (q - setting.low) / (setting.high - setting.low);
  const busy = () => holding || server.typing() || playing !== null;

  // A link may name a q between two stops, so the number shown is not always the input's own.
  function show(q) {
    input.value = q;
    const text = numeral(playing === null ? q : input.valueAsNumber, 2);
    setText(value, text);
    input.ariaValueText = text;
    input.style.setProperty("--share", share(q));
    if (hand.q !== q) moveHand(busy() ? { q, stage: null } : { q });
  }

  function release() {
    if (!busy()) return;
    if (playing !== null) restOnStop();
    server.awaitKeys(false);
    holding = false;
    if (hand.q !== told) server.tell((told = hand.q));
  }

  function stopPlaying() {
    cancelAnimationFrame(playing);
    playing = null;
    play.ariaLabel = play.title = "Play: sweep q";
    play.classList.remove("playing");
  }

  // Up to the end and back, until the visitor stops it.
  function startPlaying() {
    const began = performance.now(), from = share(hand.q);
    play.ariaLabel = play.title = "Pause";
    play.classList.add("playing");
    playing = requestAnimationFrame(function advance() {
      const gone = (from + (performance.now() - began) / PLAY_SWEEP_MS) % 2;
      playing = requestAnimationFrame(advance);
      show(setting.low + Math.min(gone, 2 - gone) * (setting.high - setting.low));
    });
  }

  function restOnStop() {
    stopPlaying();
    show(input.valueAsNumber);
  }

  play.onclick = () => (playing === null ? (release(), startPlaying()) : release());
  input.onpointerdown = () => {
    if (playing !== null) restOnStop();
    holding = !input.disabled;
  };
  input.oninput = () => {
    server.awaitKeys(!holding);
    restOnStop();
  };
  // On the window, because the hand may let go anywhere. A finger moves the input only after its pointerdown.
  for (const event of ["pointerup", "pointercancel", "touchend"]) {
    addEventListener(event, () => holding && release(), { signal });
  }
  stopPlaying();
  signal.onabort = () => {
    stopPlaying();
    if (sliderInCharge === root) moveHand({ q: null, pointed: null });
  };

  return (next, setStateValue) => {
    setting = next;
    Object.assign(input, { min: next.low, max: next.high, step: next.step, disabled: next.disabled });
    Object.assign(input, { ariaLabel: next.label, ariaDescription: next.help });
    Object.assign(label, { textContent: next.label, title: next.help ?? "" });
    Object.assign(play, { disabled: next.disabled, hidden: !next.play });
    root.classList.toggle("disabled", next.disabled);
    landmarks.replaceChildren();
    for (const [q, text] of next.landmarks) {
      addHtml(landmarks, "span", { textContent: text }).style.setProperty("--share", share(q));
    }
    // Back can bring another q during Play.
    const heard = server.answers(next, setStateValue);
    if (next.disabled || (heard && next.value !== told)) stopPlaying();
    if (!heard) return;
    told = next.value;
    if (!busy()) show(told);
  };
}
