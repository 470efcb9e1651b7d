// The single file may stand in a frame on a course's own page.

export const isFramed = window.parent !== window;

/** Until the student uses a frame, it must not take the keys from the page round it, or scroll that. */
export function mayTakeAttention() {
  return !isFramed || document.hasFocus();
}
