// @ts-check
"use strict";

/** @typedef {"error" | "warning" | "note"} Severity */
/** @typedef {{id: string, summary: string, why: string, cure: string}} Rule */
/** @typedef {[viewBox: number[], path: string]} Drawing */
/**
 * @typedef {object} Font
 * @property {number} index
 * @property {string} title
 * @property {string} outlines
 * @property {number} glyphCount
 * @property {boolean} hasNames
 * @property {string[]} remarks
 * @property {Record<number, string>} characterNames
 * @property {Finding[]} findings
 * @property {() => Record<number, Drawing | undefined>} drawings
 */
/**
 * @typedef {object} Finding
 * @property {Font} font
 * @property {number} rule
 * @property {Severity} severity
 * @property {number | null} glyph
 * @property {string | null} name
 * @property {number[]} byName
 * @property {number[]} byCmap
 * @property {string} problem
 * @property {string} advice
 * @property {string | null} suggestion
 * @property {string | null} place The file and line, in a source.
 * @property {boolean} fixable
 * @property {string} [searchText]
 */

/** @type {Severity[]} */
const SEVERITIES = ["error", "warning", "note"];
const PAGE_SIZE = 100;

/** @type {(selector: string, within?: ParentNode) => HTMLElement} */
const find = (selector, within = document) => /** @type {HTMLElement} */ (within.querySelector(selector));
/** @type {(id: string) => HTMLInputElement} */
const control = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
/** @type {(id: string) => HTMLElement} */
const fromTemplate = (id) =>
  /** @type {HTMLElement} */ (/** @type {HTMLTemplateElement} */ (find(id)).content.children[0].cloneNode(true));
/** @type {(holder: Element | null) => any} */
const readData = (holder) => JSON.parse(holder?.textContent ?? "null");
/** @type {(number: number, noun: string) => string} */
const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
/** @type {(value: number) => string} */
const codePoint = (value) => `U+${value.toString(16).toUpperCase().padStart(4, "0")}`;

/** @type {(tag: string, content: (Node | string)[], className?: string) => HTMLElement} */
function element(tag, content, className = "") {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...content);
  return made;
}

/** Messages mark commands with backticks. @type {(text: string) => (Node | string)[]} */
const prose = (text) => text.split("`").map((piece, index) => (index % 2 ? element("code", [piece]) : piece));

/** @type {(holder: Element, index: number) => Font} */
function readFont(holder, index) {
  const [about, rows, characterNames] = readData(holder);
  /** @type {Record<number, Drawing> | undefined} */
  let drawings;
  /** @type {Font} */
  const font = { ...about, index, characterNames, drawings: () => (drawings ??= readData(holder.nextElementSibling)) };
  font.findings = rows.map((/** @type {any[]} */ row) => {
    const [rule, severity, glyph, name, byName, byCmap, problem, advice, suggestion, fixable, place] = row;
    return { font, rule, severity, glyph, name, byName, byCmap, problem, advice, suggestion, fixable, place };
  });
  font.findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || a.rule - b.rule);
  return font;
}

/** @type {{version: string, rules: Rule[], sentences: string[], failures: string[][]}} */
const run = readData(find("script.run"));
const fonts = [...document.querySelectorAll("script.font")].map(readFont);
/** @type {(font: Font) => number} */
const worst = (font) => (font.findings.length ? SEVERITIES.indexOf(font.findings[0].severity) : SEVERITIES.length);
const worstFirst = [...fonts].sort((a, b) => worst(a) - worst(b));
const everything = worstFirst.flatMap((font) => font.findings);
/** @type {Finding[]} */
let matches = [];
let shown = 0;

/** @type {(cell: HTMLElement, values: number[], font: Font, separator: string, nothing: string) => void} */
function showCharacters(cell, values, font, separator, nothing) {
  const tile = find(".tile", cell);
  const text = String.fromCodePoint(...(separator === " + " ? values : values.slice(0, 1)));
  const isVisible = /[^\p{C}\p{Z}]/u.test(text);
  // A combining mark needs something to sit on.
  tile.textContent = isVisible ? text.replace(/^\p{M}/u, "\u25CC$&") : values.length ? "no shape" : "none";
  tile.classList.toggle("blank", !isVisible);
  tile.classList.toggle("several", isVisible && [...text].length > 2);
  const names = values.slice(0, 3).map((value) => font.characterNames[value].replace(/^<(.*)-\w+>$/, "$1").toLowerCase());
  find(".character", cell).textContent = names.join(separator) + (values.length > 3 ? " \u2026" : "") || nothing;
  find("small", cell).textContent = values.map(codePoint).join(" ");
}

/** @type {(cell: HTMLElement, finding: Finding, glyph: number) => void} */
function showGlyph(cell, finding, glyph) {
  const drawing = finding.font.drawings()[glyph];
  const [[left, top, width, height], path] = drawing ?? [[0, -1, 1, 1], ""];
  find("svg", cell).setAttribute("viewBox", `${left} ${top} ${width} ${height}`);
  find("svg", cell).setAttribute("aria-label", `Glyph ${glyph}`);
  find("path", cell).setAttribute("d", path);
  find("line", cell).setAttribute("x1", String(left));
  find("line", cell).setAttribute("x2", String(left + width));
  find(".name", cell).textContent = finding.name;
  find("small", cell).textContent = `Glyph ${glyph}${path ? "" : drawing ? ", no outline" : ", cannot be drawn"}`;
}

/** @type {(finding: Finding) => HTMLElement} */
function card(finding) {
  const made = fromTemplate("#finding");
  const message = find(".message", made);
  message.append(...(finding.name === null ? [] : [element("code", [finding.name]), " "]));
  message.append(...prose(`${finding.problem}; ${finding.advice}.`));
  message.append(...(finding.place === null ? [] : [" ", element("code", [finding.place])]));
  if (finding.glyph === null) {
    made.replaceChildren(message);
    return made;
  }
  showGlyph(find(".glyph", made), finding, finding.glyph);
  showCharacters(find(".by-name", made), finding.byName, finding.font, " + ", "Nothing");
  showCharacters(find(".by-cmap", made), finding.byCmap, finding.font, ", ", "Not mapped");
  find(".cure .name", made).textContent = finding.suggestion;
  const how = finding.fixable ? "glyphlint fix cures this" : finding.suggestion ? "" : "None; see below";
  find(".cure small", made).textContent = how;
  return made;
}

/** @type {(finding: Finding) => HTMLElement} */
function groupFor(finding) {
  const [group, rule] = [fromTemplate("#group"), run.rules[finding.rule]];
  find(".badge", group).textContent = finding.severity;
  find(".badge", group).classList.add(finding.severity);
  find(".summary", group).append(...prose(rule.summary));
  find(".rule", group).textContent = rule.id;
  find(".why", group).append(...prose(rule.why));
  return group;
}

/** Returns the first row that it added. @type {() => HTMLElement | undefined} */
function showMore() {
  const list = find("#list");
  const added = matches.slice(shown, shown + PAGE_SIZE).map((finding) => {
    const previous = matches[shown++ - 1];
    if (previous?.font !== finding.font) list.append(element("h2", [finding.font.title]));
    if (previous?.font !== finding.font || previous.rule !== finding.rule) list.append(groupFor(finding));
    return list.lastElementChild?.appendChild(card(finding));
  });
  const hidden = everything.length - matches.length;
  const total = shown < matches.length ? `The first ${shown.toLocaleString("en")} of ` : "";
  find("#status").textContent =
    `${total}${count(matches.length, "finding")}.${hidden ? ` The filters hide ${hidden.toLocaleString("en")}.` : ""}`;
  find("#more").hidden = shown === matches.length;
  return added[0];
}

/** @type {(finding: Finding) => string} */
function searchText(finding) {
  const values = [...finding.byName, ...finding.byCmap];
  const characters = values.map((value) => `${String.fromCodePoint(value)} ${codePoint(value)}`).join(" ");
  return `${finding.name ?? ""} ${characters} ${finding.problem} ${finding.advice} ${run.rules[finding.rule].id}`.toLowerCase();
}

/** @type {() => void} */
function applyFilters() {
  const words = control("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const [font, rule] = [control("font").value, control("rule").value];
  const levels = SEVERITIES.filter((severity) => control(severity).checked);
  matches = everything.filter(
    (finding) =>
      levels.includes(finding.severity) &&
      (!font || finding.font.index === Number(font)) &&
      (!rule || finding.rule === Number(rule)) &&
      words.every((word) => (finding.searchText ??= searchText(finding)).includes(word)),
  );
  shown = 0;
  find("#list").replaceChildren();
  showMore();
}

/** A row of an overview, whose heading picks it in a filter. */
/** @type {(filter: string, value: number, label: (Node | string)[], detail: string, cells: HTMLElement[]) => void} */
function addOverviewRow(filter, value, label, detail, cells) {
  const button = element("button", label);
  button.addEventListener("click", () => {
    control("font").value = control("rule").value = "";
    control(filter).value = String(value);
    control(filter).dispatchEvent(new Event("input", { bubbles: true }));
    control(filter).focus();
    find("#findings").scrollIntoView();
  });
  const heading = element("th", [button, element("small", [detail])]);
  heading.setAttribute("scope", "row");
  find(`#by-${filter} tbody`).append(element("tr", [heading, ...cells]));
}

/** @type {(number: number, severity: Severity) => HTMLElement} */
const numberCell = (number, severity) => element("td", [number.toLocaleString("en")], number ? severity : "zero");

/** @type {() => void} */
function showOverview() {
  for (const font of worstFirst) {
    const facts = [`${font.outlines}, ${count(font.glyphCount, "glyph")}`, ...(font.hasNames ? [] : ["no names to check"])];
    const cells = SEVERITIES.map((level) => numberCell(font.findings.filter((f) => f.severity === level).length, level));
    addOverviewRow("font", font.index, [font.title], [...facts, ...font.remarks].join("; "), cells);
  }
  fonts.forEach((font) => control("font").append(new Option(font.title, String(font.index))));
  for (const severity of SEVERITIES) {
    /** @type {Map<number, number>} */
    const tallies = new Map();
    everything.forEach((f) => f.severity === severity && tallies.set(f.rule, (tallies.get(f.rule) ?? 0) + 1));
    for (const [index, tally] of [...tallies].sort((a, b) => b[1] - a[1])) {
      const { id, summary } = run.rules[index];
      const level = element("td", [element("span", [severity], `badge ${severity}`)]);
      addOverviewRow("rule", index, prose(summary), id, [level, numberCell(tally, severity)]);
      control("rule").append(new Option(id, String(index)));
    }
  }
}

/** @type {() => void} */
function showHeader() {
  const faulty = fonts.filter((font) => worst(font) < SEVERITIES.indexOf("note")).length;
  const isClean = !faulty && !run.failures.length && fonts.some((font) => font.hasNames);
  const attention = fonts.length > 1 ? `${faulty} of ${count(fonts.length, "font")}` : "This font";
  find("#verdict").textContent = faulty
    ? `${attention} ${faulty === 1 ? "has" : "have"} glyph names to look at`
    : isClean ? "The glyph names are in order" : "Not everything could be checked";
  find("#verdict").classList.toggle("clean", isClean);
  find("#totals").append(...prose(run.sentences.join(" ")));
  find("#version").textContent = run.version;
  find("#failures").hidden = !run.failures.length;
  run.failures.forEach(([path, why]) => find("#failures ul").append(element("li", [element("code", [path]), ": ", ...prose(why)])));
  find("#findings").hidden = find("#rules").hidden = !everything.length;
  control("note").checked = !faulty;
}

/** @type {(isDark: boolean) => void} */
function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  find("#theme").textContent = isDark ? "Light" : "Dark";
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
setTheme(prefersDark.matches);
prefersDark.addEventListener("change", () => setTheme(prefersDark.matches));
find("#theme").addEventListener("click", () => setTheme(document.documentElement.dataset.theme !== "dark"));
find("#more").addEventListener("click", () => showMore()?.focus());
find("#filters").addEventListener("input", (event) => {
  // Picking a rule whose level is filtered out would show nothing.
  const picked = event.target === control("rule") && everything.find((f) => String(f.rule) === control("rule").value);
  if (picked) control(picked.severity).checked = true;
  applyFilters();
});
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== control("search")) {
    event.preventDefault();
    control("search").focus();
  }
});
showHeader();
showOverview();
applyFilters();
