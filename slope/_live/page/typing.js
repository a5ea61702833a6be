// Notices a value that is typed but not yet entered, since the numbers beside it are not its numbers.

import { byId } from "./dom.js";
import { update } from "./state.js";

export function startTyping() {
  const end = () => update({ typing: false });
  for (const area of [byId("form"), byId("inspector")]) {
    area.addEventListener("input", ({ target }) => {
      const isText = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
      update({ typing: isText && target.name !== "title" });
    });
    // In the capture phase, so that a field's own `change`, which does not bubble, is heard too.
    for (const type of ["change", "focusout"]) area.addEventListener(type, end, true);
    area.addEventListener("keydown", ({ key, target }) => {
      if (key === "Escape" || (key === "Enter" && target instanceof HTMLInputElement)) end();
    });
  }
  document.addEventListener("focusin", end); // a field that is rebuilt loses the keyboard without an event
}
