// Keeps one picture on the frame that the hand asks for. The drawing itself is its kind's job.
import { follow, hand, prefersCalm } from "./hand.js";
import { blend, frameAt, hasStops } from "./stops.js";
import { addSvg, onResize, setAll } from "./svg.js";

const GLIDE_MS = 260;

// The style sheet fades sentences about the released q, and says on the slider that stops are missing.
// It could ask with `body:has(…)`, but that restyles the whole page at every change.
function markPage() {
  const marks = { "data-any-preview": '[data-state="preview"], [data-state="behind"]', "data-any-waiting": "[data-waiting]" };
  for (const [name, found] of Object.entries(marks)) document.body.toggleAttribute(name, Boolean(document.querySelector(found)));
}

// `layOut(svg, look, width, height)` draws what holds still, and gives `paint(frame, state)` for the rest.
export function livePicture(root, signal, layOut) {
  const svg = addSvg(root, "svg", { role: "img" });
  let picture, paint, drawn, laidOut, gliding;

  // "full" is Python's frame for this q, and "preview" a stop. "behind" is another q's, for want of stops.
  function wanted() {
    if (picture.q === null || hand.q === null || hand.q === picture.q) {
      return [{ ...picture.frame, ...picture.stages[hand.stage] }, "full"];
    }
    const stop = frameAt(picture.stops, hand.q);
    return stop ? [{ ...picture.frame, ...stop }, "preview"] : [picture.frame, "behind"];
  }

  function show(from = null) {
    cancelAnimationFrame(gliding);
    const [frame, state] = wanted(), began = performance.now();
    (function glide() {
      const share = from ? Math.min((performance.now() - began) / GLIDE_MS, 1) : 1;
      drawn = share < 1 ? blend(from, frame, share * (2 - share)) : frame;
      paint?.(drawn, state, Boolean(picture.stops));
      root.toggleAttribute("data-gliding", share < 1);
      if (share < 1) gliding = requestAnimationFrame(glide);
    })();
    if (root.dataset.state !== state) root.dataset.state = state;
    root.toggleAttribute("data-waiting", Boolean(picture.stops) && !hasStops(picture.stops));
    markPage();
  }

  // True if anything that holds still had to be drawn again.
  function fit() {
    const { clientWidth: width, clientHeight: height } = root;
    const layout = JSON.stringify([width, height, picture.look, document.fonts.status]);
    if (!width || !height || layout === laidOut) return false;
    laidOut = layout;
    root.replaceChildren(svg);
    setAll(svg, { width, height }).replaceChildren();
    paint = layOut(svg, picture.look, width, height);
    return true;
  }

  const refit = () => fit() && show();
  onResize(root, refit, signal);
  document.fonts.addEventListener("loadingdone", refit, { signal });
  follow(() => show(), signal);
  signal.addEventListener("abort", markPage);

  return (next) => {
    const glides = root.dataset.state !== "preview" && next.look.magnified === picture?.look.magnified;
    picture = next;
    svg.setAttribute("aria-label", picture.alt);
    fit();
    show(glides && !prefersCalm() ? drawn : null);
    root.dataset.q = picture.q;
  };
}
