// Reads what `dossier.rs` wrote. A family's fonts are known by their indices.

/** @typedef {"error" | "warning" | "note"} Severity */
/** @typedef {{id: string, summary: string, why: string}} Rule */
/** @typedef {[viewBox: number[], path: string, pictures: {url: string, frame: number[]}[]]} Drawing */
/** @typedef {{fonts: number[], whereabouts: string}} FontSet */
/** @typedef {FontSet & {advice: string, suggestion: string | null, fixable: boolean}} Cure */
/** @typedef {{name: string, typed: string, copied: string, drawing: number | null}} Word */
/** @typedef {{name: string, byCmap: number[], fonts: number[]}} Glyph */
/**
 * @typedef {object} Font
 * @property {string} path
 * @property {number | null} face
 * @property {string} family
 * @property {string} outlines
 * @property {number} glyphCount
 * @property {boolean} hasNames
 * @property {boolean} isReadOnly
 * @property {string[]} remarks
 */
/**
 * @typedef {object} Family
 * @property {number} index
 * @property {string} title
 * @property {Font[]} fonts
 * @property {string[]} labels
 * @property {Record<number, string>} characterNames
 * @property {Finding[]} findings The worst first, and within a level the odd ones.
 * @property {Word[]} words
 * @property {() => Map<string, Glyph[]>} glyphsByName
 * @property {() => Promise<Drawing[]>} drawings
 */
/**
 * @typedef {object} Finding
 * @property {Family} family
 * @property {Rule} rule
 * @property {Severity} severity
 * @property {number} font The one that it is drawn from.
 * @property {number | null} glyph Its id in that font.
 * @property {number[]} fonts
 * @property {string} whereabouts
 * @property {string | null} name Null for a finding about the whole font.
 * @property {string | null} workingName
 * @property {number[]} byName
 * @property {number[]} byCmap
 * @property {string} problem
 * @property {string | null} place The file and line, in a source.
 * @property {["name" | "cmap", string] | null} verdict The side that is wrong, and the reason.
 * @property {number | null} drawing
 * @property {[feature: string, inputs: [name: string, drawing: number | null][]] | null} madeFrom
 * @property {Cure[]} cures The first is for the font that it is drawn from.
 * @property {string} [searchText]
 */

/** @type {Severity[]} */
const SEVERITIES = ["error", "warning", "note"];

/**
 * @type {{version: string, rules: Rule[], sentences: string[], failures: string[][], paths: string[],
 *   flags: Record<string, string[]>, picksRules: boolean, hasBaseline: boolean, maxLength: number, glyphList: [string, string][]}}
 */
const run = JSON.parse(find("script.run").textContent ?? "");
/** @type {Family[]} */
const families = [];

/** @type {(holder: Element | null) => Promise<any>} */
async function readData(holder) {
  const text = holder?.textContent ?? "";
  if (holder?.getAttribute("type") === "application/json") return JSON.parse(text);
  const packed = new Blob([Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

/** @type {(holder: Element, index: number) => Promise<Family>} */
async function readFamily(holder, index) {
  /** @type {[any, any[][], any[][], [number, [string, number[]][]][]]} */
  const [about, rows, words, glyphs] = await readData(holder);
  /** @type {FontSet[]} */
  const sets = about.sets.map((/** @type {any[]} */ [fonts, whereabouts]) => ({ fonts, whereabouts }));
  const allGlyphs = () => glyphs.flatMap(([set, all]) => all.map(([name, byCmap]) => ({ name, byCmap, fonts: sets[set].fonts })));
  /** @type {Family} */
  const family = {
    ...about,
    index,
    words: words.map(([name, typed, copied, drawing]) => ({ name, typed, copied, drawing })),
    glyphsByName: lazy(() => groupBy(allGlyphs(), (glyph) => glyph.name)),
    drawings: lazy(() => readData(holder.nextElementSibling)),
  };
  // `fix` reads no baseline, so it would also rename what that accepts and this page does not show.
  /** @type {(row: any[]) => Cure} */
  const readCure = ([set, advice, suggestion, fixable]) => ({ ...sets[set], advice, suggestion, fixable: fixable && !run.hasBaseline });
  family.findings = rows.map((row) => {
    const [rule, level, set, font, glyph, name, workingName, byName, byCmap, problem, place, verdict, drawing, madeFrom, cures] = row;
    const facts = { font, glyph, name, workingName, byName, byCmap, problem, place, verdict, drawing, madeFrom };
    return { family, rule: run.rules[rule], severity: SEVERITIES[level], ...sets[set], ...facts, cures: cures.map(readCure) };
  });
  return family;
}

/** @type {(font: Font) => string} */
const fontTitle = (font) => (font.face === null ? font.path : `${font.path} (face ${font.face})`);
/** @type {(family: Family) => string} */
const familyTitle = (family) => (family.fonts.length > 1 ? family.title : fontTitle(family.fonts[0]));
/** @type {(one: number[], other: number[]) => boolean} */
const overlap = (one, other) => one.some((font) => other.includes(font));
/** @type {(one: number[], other: number[]) => boolean} */
const areEqual = (one, other) => one.length === other.length && one.every((value, at) => value === other[at]);
/** @type {(finding: Finding) => boolean} */
const needsPerson = (finding) => finding.cures.some((cure) => !cure.fixable);

/** The family's glyphs that a row of a map could not tell from this one. @type {(family: Family, glyph: Glyph) => Glyph[]} */
const namesakes = (family, { name, byCmap }) =>
  (family.glyphsByName().get(name) ?? []).filter((other) => areEqual(other.byCmap, byCmap));
