// Keeps the address, and the browser's history, in step with what is on screen.

/** The join code, which every address starts with. */
let code = "";
/** The address of the entry that was last on show. */
let last = read().address;
/** Whether the browser has moved, so that the entry which it is at must be corrected and not added to. */
let hasMoved = true;
/** Whether this page has gone back by itself, and the browser has not yet said so. */
let isGoingBack = false;

/** The code in the address, and the rest of what follows its `#`. */
export function read() {
  const pieces = location.hash.slice(1).split("&");
  const given = pieces.find((piece) => piece.startsWith("code="));
  const address = pieces.filter((piece) => piece !== given).join("&");
  return { code: new URLSearchParams(given).get("code") ?? "", address };
}

/** @param {string} accepted */
export function useCode(accepted) {
  code = accepted;
  history.replaceState(history.state, "", hrefOf(read().address));
}

/** @param {string} address */
export function hrefOf(address) {
  const pieces = [code && `code=${encodeURIComponent(code)}`, address];
  // In a frame that was given its text and no address, a bare `#` would name the page round it.
  return `${location.href.split("#")[0]}#${pieces.filter(Boolean).join("&")}`;
}

/** @returns {Entry} */
function entry() {
  return history.state ?? {};
}

/** @param {string} address */
export function isPrevious(address) {
  return entry().previous === address;
}

function goBack() {
  isGoingBack = true;
  history.back();
}

/** @param {Place} place What is now on screen. */
export function follow({ address, is_passing }) {
  if (isGoingBack || entry().isMenu) return;
  const current = read().address;
  const { previous, isPassing } = entry();
  if (address === current || hasMoved) {
    // Some browsers limit how often a page may do this.
    if (hasMoved || isPassing !== is_passing) replace(address, { previous, isPassing: is_passing });
  } else if (address === previous) {
    goBack();
  } else if (isPassing && !is_passing) {
    replace(address, { previous, isPassing: false });
  } else {
    history.pushState({ previous: current, isPassing: is_passing }, "", hrefOf(address));
  }
  hasMoved = false;
  last = address;
}

/**
 * @param {string} address
 * @param {Entry} state
 */
function replace(address, state) {
  history.replaceState(state, "", hrefOf(address));
}

/** The menu has an entry of its own, so that Back closes it. */
export function enterMenu() {
  history.pushState({ ...entry(), isMenu: true }, "");
}

export function leaveMenu() {
  if (entry().isMenu && !isGoingBack) goBack();
}

/** @param {HistoryUser} user */
export function listen(user) {
  history.scrollRestoration = "manual";
  forgetMenu();
  addEventListener("popstate", () => {
    const wasOwnDoing = isGoingBack;
    const isFromLink = history.state === null;
    isGoingBack = false;
    forgetMenu();
    if (isFromLink) history.replaceState({ previous: last }, "");
    const closedMenu = user.closeMenu();
    if (wasOwnDoing || (closedMenu && !isFromLink)) {
      user.settle();
      return;
    }
    hasMoved = true;
    // An older entry may have a code that has since been corrected.
    const given = read().code;
    user.go(read().address, isFromLink && given !== code ? given : "");
  });
}

/** A reload, or Forward, can come to a menu's entry with no menu open. */
function forgetMenu() {
  if (entry().isMenu) history.replaceState({ ...entry(), isMenu: false }, "");
}
