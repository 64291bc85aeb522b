// Sends what is typed, and shows the answer in the live panel.
// The server reads, sizes, draws and words everything; the form works without this file.
"use strict";

const RETRY_MS = 3000;
const form = document.getElementById("sheet");
const panel = document.getElementById("live");
const liveUrl = panel.getAttribute("hx-post");
const unsavedNotice = document.getElementById("unsaved");
const verdictBar = document.getElementById("note-verdict");
const count = form.elements.namedItem("count");

let edits = 0; // made so far
let editsSent = 0;
let editsSaved = 0;
let latestRequest = null;
let retryTimer = 0;
let isSubmitted = false;
let isPanelInSight = true;
let lacksDrawing = false;
let focusedField = document.activeElement;

// The server ignores a request that a higher number has overtaken.
function nextCount() {
  count.value = Number(count.value) + 1;
  return count.value;
}

// Saving and answering

form.addEventListener("input", () => {
  edits += 1;
  isSubmitted = false;
  // Not when a save is confirmed: by then a reload may already have fetched the old values.
  sessionStorage.removeItem(liveUrl);
});

panel.addEventListener("htmx:configRequest", (event) => {
  // Sent after the form itself, the old fields would undo what its button did.
  if (isSubmitted) return event.preventDefault();
  clearTimeout(retryTimer);
  event.detail.parameters.count = nextCount();
  event.detail.parameters.csrfmiddlewaretoken = refreshCsrf(form);
  lacksDrawing = !isPanelInSight;
  if (lacksDrawing) event.detail.parameters.drawing = "no";
  editsSent = edits;
});

// The drawings are a third of the server's work. On a phone they stand below the fields, and are made once they come into sight.
new IntersectionObserver((entries) => {
  isPanelInSight = entries.at(-1).isIntersecting;
  if (isPanelInSight && lacksDrawing) htmx.trigger(panel, "retry");
}, { rootMargin: "100px" }).observe(panel);

panel.addEventListener("htmx:beforeSend", (event) => { latestRequest = event.detail.xhr; });

panel.addEventListener("htmx:beforeSwap", (event) => {
  if (event.detail.xhr !== latestRequest) event.detail.shouldSwap = false;
});

panel.addEventListener("htmx:afterSwap", () => {
  editsSaved = editsSent;
  showUnsaved(false);
  const fresh = panel.querySelector("template");
  if (fresh) showNotes(fresh);
  const spoken = document.getElementById("spoken");
  const sentence = panel.querySelector("[data-spoken]")?.dataset.spoken ?? "";
  if (spoken.textContent !== sentence) spoken.textContent = sentence;
  lightUp();
});

for (const failure of ["htmx:sendError", "htmx:responseError", "htmx:timeout"]) {
  panel.addEventListener(failure, () => {
    showUnsaved(true);
    clearTimeout(retryTimer);
    retryTimer = setTimeout(() => htmx.trigger(panel, "retry"), RETRY_MS);
  });
}

function showUnsaved(isUnsaved) {
  unsavedNotice.hidden = !isUnsaved;
  for (const answer of [panel, verdictBar]) answer.classList.toggle("stale", isUnsaved);
}

function showNotes(fresh) {
  const notes = new Map([...fresh.content.children].map((note) => [note.dataset.for, note]));
  for (const place of form.querySelectorAll(".note")) {
    const note = notes.get(place.id);
    // An unchanged note stays, and with it the focus on one of its buttons.
    if (place.innerHTML.trim() !== (note?.innerHTML.trim() ?? "")) place.replaceChildren(...(note?.childNodes ?? []));
    const field = document.getElementById(place.id.replace("note-", "id_"));
    if (place.querySelector(".error")) field?.setAttribute("aria-invalid", "true");
    else field?.removeAttribute("aria-invalid");
    if (place.querySelector(".error")) place.closest("details")?.setAttribute("open", "");
  }
  const pressed = fresh.dataset.pressed.split(" ");
  for (const tile of form.querySelectorAll("[data-preset]")) {
    tile.setAttribute("aria-pressed", pressed.includes(tile.dataset.preset));
  }
}

// A phone's keyboard can push the top of the window out of sight, and the verdict with it.
for (const change of ["resize", "scroll"]) {
  window.visualViewport?.addEventListener(change, () => { verdictBar.style.top = `${visualViewport.offsetTop}px`; });
}

// Leaving

form.addEventListener("submit", (event) => {
  if (event.submitter?.name === "set") {
    event.preventDefault();
    setFields(event.submitter);
    return;
  }
  nextCount();
  editsSaved = edits;
  isSubmitted = event.submitter?.value !== "file"; // a download leaves the page as it is
});

window.addEventListener("beforeunload", (event) => {
  if (editsSaved === edits) return;
  if (!unsavedNotice.hidden) event.preventDefault();
  nextCount();
  refreshCsrf(form);
  const fields = new URLSearchParams(new FormData(form));
  navigator.sendBeacon(liveUrl, fields);
  sessionStorage.setItem(liveUrl, fields);
});

// A reload can overtake the last keystrokes, or find the site down. Sending them twice does no harm.
async function saveLeftovers() {
  const fields = sessionStorage.getItem(liveUrl);
  if (!fields) return;
  const body = new URLSearchParams(fields);
  body.set("csrfmiddlewaretoken", refreshCsrf(form));
  const answer = await fetch(liveUrl, { method: "POST", body }).catch(() => null);
  if (!answer?.ok) return;
  sessionStorage.removeItem(liveUrl);
  if (!edits && !isShown(new URLSearchParams(fields))) reload();
}

function isShown(fields) {
  const shown = new FormData(form);
  return [...fields].every(([name, text]) => form.elements.namedItem(name)?.type === "hidden" || shown.getAll(name).includes(text));
}

function reload() {
  form.inert = true; // what is typed into a page on its way out would be lost
  location.reload();
}

// On a slow line the fields can be typed in before the scripts listen.
function saveEarlyTyping() {
  const served = form.cloneNode(true);
  served.reset();
  const [before, now] = [served, form].map((each) => String(new URLSearchParams(new FormData(each))));
  if (before !== now) form.dispatchEvent(new Event("input"));
}

window.addEventListener("pageshow", (event) => {
  // A page that Back takes from the browser's memory would show the sheet as it was.
  if (event.persisted) return reload();
  saveLeftovers();
  saveEarlyTyping();
});

// Pictures, and answers to a number with two readings

function setFields(button) {
  let field = null;
  for (const [name, text] of new URLSearchParams(button.value)) {
    field = form.elements.namedItem(name);
    field.value = text;
  }
  if (button.closest(".note")) field.focus();
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

// Several cells pasted into one field fill the list from there on.

form.addEventListener("paste", (event) => {
  const rows = event.target.closest("[data-rows]");
  const text = event.clipboardData.getData("text/plain");
  // A spreadsheet ends even a single cell with a line break. Any other break or tab stands beside a cell, if an empty one.
  if (!/[\t\r\n]/.test(text.replace(/\r?\n$|\r$/, ""))) return;
  if (!rows || !event.target.closest(".cell")) return keepApart(event, text);
  event.preventDefault();
  rows.querySelector("textarea").value = text;
  form.elements.namedItem("paste_at").value = event.target.name;
  form.requestSubmit(rows.querySelector("[name=stay]"));
});

// A field turns line breaks into spaces, and 300 over 250 would be read as 300 250.
function keepApart(event, text) {
  if (!event.target.matches("input[inputmode]")) return;
  event.preventDefault();
  const field = event.target;
  field.setRangeText(text.trim().replace(/\s*[\r\n]\s*/g, "; "), field.selectionStart, field.selectionEnd, "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

// The field in focus lights up in the drawing.

form.addEventListener("focusin", (event) => { focusedField = event.target; lightUp(); });
form.addEventListener("focusout", () => { focusedField = null; lightUp(); });

function lightUp() {
  const row = focusedField?.closest("[data-row]");
  // Blank rows are not stored, so the server says which row of the sheet this one is.
  const path = row ? row.querySelector("[data-path]")?.dataset.path : focusedField?.name;
  for (const shape of panel.querySelectorAll("[data-field]")) {
    shape.classList.toggle("lit", Boolean(path) && shape.dataset.field.split(" ").includes(path));
  }
}

lightUp();
