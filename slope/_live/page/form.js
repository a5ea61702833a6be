// The forms for every key, made from the JSON Schema.

import { button, byId, focusOn, html, show, showKeepingFocus } from "./dom.js";
import { edit } from "./edits.js";
import { placeOf, showFault } from "./faults.js";
import { field, refreshFields } from "./fields.js";
import { nameField } from "./naming.js";
import { toast } from "./notices.js";
import { keyOf, labelOf } from "./schema.js";
import { state, watch } from "./state.js";
import { isTable, valueAt, write } from "./values.js";

/** @typedef {import("./schema.js").Key} Key */
/** @typedef {import("./dom.js").Child} Child */

const FIRST = ["wall", "reinforced_slope", "ground", "drawing", "soils", "products"];
const MOST_OPEN_ENTRIES = 3;
const MOST_OFFERED = 2; // tables to add, before "More keys"

/** The groups that the user has opened or closed, and the tables that show all their keys, by dotted path. */
const opened = new Map([
  ["", true],
  ["wall", true],
  ["reinforced_slope", true],
  ["ground", true],
  ["soils", true],
  ["products", true],
]);
const showingAll = new Set();
/** Fields that were once in view stay there when they are cleared. */
const seen = new Set();
const inView = new Set();
/** @type {Map<Element, Path>} */
const entryHeads = new Map();
let builtFor = "";

export function startForm() {
  watch(["data", "hints"], () => (layout() === builtFor ? refresh() : build()));
  watch(["dragged"], refresh);
  watch(["fault"], showFault);
}

/**
 * @param {Json} value
 * @param {string} name
 * @returns {string} what the form's layout depends on: its tables, and any value that has no field yet
 */
function outline(value, name = "") {
  if (Array.isArray(value) ? !value.some(isTable) : !isTable(value)) return inView.has(name) ? "" : "?";
  const inner = Object.keys(value).map((key) => [key, outline(value[key], name ? `${name}.${key}` : key)]);
  return `{${inner.filter(([, each]) => each).join()}}`;
}

function build() {
  const form = byId("form");
  inView.clear();
  entryHeads.clear();
  const { fields, groups, absent } = contents([], state.rules.schema, true);
  showKeepingFocus(
    form,
    group([], "Project", null, () => fields),
    ...groups,
    adder(absent),
  );
  builtFor = layout();
  showFault();
}

function layout() {
  return `${outline(state.data)}${state.hints.unused.toSorted()}`;
}

function refresh() {
  refreshFields(byId("form"));
  for (const [head, path] of entryHeads) show(head, entryLabel(path));
}

/**
 * Sort a table's keys into those with a field in view, those with a group, and the rest.
 * @param {Path} path
 * @param {Json} rule
 * @param {boolean} showsAll
 */
function contents(path, rule, showsAll) {
  /** @type {{fields: Child[], groups: Child[], absent: Child[], hidden: number}} */
  const parts = { fields: [], groups: [], absent: [], hidden: 0 };
  const rank = (/** @type {string} */ name) => (path.length ? 0 : FIRST.indexOf(name) + 1 || FIRST.length + 1);
  for (const name of Object.keys(rule.properties).sort((one, other) => rank(one) - rank(other))) {
    if ("const" in rule.properties[name]) continue; // there is nothing to choose
    const at = [...path, name];
    const key = keyOf(rule.properties[name]);
    const value = valueAt(state.data, at);
    const dotted = at.join(".");
    const isWanted = value !== undefined || rule.required?.includes(name) || seen.has(dotted);
    const holdsTables = key.table || key.item || key.named;
    if (holdsTables && typeof value === "object") parts.groups.push(tables(at, key, labelOf(name), value));
    else if (holdsTables && value === undefined && !key.forms.includes("number")) parts.absent.push(addButton(at, key));
    else if (isWanted || (showsAll && !state.hints.unused.includes(dotted))) {
      if (isWanted) seen.add(dotted);
      inView.add(dotted);
      parts.fields.push(field(at, key, labelOf(name), key.table && asTableButton(at, key)));
    } else parts.hidden++;
  }
  return parts;
}

/**
 * @param {Path} path
 * @param {Json} rule
 * @returns {Child[]}
 */
function tableBody(path, rule) {
  const name = path.join(".");
  const isEmpty = !Object.keys(valueAt(state.data, path) ?? {}).length;
  if (isEmpty) showingAll.add(name);
  const showsAll = showingAll.has(name);
  const { fields, groups, absent, hidden } = contents(path, rule, showsAll);
  const toggle = () => {
    if (!showingAll.delete(name)) showingAll.add(name);
    build();
  };
  const text = showsAll ? "Fewer keys" : "More keys";
  const added = showsAll ? absent : absent.slice(0, MOST_OFFERED);
  const hasMore = hidden > 0 || added.length < absent.length;
  const more = (showsAll || hasMore) && button(text, toggle, { class: "link more", "data-focus": `more ${name}` });
  return [...fields, more, ...groups, adder(added)];
}

/**
 * A table, a list of tables, or tables by name.
 * @param {Path} path
 * @param {Key} key
 * @param {string} label
 * @param {Json} value
 */
function tables(path, key, label, value) {
  return group(path, label, removeButton(path, label), () => {
    if (key.table) return tableBody(path, key.table);
    const names = Array.isArray(value) ? [...value.keys()] : Object.keys(value);
    const entries = names.map((name) => entry([...path, name], key, names.length <= MOST_OPEN_ENTRIES));
    return [...entries, adder([addButton(path, key)])];
  });
}

/**
 * @param {Path} path
 * @param {Key} key of the list, or of the tables by name
 * @param {boolean} startsOpen
 */
function entry(path, key, startsOpen) {
  const label = entryLabel(path);
  const rule = key.item ?? keyOf(key.named).table;
  if (!rule) return field(path, keyOf(key.named), label, removeButton(path, label));

  if (!opened.has(path.join("."))) opened.set(path.join("."), startsOpen);
  return group(path, label, removeButton(path, label), () => [
    key.named && nameField(path, (name) => opened.set(name, true)),
    ...tableBody(path, rule),
  ]);
}

/** @param {Path} path of one of a list's tables, or of one that the user names */
function entryLabel(path) {
  const name = path[path.length - 1];
  const value = valueAt(state.data, path);
  const about = [value?.name ?? value?.product ?? value?.soil].filter((each) => typeof each === "string");
  return typeof name === "number" ? [name + 1, ...about].join(" · ") : name;
}

/**
 * A group that folds. Its body is made only once it is open, since a job may have a thousand stations.
 * @param {Path} path
 * @param {string} label
 * @param {Child} action
 * @param {() => Child[]} body
 */
function group(path, label, action, body) {
  const name = path.join(".");
  const isOpen = opened.get(name) ?? path.at(-1) === "layers";
  const toggle = () => {
    opened.set(name, !isOpen);
    build();
  };
  const head = button(label, toggle, { class: "fold", "aria-expanded": String(isOpen), "data-focus": `group ${name}` });
  if (typeof path.at(-1) === "number") entryHeads.set(head, path);
  return html(
    "section",
    { class: `group depth-${Math.min(path.length, 2)}`, "data-key": name },
    html("div", { class: "head" }, head, action),
    html("p", { class: "error" }),
    isOpen && html("div", { class: "body" }, ...body()),
  );
}

/** @param {Child[]} buttons */
function adder(buttons) {
  return buttons.length > 0 && html("div", { class: "adder" }, ...buttons);
}

/**
 * @param {Path} path
 * @param {Key} key
 */
function addButton(path, key) {
  const name = path.join(".");
  const isThere = valueAt(state.data, path) !== undefined;
  const label = labelOf(String(path.at(-1)));
  const add = async () => {
    const [at, value] = addition(path, key);
    if (!at) return;
    for (const each of [path, at]) opened.set(each.join("."), true);
    if (!isThere || !key.named) showingAll.add(at.join("."));
    await edit((data) => write(data, at, value));
    build();
    const added = byId("form").querySelector(`[data-key="${CSS.escape(at.join("."))}"]`);
    added?.scrollIntoView({ block: "nearest" });
    /** @type {HTMLElement | null | undefined} */ (added?.querySelector("input, select, textarea"))?.focus();
  };
  const attributes = { class: "chip", title: key.description, "aria-label": `Add ${isThere ? "to " : ""}${label}` };
  return button(`+ ${isThere ? "Add" : label}`, add, { ...attributes, "data-focus": `add ${name}` });
}

/**
 * @param {Path} path
 * @param {Key} key
 * @returns {[Path | null, Json]} where a new table goes, and what it starts with
 */
function addition(path, key) {
  const present = valueAt(state.data, path);
  const suggested = structuredClone(valueAt(state.hints.new, path));
  if (key.table) return [path, suggested ?? {}];
  if (key.item && !present && suggested?.length > 1) return [path, suggested];
  if (key.item) return [[...path, present?.length ?? 0], suggested?.length === 1 ? suggested[0] : {}];
  if (!keyOf(key.named).table) {
    const name = prompt(key.named === true ? "The dotted path of the key, as in wall.height:" : "Its name:")?.trim();
    return [name ? [...path, name] : null, ""];
  }
  let count = Object.keys(present ?? {}).length + 1;
  while (valueAt(state.data, [...path, `new-${count}`])) count++;
  return [[...path, `new-${count}`], {}];
}

/**
 * @param {Path} path
 * @param {string} label
 */
function removeButton(path, label) {
  const remove = async () => {
    await edit((data) => write(data, path, undefined));
    build();
    focusOn(`group ${path.slice(0, -1).join(".")}`);
    toast(`Removed ${label}. Undo brings it back.`);
  };
  return button("×", remove, { class: "remove", title: "Remove", "aria-label": `Remove ${label}` });
}

/**
 * For a number that may also be a table, whose first key it stands for.
 * @param {Path} path
 * @param {Key} key
 */
function asTableButton(path, key) {
  const expand = () => {
    const value = valueAt(state.data, path);
    opened.set(path.join("."), true);
    showingAll.add(path.join("."));
    edit((data) => write(data, path, value === undefined ? {} : { [Object.keys(key.table.properties)[0]]: value }));
  };
  return button("…", expand, { class: "link", title: "Give each apart", "aria-label": "Give each apart" });
}

/** @param {string} key whose groups are opened, and whose field takes the keyboard */
export function goToKey(key) {
  const steps = key.split(".");
  for (const count of steps.keys()) opened.set(steps.slice(0, count + 1).join("."), true);
  if (steps.length === 1) opened.set("", true);
  seen.add(key);
  document.body.classList.remove("no-form");
  build();
  const place = placeOf(key);
  place?.scrollIntoView({ block: "center" });
  /** @type {HTMLElement | null | undefined} */ (place?.querySelector("input, select, textarea, .fold"))?.focus();
}
