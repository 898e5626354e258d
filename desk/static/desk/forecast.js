// A new forecast brings the list, or the page, up to date.
document.addEventListener("forecast-made", () => htmx.trigger(document.body, "changed"));
