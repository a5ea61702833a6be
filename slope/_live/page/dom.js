// Makes elements. Text always goes in as text, so no name or title can become markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {Element} T
 * @param {T} element
 * @param {Record<string, Json>} attributes a function is a listener, and false or null leaves the attribute out
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (name === "style" && element instanceof HTMLElement) Object.assign(element.style, value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  return show(element, ...children);
}

/**
 * Replace an element's children.
 * @template {Element} T
 * @param {T} element
 * @param {Child[]} children
 */
export function show(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => child || []));
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, Json>} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Record<string, Json>} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {string} text
 * @param {(event: Event) => unknown} onclick
 * @param {Record<string, Json>} attributes
 */
export function button(text, onclick, attributes = {}) {
  return html("button", { type: "button", onclick, ...attributes }, text);
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * Rebuild part of the page, and leave the keyboard on the control with the same `data-focus`.
 * @param {Element} element
 * @param {Child[]} children
 */
export function showKeepingFocus(element, ...children) {
  const active = document.activeElement;
  const name = active && element.contains(active) ? active.getAttribute("data-focus") : null;
  show(element, ...children);
  if (name) focusOn(name, element);
}

/**
 * @param {string} name
 * @param {ParentNode} within
 */
export function focusOn(name, within = document) {
  const control = within.querySelector(`[data-focus="${CSS.escape(name)}"]`);
  if (control instanceof HTMLElement) control.focus();
  return control;
}

/**
 * Hand the user a text file.
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text]));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
