// Messages: banners that stay until they are dealt with, and toasts that pass.

import { button, byId, html, show } from "./dom.js";

const TOAST_MS = 7000;
let toastTimer = 0;

/**
 * @param {string} text
 * @param {boolean} isBad
 */
export function toast(text, isBad = false) {
  const box = show(byId("toast"), html("p", { class: isBad && "bad" }, text));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => show(box), isBad ? 2 * TOAST_MS : TOAST_MS);
}

/**
 * Show a banner in place of any earlier one of that name. With no text, take it away.
 * @param {string} name
 * @param {string} text
 * @param {Record<string, () => unknown>} choices
 */
export function banner(name, text = "", choices = {}) {
  document.getElementById(`banner-${name}`)?.remove();
  if (!text) return;
  const buttons = Object.entries(choices).map(([label, act]) => button(label, act));
  byId("banners").append(html("div", { id: `banner-${name}`, role: "alert" }, html("p", {}, text), ...buttons));
}
