// One field of a form: its control, unit, default and error.

import { html, show } from "./dom.js";
import { edit, moveHandle } from "./edits.js";
import { toast } from "./notices.js";
import { state } from "./state.js";
import { format, parse, valueAt, write } from "./values.js";

/** @typedef {import("./schema.js").Key} Key */
/** @typedef {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Control */

const NARROW_LETTERS = 8; // a longer value gets a whole line, so that no digit is cut off

/** How each field in the form brings itself up to date. @type {WeakMap<Element, () => void>} */
const refreshers = new WeakMap();

/** @param {Element} form */
export function refreshFields(form) {
  for (const row of form.querySelectorAll(".field")) refreshers.get(row)?.();
}

/**
 * @param {Path} path
 * @param {Key} key
 * @param {string} label
 * @param {import("./dom.js").Child} [extra] a button beside the label
 */
export function field(path, key, label, extra) {
  const name = path.join(".");
  const id = `key-${encodeURIComponent(name)}`;
  const control = controlFor(path, key);
  const unit = html("span", { class: "unit" });
  const overridden = html("p", { class: "overridden" });
  const given = valueAt(state.data, path);
  const isWide =
    control instanceof HTMLTextAreaElement || (key.forms.join() === "text" && control.localName === "input");
  const row = html(
    "div",
    { class: "field", "data-key": name },
    html("span", { class: "name" }, html("label", { for: id, title: key.description }, label), extra),
    control,
    unit,
    overridden,
    html("p", { class: "hint", id: `${id}-hint` }, key.description, " ", html("code", {}, name)),
    html("p", { class: "error", id: `${id}-error` }),
  );
  const attributes = { id, name, "data-focus": name, "aria-describedby": `${id}-error ${id}-hint` };
  for (const [attribute, value] of Object.entries(attributes)) control.setAttribute(attribute, value);
  let shown = format(given, key.forms);
  control.value = shown;
  const refresh = () => {
    const isBeingTyped = control === document.activeElement && control.value !== shown;
    shown = format(valueAt(state.dragged ?? state.data, path), key.forms);
    if (control instanceof HTMLSelectElement && !state.dragged) show(control, ...options(path, key, shown));
    if (!isBeingTyped && control.value !== shown) control.value = shown;
    if (state.dragged) return;
    row.classList.toggle("wide", isWide || (control instanceof HTMLInputElement && shown.length > NARROW_LETTERS));
    show(unit, unitOf(name, key));
    show(overridden, state.hints.overridden[name]);
  };
  control.addEventListener("change", () => {
    shown = control.value;
    set(path, key.isFlag && shown ? shown === "true" : parse(shown, key.forms));
  });
  control.addEventListener("keydown", (event) => {
    const { key: pressed } = /** @type {KeyboardEvent} */ (event);
    if (pressed === "Escape") control.value = shown;
    if (pressed === "Enter" && control instanceof HTMLTextAreaElement && !key.forms.includes("points")) {
      event.preventDefault();
      control.dispatchEvent(new Event("change"));
    }
  });
  refreshers.set(row, refresh);
  refresh();
  return row;
}

/**
 * @param {Path} path
 * @param {Key} key
 * @returns {Control}
 */
function controlFor(path, key) {
  if (key.isFlag || choicesOf(path, key)) return html("select");
  const placeholder = format(key.fallback, key.forms);
  const given = valueAt(state.data, path);
  const isLong = key.forms.includes("numbers") && Array.isArray(given) && given.length > 2;
  if (key.forms.includes("points")) return html("textarea", { placeholder: "x, y on each line", spellcheck: "false" });
  if (isLong) return html("textarea", { spellcheck: "false" });
  return html("input", { placeholder, autocomplete: "off", spellcheck: "false" });
}

/**
 * @param {Path} path
 * @param {Key} key
 * @returns {string[] | null}
 */
function choicesOf(path, key) {
  const { references } = state.rules;
  const name = String(path.at(-1));
  if (key.isFlag) return ["true", "false"];
  if (key.choices.length) return key.choices;
  if (path[0] === "drawing" || !Object.hasOwn(references, name)) return null; // a drawing names CAD layers
  return Object.keys(state.data[references[name]] ?? {});
}

/**
 * @param {Path} path
 * @param {Key} key
 * @param {string} shown
 */
function options(path, key, shown) {
  const word = (/** @type {string} */ value) => (key.isFlag ? { true: "yes", false: "no" }[value] : null) ?? value;
  const blank = key.fallback == null ? "–" : `${word(String(key.fallback))} (default)`;
  const values = new Set(["", ...(choicesOf(path, key) ?? []), shown]);
  return [...values].map((value) => html("option", { value }, value ? word(value) : blank));
}

/**
 * @param {string} name
 * @param {Key} key
 */
function unitOf(name, key) {
  const unit = state.hints.units[name] ?? state.rules.units[state.data.units]?.[key.quantity] ?? "";
  return unit === "deg" ? "°" : unit;
}

/**
 * A value that a handle also holds is set as a drag sets it, so that a new height brings its layers along.
 * @param {Path} path
 * @param {Json} value
 */
function set(path, value) {
  const change = (/** @type {Json} */ data) => write(data, path, value);
  const handle = state.drawing?.handles.find((each) => each.dimensions[0].key === path.join("."));
  if (path.join() === "units") toast("No number was converted: each is now read in the new units.", true);
  const isJob = state.station !== null || state.scenario !== null;
  if (handle && typeof value === "number" && !isJob) {
    const asDrawn = (/** @type {Json} */ data) => write(data, path, handle.dimensions[0].value);
    moveHandle({ handle: handle.id, values: [value], scope: "one" }, change, asDrawn);
  } else edit(change);
}
