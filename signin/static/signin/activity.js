// Tells the server how long ago the user last did anything, so that refreshes alone keep no session alive.
(() => {
  let stirred;
  for (const type of ["pointerdown", "keydown", "wheel"]) {
    document.addEventListener(type, () => (stirred = Date.now()), { capture: true, passive: true });
  }
  document.addEventListener("htmx:configRequest", ({ detail }) => {
    if (stirred) detail.headers["X-Idle-Seconds"] = Math.round((Date.now() - stirred) / 1000);
  });
})();
