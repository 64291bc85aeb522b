// Moves the times of a page into the reader's zone, which only the browser knows.
"use strict";

{
  const language = document.documentElement.lang;
  const english = language === "en";
  const day = { day: english ? "numeric" : "2-digit", month: english ? "short" : "2-digit", year: "numeric" };
  const options = { day, minute: { ...day, hour: "2-digit", minute: "2-digit", timeZoneName: "short" } };
  for (const [name, parts] of Object.entries(options)) {
    const format = new Intl.DateTimeFormat(english ? "en-GB" : language, parts);
    for (const time of document.querySelectorAll(`time[data-to-the="${name}"]`)) {
      time.textContent = format.format(new Date(time.dateTime));
    }
  }
}
