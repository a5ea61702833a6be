// Values in the project's tables: finding them, and turning them to and from what a person types.

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** @param {Json} value */
export function isTable(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * @param {Json} data
 * @param {Path} path
 */
export function valueAt(data, path) {
  return path.reduce((inner, step) => (inner && Object.hasOwn(inner, step) ? inner[step] : undefined), data);
}

/**
 * Set a value, making any table on the way. `undefined` removes it.
 * @param {Json} data
 * @param {Path} path
 * @param {Json} value
 */
export function write(data, path, value) {
  const [step, ...rest] = path;
  if (rest.length) {
    if (!Object.hasOwn(data, step)) write(data, [step], typeof rest[0] === "number" ? [] : {});
    write(data[step], rest, value);
  } else if (value !== undefined) {
    Object.defineProperty(data, step, { value, writable: true, enumerable: true, configurable: true });
  } else if (Array.isArray(data)) data.splice(Number(step), 1);
  else delete data[step];
}

/**
 * @param {string} text
 * @returns {number | null} null unless it is plainly one number; a decimal comma is not guessed at
 */
export function numberIn(text) {
  const plain = text.trim().replace("−", "-");
  return NUMBER.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : null;
}

/**
 * @param {string} line
 * @returns {number[] | null} null also for "0,5 2,5", which may hold decimal commas
 */
function numbersIn(line) {
  const bare = line.replace(/[[\]()]/g, "").trim();
  if (/\d,\d/.test(bare) && /[\s;]/.test(bare)) return null;
  const numbers = bare
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(numberIn);
  return numbers.every((each) => each !== null) ? numbers : null;
}

/** @typedef {"number" | "numbers" | "points" | "words" | "text" | "json"} Form */

/**
 * What was typed, in the first of the key's forms that fits. What fits none stays text, for the server to refuse.
 * @param {string} typed
 * @param {Form[]} forms
 * @returns {Json} undefined for a blank
 */
export function parse(typed, forms) {
  const text = typed.trim();
  if (!text) return undefined;
  if (forms.includes("number") && numberIn(text) !== null) return numberIn(text);
  if (forms.includes("numbers")) return numbersIn(text) ?? text;
  if (forms.includes("words")) return text.split(",").flatMap((word) => word.trim() || []);
  const rows = text.split(/\n+/).map(numbersIn);
  if (forms.includes("points") && rows.every(Boolean)) return rows;
  try {
    return forms.includes("json") || (forms.includes("points") && /^[[{]/.test(text)) ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

/**
 * @param {Json} value
 * @param {Form[]} forms
 * @returns {string}
 */
export function format(value, forms) {
  if (value == null) return "";
  if (typeof value !== "object") return String(value);
  if (forms.includes("json") || isTable(value)) return JSON.stringify(value);
  return value.some(Array.isArray)
    ? value.map((/** @type {Json} */ row) => format(row, [])).join("\n")
    : value.join(", ");
}

/**
 * The tables as a project file, for when no server is there to write one. It has no comments.
 * @param {Json} data
 */
export function toToml(data) {
  return `${pairs(data).join("\n")}\n`;
}

/**
 * @param {Json} table
 * @returns {string[]}
 */
function pairs(table) {
  return Object.entries(table).map(([key, value]) => `${/^[\w-]+$/.test(key) ? key : inline(key)} = ${inline(value)}`);
}

/**
 * @param {Json} value
 * @returns {string}
 */
function inline(value) {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  return isTable(value) ? `{ ${pairs(value).join(", ")} }` : JSON.stringify(value);
}
