// A new forecast brings the list up to date.
document.addEventListener("forecast-made", () => htmx.trigger(document.body, "changed"));
