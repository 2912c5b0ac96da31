// A line of the verdict opens its tab in place. Following its address would start a new visit, without the uploads.
document.addEventListener("click", (event) => {
  const line = event.target.closest?.(".st-key-result a[data-tab]");
  if (!line) return;
  event.preventDefault();
  const tabs = [...document.querySelectorAll(".st-key-details [role=tab]")];
  const tab = tabs.find((each) => each.textContent === line.dataset.tab);
  tab?.click();
  tab?.focus({ preventScroll: true });
  // At once: Streamlit scrolls to the chosen tab too, which would cut a smooth scroll short.
  document.querySelector(".st-key-details")?.scrollIntoView({ behavior: "instant", block: "start" });
});
