// How a control of ours tells Python of a move, and knows that Python has heard. Until then it is `data-unheard`.

// Key presses that come faster than this are one move, and start one run.
const KEY_PAUSE_MS = 300;
// The page also looks idle just before a run starts and just after it ends, so one look does not show a lost report.
const LOOK_MS = 500, IDLE_LOOKS = 3;
const IDLE = '[data-test-connection-state="CONNECTED"][data-test-script-state="notRunning"]';

// `letGo` ends the move in progress. It is also called when the visitor turns to anything but a live picture.
export function reporter(root, signal, letGo = () => {}) {
  let send, told, serial = 0, idleLooks = 0, pause = null;
  const leave = ({ target }) => target.closest?.(".live") || letGo();
  for (const event of ["pointerdown", "focusin"]) addEventListener(event, leave, { capture: true, signal });
  addEventListener("blur", leave, { signal });

  function tell(value) {
    told = value;
    idleLooks = 0;
    serial = Math.max(Date.now(), serial + 1);
    root.toggleAttribute("data-unheard", true);
    send("report", { value, serial: String(serial) });
  }

  // A report is lost if it is made offline, or if its run is overtaken at its very start.
  const retry = setInterval(() => {
    idleLooks = root.hasAttribute("data-unheard") && document.querySelector(IDLE) ? idleLooks + 1 : 0;
    if (idleLooks === IDLE_LOOKS) tell(told);
  }, LOOK_MS);
  signal.addEventListener("abort", () => clearInterval(retry));

  return {
    tell,
    typing: () => pause !== null,
    // Waits for more key presses, or with `false` waits no longer.
    awaitKeys(waits = true) {
      clearTimeout(pause);
      pause = waits ? setTimeout(() => signal.aborted || letGo(), KEY_PAUSE_MS) : null;
    },
    // False for an answer to an earlier report, which would pull the hand back.
    answers(message, setStateValue) {
      send = setStateValue;
      if (Number(message.answers) === serial) root.removeAttribute("data-unheard");
      return !root.hasAttribute("data-unheard");
    },
  };
}
