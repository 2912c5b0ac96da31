// Grows the walk through the stages that Python has counted: slowly at first, so that each window can be followed.
import { follow, hand, moveHand, prefersCalm } from "./hand.js";
import { addHtml, setText } from "./svg.js";

const FIRST_STEP_MS = 520, FASTEST_STEP_MS = 35, LEAP_MS = 100;

export function growthControl(root, signal) {
  const button = addHtml(root, "button", { type: "button" });
  const status = addHtml(root, "span");
  let plan, timer = null;

  function describe() {
    const steps = plan.stages[hand.stage] ?? plan.stages.at(-1);
    setText(status, `${steps.toLocaleString("en-US")} ${steps === 1 ? "step" : "steps"}`);
    setText(button, timer !== null ? "Pause" : hand.stage === null ? "Grow again" : "Go on");
  }

  function rest() {
    clearTimeout(timer);
    timer = null;
  }

  function growTo(stage) {
    if (stage >= plan.stages.length - 1) return moveHand({ stage: null });
    const slow = Math.max(FIRST_STEP_MS * 0.91 ** stage, FASTEST_STEP_MS);
    timer = setTimeout(growTo, plan.stages[stage] < plan.stretch ? slow : LEAP_MS, stage + 1);
    moveHand({ stage });
  }

  button.onclick = () => (timer === null ? growTo((hand.stage ?? -1) + 1) : (rest(), describe()));
  // A move of q ends the growing, too.
  follow(() => {
    if (hand.stage === null) rest();
    describe();
  }, signal);
  signal.onabort = () => (rest(), moveHand({ stage: null }));

  return (next) => {
    const first = !plan;
    plan = next;
    if (first && !prefersCalm()) growTo(0);
    describe();
  };
}
