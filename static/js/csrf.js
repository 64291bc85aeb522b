// Signing in replaces the CSRF cookie, which outdates the token in every other open page. This keeps them current.
"use strict";

function refreshCsrf(form) {
  const token = document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1];
  const field = form.elements.namedItem("csrfmiddlewaretoken");
  if (token && field) field.value = token;
  return field?.value;
}

document.addEventListener("submit", (event) => refreshCsrf(event.target), { capture: true });
