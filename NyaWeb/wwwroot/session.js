// Takes a page off the screen when its session has ended, and warns five minutes before it will.
"use strict";

/** A message on it means that the session may have changed. */
const otherTabs = new BroadcastChannel("session");

const idle = document.getElementById("idle");
if (idle) {
  watchSession(idle);
}

// Tells the other tabs who is signed in, and for which university.
const ownMark = idle ? `${idle.dataset.user} ${idle.dataset.university}` : "";
otherTabs.postMessage(ownMark);

/**
 * Hides the page behind a notice. Nothing is removed, since a form that leaves the document is not sent.
 * @param {string | null} noticeId Null shows the page again.
 */
function cover(noticeId) {
  for (const part of document.body.children) {
    part.hidden = part.matches(".cover") ? part.id !== noticeId : noticeId !== null;
  }
}

/**
 * The server is asked each time, since another tab may have kept the session alive or ended it.
 * @param {HTMLDialogElement} dialog
 */
function watchSession(dialog) {
  const warningSeconds = 300;
  const ownAddress = location.pathname + location.search;
  const signedOut = `${dialog.dataset.signedOut}&${new URLSearchParams({ user: dialog.dataset.user, returnUrl: ownAddress })}`;
  let ends = Date.now() + dialog.dataset.secondsLeft * 1000;
  let isDismissed = false;
  let isLeaving = false;
  let isNavigating = false;

  /**
   * Going to an address would cancel a navigation that is under way. That may be a logout at a slow IdP, which would
   * then keep its session. So in that case the page is emptied and covered.
   * @param {string} address
   */
  function leave(address) {
    if (isLeaving) {
      return;
    }

    isLeaving = true;
    dialog.close("elsewhere");
    if (isNavigating) {
      document.querySelector("main").replaceChildren();
      document.querySelector("#closed a").href = address;
      cover("closed");
    } else {
      document.body.hidden = true;
      location.replace(address);
    }
  }

  // The history keeps this mark, so Back does not stop at a page that another user has left there.
  const markedFor = history.state?.user ?? dialog.dataset.user;
  history.replaceState({ user: dialog.dataset.user }, "");
  if (markedFor !== dialog.dataset.user) {
    leave("/");
  }

  // A download or a mailto: link begins as a navigation, but the page stays.
  let staysUntil = 0;
  document.addEventListener("click", (event) => {
    if (event.target.closest("[href^='mailto:'], [href^='tel:'], [name=format]")) {
      staysUntil = performance.now() + 1000;
    }
  });
  addEventListener("beforeunload", () => {
    isNavigating = performance.now() > staysUntil;
  });

  // The other tabs are told now, because the IdP may not send the user back to a page of ours.
  document.addEventListener("submit", (event) => {
    if (event.target.getAttribute("action") === "/saml/logout") {
      isLeaving = true;
      cover("signing-out");
      otherTabs.postMessage("");

      // So that Back does not ask for this page on the next user's behalf.
      history.replaceState(null, "", signedOut);
    }
  });

  /** @returns {Promise<boolean>} Whether the server confirmed that the page's user is signed in. */
  async function check() {
    const response = await fetch("/api/session").catch(() => null);
    if (!response?.ok) {
      if (response?.status === 401 || Date.now() > ends) {
        leave(signedOut);
      }
      return false;
    }

    // An earlier release does not name the university.
    const university = response.headers.get("Session-University") ?? dialog.dataset.university;
    if (`${response.headers.get("Session-User")} ${university}` !== ownMark) {
      leave("/");
      return false;
    }

    const time = await response.json().catch(() => null);
    if (time && !isLeaving) {
      warnIfNearTheEnd(time);
    }

    if (!isLeaving) {
      await renewIfOutdated(response.headers.get("Data-Edition"));
    }
    return true;
  }

  /** @param {{secondsLeft: number, canExtend: boolean}} time */
  function warnIfNearTheEnd({ secondsLeft, canExtend }) {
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

  // The other tab's sign-out may still be on its way to the server, so this asks a few times.
  otherTabs.addEventListener("message", (message) => {
    if (message.data !== ownMark) {
      for (const delay of [0, 300, 1000, 3000]) {
        setTimeout(check, delay);
      }
    }
  });

  // A page in the back/forward cache stays blank until the session is confirmed.
  addEventListener("pagehide", (event) => {
    document.body.hidden ||= event.persisted;
  });
  addEventListener("pageshow", async (event) => {
    if (event.persisted) {
      isLeaving = false;
      isNavigating = false;
      if (document.querySelector("main").hasChildNodes() && (await check())) {
        history.replaceState({ user: dialog.dataset.user }, "", ownAddress);
        cover(null);
        document.body.hidden = false;
      } else if (!isLeaving) {
        location.reload();
      }
    }
  });

  document.addEventListener("visibilitychange", () => document.hidden || check());

  // By the clock and not by one long timer, which would stand still while the computer sleeps.
  setInterval(() => {
    if (!document.hidden || ends - Date.now() <= warningSeconds * 1000) {
      check();
    }
  }, 10_000);
}
