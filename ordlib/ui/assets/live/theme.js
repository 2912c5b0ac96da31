// Streamlit remembers the theme under the path at which the visit began, and looks for it under the path that is
// loaded next. So the choice is handed on to every page's path.
export function shareTheme() {
  const key = (url) => `stActiveTheme-${new URL(url).pathname}-`;
  const first = key(performance.getEntriesByType("navigation")[0]?.name ?? location.href);
  const kept = Object.keys(localStorage).find((name) => name.startsWith(first));
  if (!kept) return;
  const links = [...document.querySelectorAll(".st-key-navigation a")].map((link) => link.href);
  for (const url of [location.href, new URL(".", location.href), ...links]) {
    localStorage.setItem(kept.replace(first, key(url)), localStorage.getItem(kept));
  }
}
