// Fetches a page anew when the data behind it has changed, since someone on it may have become protected.
"use strict";

/** The renewal that is under way, if any. */
let renewal = null;

/**
 * Each renewal is a view in the audit log, and nodes that disagree could cause one at every poll. So these are the most
 * that one page load makes: for one edition, in all, and that fail.
 */
const mostRenewals = { ofOneEdition: 2, inAll: 10, failed: 60 };

/** The edition that the server had named, for each renewal so far. */
const renewedFor = [];
let failedRenewals = 0;

/**
 * session.js calls this each time that it has asked the server. The old page is hidden at once. If the new one cannot
 * be had, it stays hidden until a later call succeeds, or the user reloads it.
 * @param {string | null} edition That of the server's data. Null from an earlier release, which does not say.
 * @returns {Promise<void>}
 */
async function renewIfOutdated(edition) {
  const main = document.querySelector("main");
  const isCurrent = main.dataset.edition === edition && !main.classList.contains("outdated");
  if (edition && main.dataset.edition && !isCurrent) {
    renewal ??= renew(main, edition).finally(() => (renewal = null));
    await renewal;
  }
}

/** @param {string} edition */
function mayRenew(edition) {
  return (
    renewedFor.filter((earlier) => earlier === edition).length < mostRenewals.ofOneEdition &&
    renewedFor.length < mostRenewals.inAll &&
    failedRenewals < mostRenewals.failed
  );
}

/**
 * @param {HTMLElement} main
 * @param {string} edition
 */
async function renew(main, edition) {
  const notice = document.getElementById("renewal");
  const focused = document.activeElement;
  const scrolled = scrollY;

  // What has the focus stays visible, so that typing can go on. Anything but a field may show someone's name.
  if (!focused?.matches("input:read-write")) {
    focused?.blur();
  }
  main.classList.add("outdated");
  if (!mayRenew(edition)) {
    notice.textContent = notice.dataset.stopped;
    return;
  }

  notice.textContent = notice.dataset.waiting;
  const fresh = await fetchOwnPage(main.dataset.round);
  if (!fresh) {
    failedRenewals++;
    return;
  }

  renewedFor.push(edition);
  document.title = fresh.title;
  const freshMain = fresh.querySelector("main");
  const oldContent = [...main.childNodes];
  const oldFields = [...main.querySelectorAll("input, select")];
  const folds = new Map([...main.querySelectorAll("details[id]")].map((fold) => [fold.id, fold.open]));

  // The language may have been changed in another tab.
  document.getElementById("idle").lang ||= document.documentElement.lang;
  document.documentElement.lang = fresh.documentElement.lang;
  Object.assign(notice.dataset, fresh.getElementById("renewal")?.dataset);
  document.querySelector("header").replaceChildren(...fresh.querySelector("header").childNodes);
  document.querySelector("footer").replaceChildren(...fresh.querySelector("footer").childNodes);
  for (const fold of freshMain.querySelectorAll("details[id]")) {
    fold.open = folds.get(fold.id) ?? fold.open;
  }

  // The fresh content comes first, so that its ids are the ones that are found until the old is removed.
  main.prepend(...freshMain.childNodes);
  oldFields.filter((field) => field.matches("input:read-write") && isEdited(field)).forEach(moveToFreshContent);
  oldContent.forEach((node) => node.remove());
  main.dataset.edition = freshMain.dataset.edition || edition;
  main.classList.remove("outdated");
  notice.textContent = notice.dataset.done;

  prepareControls();
  oldFields.forEach(keepWhatWasTyped);
  refocus(focused);
  scrollTo(0, scrolled);
}

/**
 * @param {string | undefined} round The one that the page shows. Its address may only mean the latest, which can change.
 * @returns {Promise<Document | null>} The page, or the error page if it is gone. Null if the server cannot say now.
 */
async function fetchOwnPage(round) {
  const address = new URL(location.href);
  if (round) {
    address.searchParams.set("round", round);
  }

  try {
    const response = await fetch(address, { headers: { "Page-Renewal": "yes" }, redirect: "manual" });
    const isFinal = response.ok || [400, 403, 404].includes(response.status);
    const page = isFinal ? new DOMParser().parseFromString(await response.text(), "text/html") : null;
    return page?.querySelector("main") ? page : null;
  } catch {
    return null;
  }
}

/**
 * A half-typed date has no value that could be copied, so the field itself is kept.
 * @param {HTMLInputElement} old
 */
function moveToFreshContent(old) {
  const field = counterpartOf(old);
  if (field && field !== old) {
    // Unlike insertBefore, moveBefore also keeps the cursor where it is. Not every browser has it.
    const move = field.parentNode.moveBefore ?? field.parentNode.insertBefore;
    move.call(field.parentNode, old, field);
    field.remove();
  }
}

/** @param {HTMLInputElement | HTMLSelectElement} old */
function keepWhatWasTyped(old) {
  const field = counterpartOf(old);
  if (!field || !isEdited(old)) {
    return;
  }

  if (old.type === "checkbox") {
    field.checked = old.checked;
  } else if (old.tagName === "SELECT" && [...field.options].some((option) => option.value === old.value)) {
    field.value = old.value;
  }
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * The same element in the renewed page, if it has one. Tick boxes have no ids.
 * @param {Element} old
 */
function counterpartOf(old) {
  const boxes = [...document.querySelectorAll("main [type=checkbox]")];
  return old.type === "checkbox" ? boxes.find((box) => box.value === old.value) : document.getElementById(old.id);
}

/** @param {HTMLInputElement | HTMLSelectElement} field */
function isEdited(field) {
  if (field.tagName === "SELECT") {
    return field.selectedIndex !== Math.max(0, [...field.options].findIndex((option) => option.defaultSelected));
  }
  if (field.type === "checkbox") {
    return field.checked !== field.defaultChecked;
  }
  return field.value !== field.defaultValue || field.validity.badInput;
}

/** @param {Element | null} old */
function refocus(old) {
  const element = old && counterpartOf(old);
  if (!element || element === document.activeElement) {
    return;
  }

  element.focus({ preventScroll: true });
  if (typeof old.selectionStart === "number") {
    element.setSelectionRange(old.selectionStart, old.selectionEnd);
  }
}
