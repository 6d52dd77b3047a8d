// Conveniences only: every page works without them.
"use strict";

document.querySelector("form[data-auto-submit]")?.submit();

// Controls that have been changed, but not sent, come along when a tab or a sort order is chosen.
const selection = document.getElementById("selection");
selection?.addEventListener("input", () => {
  for (const button of selection.querySelectorAll("[data-print]")) {
    button.disabled = true;
  }

  for (const link of document.querySelectorAll(".tabs a, thead a")) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      selection.action = link.href;
      selection.submit();
    });
  }
}, { once: true });

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => window.print());
}

for (const button of document.querySelectorAll("[data-copy]")) {
  button.hidden = false;
  button.addEventListener("click", async () => {
    // Selected first, so that it can be copied by hand if the browser says no.
    const field = document.getElementById(button.dataset.copy);
    field.select();
    await navigator.clipboard.writeText(field.value);
    button.focus();
    button.nextElementSibling.textContent = button.dataset.done;
  });
}

const idle = document.getElementById("idle");
if (idle) {
  watchSession(idle);
}

/**
 * Warns five minutes before the session ends, and leaves the page when it has.
 * The server is asked each time, since another tab may have kept the session alive.
 * @param {HTMLDialogElement} dialog
 */
function watchSession(dialog) {
  const warningSeconds = 300;
  let ends = Date.now() + dialog.dataset.secondsLeft * 1000;
  let isDismissed = false;

  async function check() {
    if (ends - Date.now() > warningSeconds * 1000) {
      return;
    }

    const response = await fetch("/api/session").catch(() => null);
    if (!response?.ok) {
      if (response?.status === 401 || Date.now() > ends) {
        location.replace(`${dialog.dataset.signedOut}&returnUrl=${encodeURIComponent(location.pathname + location.search)}`);
      }
      return;
    }

    const { secondsLeft, canExtend } = await response.json();
    ends = Date.now() + secondsLeft * 1000;
    for (const part of dialog.querySelectorAll("[data-can-extend]")) {
      part.hidden = part.dataset.canExtend !== String(canExtend);
    }

    if (secondsLeft > warningSeconds) {
      dialog.close("elsewhere");
    } else if (!dialog.open && (canExtend || !isDismissed)) {
      dialog.returnValue = "";
      dialog.showModal();
    }
  }

  // Closing it, by the button or by Escape, is activity.
  dialog.addEventListener("close", async () => {
    if (dialog.returnValue !== "elsewhere") {
      isDismissed = dialog.querySelector("[data-can-extend=true]").hidden;
      await fetch("/api/me").catch(() => null);
    }
  });

  // By the clock and not by one long timer, which would stand still while the computer sleeps.
  setInterval(check, 10_000);
}
