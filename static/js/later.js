// Fetches the slow parts of a result page after the rest is shown. If that fails, each keeps its link to the whole page.
"use strict";

(async (url) => {
  const places = document.querySelectorAll("[data-later]");
  for (const place of places) place.setAttribute("aria-busy", "true");
  const response = await fetch(url).catch(() => null);
  const text = response?.ok ? await response.text().catch(() => "") : "";
  const parts = new DOMParser().parseFromString(text, "text/html");
  for (const place of places) {
    const part = parts.querySelector(`[data-later="${place.dataset.later}"]`);
    if (part) place.replaceChildren(...part.childNodes);
    if (part?.hidden) place.closest("details").hidden = true;
    if (part?.hasAttribute("data-open")) place.closest("details").open = true;
    place.removeAttribute("aria-busy");
  }
})(document.currentScript.dataset.url);
