// A line of the verdict opens its tab in place. Following its address would start a new visit, without the uploads.
function followClick(event) {
  const line = event.target.closest?.("a[data-tab]"), details = document.querySelector(".st-key-details");
  if (line) {
    event.preventDefault();
    const tab = [...details.querySelectorAll("[role=tab]")].find((each) => each.textContent === line.dataset.tab);
    tab?.click();
    tab?.focus({ preventScroll: true });
  }
  // A tab that opens low on the screen would seem to do nothing.
  if ((line || event.target.closest?.(".st-key-details [role=tab]")) && details.getBoundingClientRect().top > innerHeight / 2) {
    // At once: Streamlit scrolls to the chosen tab too, which would cut a smooth scroll short.
    details.scrollIntoView({ behavior: "instant", block: "start" });
  }
}
document.addEventListener("click", followClick, { capture: true });
