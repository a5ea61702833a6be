// The field that renames a soil, a product or a line, wherever it is used.

import { focusOn, html } from "./dom.js";
import { edit } from "./edits.js";
import { toast } from "./notices.js";
import { state } from "./state.js";
import { isTable } from "./values.js";

/**
 * @param {Path} path of a soil, a product or the like
 * @param {(dotted: string) => unknown} onRename is given its new path
 */
export function nameField(path, onRename) {
  const [table, old] = path.map(String);
  const input = html("input", { value: old, "data-focus": `name ${path.join(".")}`, spellcheck: "false" });
  input.addEventListener("change", () => {
    const name = input.value.trim();
    if (name && !Object.hasOwn(state.data[table], name)) {
      onRename(`${table}.${name}`);
      edit((data) => rename(data, table, old, name)).then(() => focusOn(`name ${table}.${name}`));
    } else {
      input.value = old;
      toast(name ? `Another is already named ${name}.` : "It needs a name.", true);
    }
  });
  return html("label", { class: "field" }, html("span", { class: "name" }, "Name"), input);
}

/**
 * Rename an entry, and every key that refers to it.
 * @param {Json} data
 * @param {string} table
 * @param {string} old
 * @param {string} name
 */
function rename(data, table, old, name) {
  /** @type {(value: Json, key: string) => Json} */
  const renamed = (value, key) => {
    if (Array.isArray(value)) return value.map((each) => renamed(each, key));
    if (key === "without" && typeof value === "string") return inPath(value);
    if (!isTable(value))
      return value === old && state.rules.references[key.replace(/.*\./, "")] === table ? name : value;
    const step = (/** @type {string} */ each) => (key === table && each === old ? name : inPath(each));
    return Object.fromEntries(Object.entries(value).map(([each, inner]) => [step(each), renamed(inner, each)]));
  };
  const inPath = (/** @type {string} */ path) =>
    `${path}.`.startsWith(`${table}.${old}.`) ? `${table}.${name}${path.slice(`${table}.${old}`.length)}` : path;
  Object.assign(data, renamed(data, ""));
}
