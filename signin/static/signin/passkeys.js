// allauth's script only logs why a passkey could not be used.
document.addEventListener("allauth.error", ({ detail: { exception } }) => {
  const reasons = {
    NotAllowedError: "No passkey was given. Try again when you are ready.",
    InvalidStateError: "This device already holds one of your passkeys.",
    SecurityError: "Passkeys need a host name. Open the portal by its name, or as localhost, rather than by its IP address.",
  };
  const notice = document.getElementById("passkey-problem");
  notice.textContent = reasons[exception.name] ?? "This browser could not use a passkey.";
  notice.hidden = false;
});
// Enter in the name would send the form without a passkey.
document.addEventListener("submit", (event) => {
  const add = event.target.querySelector("#passkey-add");
  if (add) event.preventDefault();
  add?.click();
});
