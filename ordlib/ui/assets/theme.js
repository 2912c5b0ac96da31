// Streamlit remembers the theme under the path at which the visit began, and looks for it under the path that is
// loaded next. So hand the choice on to every page's path whenever the visitor leaves.
(() => {
  const key = (url) => `stActiveTheme-${new URL(url).pathname}-`;
  const first = key(performance.getEntriesByType("navigation")[0]?.name ?? location.href);

  function share() {
    const kept = Object.keys(localStorage).find((name) => name.startsWith(first));
    if (!kept) return;
    const links = [...document.querySelectorAll(".st-key-navigation a")].map((link) => link.href);
    for (const url of [location.href, new URL(".", location.href), ...links]) {
      localStorage.setItem(kept.replace(first, key(url)), localStorage.getItem(kept));
    }
  }

  for (const leaving of ["pagehide", "blur"]) addEventListener(leaving, share);
})();
