// The SVG button under a chart saves it in the browser: the server never draws a picture.
window.ordlibSavesSvg ??= (() => {
  document.addEventListener("click", (event) => {
    if (!event.target.closest('[class*="st-key-svg-"] button')) return;
    event.stopPropagation();
    const chart = event.target.closest('[class*="st-key-chart-"]');
    chart.querySelector(".modebar-btn, .saves-svg")?.click();
  }, true);
  return true;
})();
