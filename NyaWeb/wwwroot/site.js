// Conveniences only: every page works without them.
"use strict";

document.querySelector("form[data-auto-submit]")?.submit();
prepareControls();

// Back or a reload must not start the download again.
if (location.pathname === "/download") {
  history.replaceState(null, "", "/");
}

// Back brings a page with its controls as they were left, which is no longer what its rows show.
addEventListener("pageshow", (event) => {
  const selection = document.getElementById("selection");
  if (event.persisted && selection) {
    selection.reset();
    sumUp(document.getElementById("offering-picker"));
    for (const button of selection.querySelectorAll("[data-print]")) {
      button.disabled = false;
    }
  }
});

// An open menu lies over the page, so it closes when the user goes on elsewhere.
for (const type of ["click", "focusin", "keydown"]) {
  document.addEventListener(type, (event) => {
    for (const menu of document.querySelectorAll(".picker[open], .exports[open]")) {
      const isLeft = !menu.contains(event.target) && event.target.matches("main *, header *");
      menu.open = type === "keydown" ? event.key !== "Escape" : !isLeft;
    }
  });
}

/** renewal.js calls this again when it has replaced the page's content. */
function prepareControls() {
  const selection = document.getElementById("selection");
  selection?.addEventListener("input", () => takeControlsAlong(selection), { once: true });

  const picker = document.getElementById("offering-picker");
  picker?.addEventListener("input", () => sumUp(picker));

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
 * Controls that have been changed, but not sent, come along when a link on the page leads to another list or view.
 * @param {HTMLFormElement} selection
 */
function takeControlsAlong(selection) {
  for (const button of selection.querySelectorAll("[data-print]")) {
    button.disabled = true;
  }

  for (const link of document.querySelectorAll(".tabs a, thead a, .pager a, .shortcuts a, .tags a, #details, #columns")) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      if (link.matches(".shortcuts a")) {
        applyShortcut(selection, new URL(link.href));
      }
      if (link.dataset.field && selection.elements[link.dataset.field]) {
        selection.elements[link.dataset.field].value = "";
      }
      selection.action = link.href;
      selection.submit();
    });
  }

  // A figure on the start page is of one offering, so only the day comes along.
  for (const link of document.querySelectorAll("#offerings .changed a")) {
    link.addEventListener("click", () => {
      const address = new URL(link.href);
      address.searchParams.set("since", selection.elements.since.value || selection.dataset.latestDay);
      link.href = address;
    });
  }
}

/**
 * A shortcut sets its own filters, but counts from the day in the form if there is one.
 * @param {HTMLFormElement} selection
 * @param {URL} address
 */
function applyShortcut(selection, address) {
  for (const name of ["change", "answer", "since"]) {
    const field = selection.elements[name];
    const own = address.searchParams.get(name);
    if (field && own) {
      field.value = name === "since" ? field.value || (selection.dataset.latestDay ?? own) : own;
    } else if (field && !own && address.pathname !== location.pathname) {
      // The start page's day is only for its changes.
      field.value = "";
    }
  }
}

/**
 * Makes the closed menu say what is ticked.
 * @param {HTMLDetailsElement} picker
 */
function sumUp(picker) {
  const summary = picker.querySelector("summary");
  const ticked = [...picker.querySelectorAll(":checked")].map((box) => box.parentElement.textContent.trim());
  summary.textContent = ticked.length > 1 ? summary.dataset.several.replace("{0}", ticked.length) : (ticked[0] ?? summary.dataset.all);
}

/** @param {HTMLButtonElement} button */
async function copy(button) {
  // Selected first, so that it can be copied by hand if the browser says no.
  const field = document.getElementById(button.dataset.copy);
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    button.focus();
    button.nextElementSibling.textContent = button.dataset.done;
  } catch {
    button.nextElementSibling.textContent = button.dataset.refused;
  }
}
