// Reads the JSON that `family_data.rs` wrote. A font is known by its index in its family.

/** @typedef {"error" | "warning" | "note"} Severity */
/** @typedef {{id: string, summary: string, why: string}} Rule */
/** @typedef {[viewBox: number[], path: string, pictures: {url: string, frame: number[]}[]]} Drawing */
/** @typedef {{fonts: number[], whichFonts: string}} FontSet */
/** @typedef {FontSet & {advice: string, suggestion: string | null, fixable: boolean}} Fix */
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
 * @property {boolean} isReadOnly Also true of a font that is built from a source of its family.
 * @property {boolean} isSource
 * @property {string[]} remarks
 */
/**
 * @typedef {object} Family
 * @property {number} index
 * @property {string} title
 * @property {Font[]} fonts
 * @property {string[]} labels
 * @property {Record<number, string>} characterNames
 * @property {Finding[]} findings The worst first, and within a severity the rarest. Those with a common cause come last.
 * @property {Word[]} words
 * @property {() => Map<string, Glyph[]>} glyphsByName
 * @property {() => Promise<Drawing[]>} drawings
 */
/**
 * @typedef {object} Finding
 * @property {Family} family
 * @property {Rule} rule
 * @property {Severity} severity
 * @property {number} font The font that the glyph is drawn from.
 * @property {number | null} glyph Its id in that font.
 * @property {number[]} fonts
 * @property {string} whichFonts Those fonts in words: "only in Bold Italic".
 * @property {string | null} name Null for a finding about the whole font.
 * @property {string | null} workingName
 * @property {number[]} byName The text of the name.
 * @property {number[]} byCmap The glyph's code points.
 * @property {string} problem
 * @property {string | null} fileAndLine Only in a source.
 * @property {["name" | "cmap", string] | null} verdict The side that is wrong, and the reason.
 * @property {number | null} drawing
 * @property {[feature: string, inputs: [name: string, drawing: number | null][]] | null} madeFrom
 * @property {Fix[]} fixes The first applies to `font`.
 * @property {string | null} cause What it has in common with the rest of its part of the report, and what to do.
 * @property {boolean} builtOnly The family's sources do not have the finding.
 * @property {boolean} isSummedUp Its part is so uniform that a few examples of each rule are enough.
 * @property {string} [searchText]
 */

/** @type {Severity[]} */
const SEVERITIES = ["error", "warning", "note"];

/**
 * @type {{version: string, rules: Rule[], sentences: string[], failures: string[][], paths: string[],
 *   flags: Record<string, string[]>, picksRules: boolean, hasBaseline: boolean, maxLength: number, glyphList: [string, string][],
 *   workingNames: [cause: string, remedies: string[]] | null}}
 */
const run = JSON.parse(find("script.run").textContent ?? "");
/** @type {Family[]} */
const families = [];

/** @type {(script: Element | null) => Promise<any>} */
async function readData(script) {
  const text = script?.textContent ?? "";
  if (script?.getAttribute("type") === "application/json") return JSON.parse(text);
  const packed = new Blob([Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

/** @type {(script: Element, index: number) => Promise<Family>} */
async function readFamily(script, index) {
  /** @type {[any, any[][], any[][], [number, [string, number[]][]][]]} */
  const [about, rows, words, glyphs] = await readData(script);
  /** @type {FontSet[]} */
  const sets = about.sets.map((/** @type {any[]} */ [fonts, whichFonts]) => ({ fonts, whichFonts }));
  const allGlyphs = () => glyphs.flatMap(([set, all]) => all.map(([name, byCmap]) => ({ name, byCmap, fonts: sets[set].fonts })));
  /** @type {Family} */
  const family = {
    ...about,
    index,
    words: words.map(([name, typed, copied, drawing]) => ({ name, typed, copied, drawing })),
    glyphsByName: lazy(() => groupBy(allGlyphs(), (glyph) => glyph.name)),
    drawings: lazy(() => readData(script.nextElementSibling)),
  };
  // `fix` reads no baseline, so it would also rename accepted glyphs, which this page does not show.
  /** @type {(row: any[]) => Fix} */
  const readFix = ([set, advice, suggestion, fixable]) => ({ ...sets[set], advice, suggestion, fixable: fixable && !run.hasBaseline });
  family.findings = rows.map((row) => {
    const [rule, level, set, font, glyph, name, workingName, byName, byCmap, problem, fileAndLine, verdict, drawing, madeFrom, fixes, part] = row;
    const [cause, builtOnly, isSummedUp] = about.parts[part];
    const facts = { font, glyph, name, workingName, byName, byCmap, problem, fileAndLine, verdict, drawing, madeFrom, cause, builtOnly, isSummedUp };
    return { family, rule: run.rules[rule], severity: SEVERITIES[level], ...sets[set], ...facts, fixes: fixes.map(readFix) };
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
const needsDecision = (finding) => !finding.builtOnly && finding.fixes.some((fix) => !fix.fixable);
/** @type {(finding: Finding) => boolean} */
const isInSource = ({ family, font }) => family.fonts[font].isSource;

/** "2 sources and 8 fonts". @type {(fonts: Font[]) => string} */
function countFiles(fonts) {
  const sources = fonts.filter((font) => font.isSource).length;
  const compiled = fonts.length - sources;
  return [sources && count(sources, "source"), (compiled || !sources) && count(compiled, "font")].filter(Boolean).join(" and ");
}

/** The family's glyphs with this name and these code points, which one row of a map would all match. @type {(family: Family, glyph: Glyph) => Glyph[]} */
const indistinguishable = (family, { name, byCmap }) =>
  (family.glyphsByName().get(name) ?? []).filter((other) => areEqual(other.byCmap, byCmap));
