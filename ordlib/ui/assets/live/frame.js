// Keeps links, downloads and the address in step with the controls. It draws nothing.
import { openDownloads } from "./downloads.js";
import { moveHand } from "./hand.js";
import { reporter } from "./reporter.js";
import { shareTheme } from "./theme.js";

// The server makes these from the settings that it last heard of.
const MADE_FROM_SETTINGS = ".stPageLink a, .stDownloadButton button";

async function until(condition) {
  while (!condition()) await new Promise(requestAnimationFrame);
}

export function pageFrame(root, signal) {
  const server = reporter(root, signal), path = location.pathname;
  const allHeard = () => !document.querySelector("[data-unheard]");
  let askedFor = null;

  // Acts once the server has heard of every earlier move, and has drawn the element again.
  async function whenCurrent(element, act) {
    await until(allHeard);
    server.tell("catch up");
    moveHand({ stage: null });
    await until(() => allHeard() && !element.closest('[data-stale="true"]') && !document.querySelector("[data-gliding]"));
    if (element.isConnected) act();
  }

  function click(event) {
    const opener = event.target.closest(".opens-downloads"), made = event.target.closest(MADE_FROM_SETTINGS);
    if (opener) openDownloads(opener, whenCurrent);
    if (!made || !event.isTrusted) return;
    event.stopPropagation();
    // With one of these keys the browser opens a new tab or window, which Streamlit's own handler would prevent.
    if (made.matches("a") && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
    event.preventDefault();
    whenCurrent(made, () => made.click());
  }

  // Streamlit's link to the first page has an empty path, which to a browser means the present page.
  function completeLink({ target }) {
    const link = target.closest?.(".stPageLink a");
    link?.setAttribute("href", link.getAttribute("href").replace(/^(?=\?|$)/, "./"));
  }

  addEventListener("click", click, { capture: true, signal });
  for (const event of ["pointerdown", "focusin"]) addEventListener(event, completeLink, { capture: true, signal });
  const markScrolled = () => document.body.toggleAttribute("data-scrolled", document.querySelector(".stMain").scrollTop > 20);
  addEventListener("scroll", markScrolled, { capture: true, signal });
  // These outlive the frame, since a reload can come between two pages.
  for (const leaving of ["pagehide", "blur"]) addEventListener(leaving, shareTheme);

  // A click that follows a move at once still carries the address from before the move, and its run draws that one.
  return (message, setStateValue) => {
    const address = new URLSearchParams(location.search), drawn = Object.entries(message.address);
    if (!server.answers(message, setStateValue) || location.pathname !== path) return;
    const agree = [...address].length === drawn.length && drawn.every(([key, token]) => address.get(key) === token);
    if (!agree && askedFor !== location.search) server.tell("read the address");
    askedFor = agree ? null : location.search;
  };
}
