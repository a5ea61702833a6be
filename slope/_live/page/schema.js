// Reads the JSON Schema: what each key may hold. No key of a project is listed in the page's script.

import { state } from "./state.js";

/**
 * @typedef {object} Key
 * @property {Json} table the rule of its table, if it may be one
 * @property {Json} item the rule of each table, if it is a list of them
 * @property {Json} named the rule of each entry, if the user names them; true if they are free in form
 * @property {import("./values.js").Form[]} forms the ways to type it
 * @property {string[]} choices
 * @property {boolean} isFlag
 * @property {string} quantity
 * @property {string} description
 * @property {Json} fallback its default
 */

/**
 * @param {Json} rule
 * @returns {Json[]} the rule and all its alternatives, with references followed
 */
function alternatives(rule) {
  const referred = rule.$ref ? [state.rules.schema.$defs[rule.$ref.split("/").pop()]] : [];
  return [rule, ...[...referred, ...(rule.anyOf ?? []), ...(rule.allOf ?? [])].flatMap(alternatives)];
}

/** @param {Json} rule */
function tableOf(rule) {
  return rule && alternatives(rule).find((each) => each.properties);
}

/**
 * @param {Json} rule one alternative
 * @returns {import("./values.js").Form[]}
 */
function formsOf(rule) {
  if (rule.type === "number" || rule.type === "integer") return ["number"];
  if (rule.type === "string") return ["text"];
  if (rule.type !== "array" || tableOf(rule.items)) return [];
  return [rule.items?.type === "array" ? "points" : rule.items?.type === "string" ? "words" : "numbers"];
}

/**
 * @param {Json} rule
 * @returns {Key}
 */
export function keyOf(rule) {
  const all = rule === true ? [] : alternatives(rule);
  const inner = all.flatMap((each) => [each.items ?? [], each.prefixItems ?? [], each.items?.prefixItems ?? []].flat());
  const forms = all.flatMap(formsOf);
  return {
    table: forms.includes("points") ? undefined : all.find((each) => each.properties),
    item: all.map((each) => tableOf(each.items)).find(Boolean),
    named: all.find((each) => each.type === "object" && !each.properties)?.additionalProperties,
    forms: rule === true ? ["number", "json"] : forms,
    choices: all.flatMap((each) => each.enum ?? []),
    isFlag: all.some((each) => each.type === "boolean"),
    quantity: [...all, ...inner].find((each) => each.quantity)?.quantity ?? "",
    description: rule.description ?? "",
    fallback: rule.default,
  };
}

/** @param {string} name a key, as in "friction_angle" */
export function labelOf(name) {
  const words = name.replaceAll("_", " ").replace(/\b(rf|pga|ocr)\b/g, (word) => word.toUpperCase());
  return /^(k[hv]|ru|s1|cv|x|y)$/.test(name) ? name : words[0].toUpperCase() + words.slice(1);
}
