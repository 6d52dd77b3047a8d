// Conveniences only: every page works without them.
"use strict";

document.querySelector("form[data-auto-submit]")?.submit();
prepareControls();

// Back brings a page with its controls as they were left, which is no longer what its rows show.
addEventListener("pageshow", (event) => {
  const selection = document.getElementById("selection");
  if (event.persisted && selection) {
    selection.reset();
    for (const button of selection.querySelectorAll("[data-print]")) {
      button.disabled = false;
    }
  }
});

/** renewal.js calls this again when it has replaced the page's content. */
function prepareControls() {
  const selection = document.getElementById("selection");
  selection?.addEventListener("input", () => takeControlsAlong(selection), { once: true });

  for (const button of document.querySelectorAll("[data-print]")) {
    button.hidden = false;
    button.addEventListener("click", () => window.print());
  }

  for (const button of document.querySelectorAll("[data-copy]")) {
    button.hidden = false;
    button.addEventListener("click", () => copy(button));
  }
}

/**
 * Controls that have been changed, but not sent, come along when a tab or a sort order is chosen.
 * @param {HTMLFormElement} selection
 */
function takeControlsAlong(selection) {
  for (const button of selection.querySelectorAll("[data-print]")) {
    button.disabled = true;
  }

  for (const link of document.querySelectorAll(".tabs a, thead a, #details")) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      selection.action = link.href;
      selection.submit();
    });
  }
}

/** @param {HTMLButtonElement} button */
async function copy(button) {
  // Selected first, so that it can be copied by hand if the browser says no.
  const field = document.getElementById(button.dataset.copy);
  field.select();
  await navigator.clipboard.writeText(field.value);
  button.focus();
  button.nextElementSibling.textContent = button.dataset.done;
}
