// The keyboard on the page for paper sheets. Enter moves on, so that one hand can stay on the number pad.
document.addEventListener("keydown", (event) => {
  const form = document.getElementById("sheet");
  const scan = document.getElementById("scan");
  const direction = { PageDown: 1, PageUp: -1 }[event.key];
  if (event.altKey && direction) {
    scan.scrollBy(0, direction * 0.5 * scan.clientHeight);
  } else if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    form.requestSubmit(document.getElementById("check"));
  } else if (event.key === "Enter" && !event.isComposing && event.target.matches("#sheet :is(input:not([type=file]), select)")) {
    const stops = [...form.querySelectorAll("input:not([type=hidden]), select, textarea, #known button")];
    const next = stops.slice(stops.indexOf(event.target) + 1).find((stop) => stop.name !== event.target.name);
    next?.focus();
    next?.select?.();
  } else {
    return;
  }
  event.preventDefault();
});
