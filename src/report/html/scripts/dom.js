// Small helpers for elements and wording.
"use strict";

/** @type {(selector: string, within?: ParentNode) => HTMLElement} */
const find = (selector, within = document) => /** @type {HTMLElement} */ (within.querySelector(selector));
/** @type {(selector: string, within?: ParentNode) => HTMLInputElement} */
const control = (selector, within) => /** @type {HTMLInputElement} */ (find(selector, within));
/** @type {(id: string) => HTMLElement} */
const fromTemplate = (id) =>
  /** @type {HTMLElement} */ (/** @type {HTMLTemplateElement} */ (find(id)).content.children[0].cloneNode(true));
/** @type {(number: number, noun: string) => string} */
const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
/** @type {(text: string) => string} */
const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
/** @type {(values: number[]) => string} */
const codePoints = (values) => values.map((value) => `U+${value.toString(16).toUpperCase().padStart(4, "0")}`).join(" ");
/** @type {(text: string) => number[]} */
const valuesOf = (text) => [...text].map((c) => c.codePointAt(0) ?? 0);

/** A combining mark needs something to sit on. @type {(text: string) => string} */
const onDottedCircle = (text) => text.replace(/^\p{M}/u, "\u25CC$&");

/** "Δ (U+0394)". The marks around it keep right-to-left text from reordering the line. @type {(values: number[]) => string} */
function withCodePoints(values) {
  const text = String.fromCodePoint(...values);
  return /[\p{C}\p{Z}]/u.test(text) ? codePoints(values) : `\u2068${onDottedCircle(text)}\u2069 (${codePoints(values)})`;
}

/** @type {(tag: string, content: (Node | string)[], className?: string) => HTMLElement} */
function element(tag, content, className = "") {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...content);
  return made;
}

/** A name or path that wraps only after an underscore or a slash. @type {(name: string) => Node[]} */
const inParts = (name) => name.split(/(?<=[_/])/).flatMap((part) => [element("span", [part], "part"), element("wbr", [])]);

/** Text in which a name like `be-cy` does not wrap at its hyphen. @type {(text: string) => (Node | string)[]} */
const sentence = (text) => text.split(/(\S*[-_/]\S*)/).flatMap((piece, index) => (index % 2 ? inParts(piece) : [element("span", [piece])]));

/** Text that was typed or copied, under a small heading. @type {(heading: string, text: string) => HTMLElement} */
const labelledText = (heading, text) =>
  element("span", [element("small", [heading]), text ? element("bdi", [onDottedCircle(text)]) : element("em", ["nothing"])]);

/** Messages mark commands with backticks. @type {(text: string) => (Node | string)[]} */
const prose = (text) => text.split("`").flatMap((piece, index) => (index % 2 ? [element("code", sentence(piece))] : sentence(piece)));

/** @type {<K, V>(items: Iterable<V>, keyOf: (item: V) => K) => Map<K, V[]>} */
function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key).push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Calls `make` once, when its value is first needed. @type {<T>(make: () => T) => () => T} */
function lazy(make) {
  /** @type {ReturnType<typeof make> | undefined} */
  let made;
  return () => (made ??= make());
}
