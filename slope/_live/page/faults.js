// Shows a refusal at the field that it is about.

import { byId, show } from "./dom.js";
import { state } from "./state.js";

/** @param {string | null | undefined} key whose field is sought, or else the group nearest to it */
export function placeOf(key) {
  const steps = key?.split(".") ?? [];
  for (; steps.length; steps.pop()) {
    const place = byId("form").querySelector(`[data-key="${CSS.escape(steps.join("."))}"]`);
    if (place) return place;
  }
  return null;
}

export function showFault() {
  for (const place of byId("form").querySelectorAll(".faulty")) mark(place, "");
  const place = placeOf(state.fault?.key);
  if (place && state.fault)
    mark(place, place.getAttribute("data-key") === state.fault.key ? state.fault.cause : state.fault.text);
}

/**
 * @param {Element} place
 * @param {string} message
 */
function mark(place, message) {
  place.classList.toggle("faulty", message !== "");
  place.querySelector(":scope > :is(input, select, textarea)")?.setAttribute("aria-invalid", String(message !== ""));
  const error = place.querySelector(":scope > .error");
  if (error) show(error, message);
}
