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
 * @property {string} key Its title, or a path if another family has that title too.
 * @property {Font[]} fonts
 * @property {string[]} labels
 * @property {Record<number, string>} characterNames
 * @property {Finding[]} findings The worst first, and within a severity the rarest. Those with a common cause come last.
 * @property {Word[]} words
 * @property {(Glyph & {rule: string})[]} baselined The fixable findings that a baseline hides.
 * @property {() => Map<string | null, Finding[]>} findingsByName
 * @property {() => Map<string, Glyph[]>} glyphsByName
 * @property {() => Map<number, Glyph[]>} glyphsByCodePoint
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
 * @property {{codePoints: number[], name: string | null} | null} correction What to offer if the cmap is wrong. It has a name for a swap.
 * @property {number} rank How well it answers the search.
 * @property {string} [searchText]
 */

/** @type {Severity[]} */
const SEVERITIES = ["error", "warning", "note"];

/**
 * @typedef {object} Run
 * @property {string} version
 * @property {Rule[]} rules
 * @property {string[]} sentences
 * @property {string[][]} failures
 * @property {[cause: string, remedies: string[]] | null} workingNames
 * @property {boolean} byFont
 * @property {string[]} command
 * @property {string} decisionsPath
 * @property {{rows: string[][], header: number, columns: (number | null)[]} | null} earlier The decisions that it was made with.
 * @property {number} maxLength
 * @property {[string, string][]} glyphList
 */
/**
 * @typedef {object} CheckReport
 * @property {Run} run
 * @property {Family[]} families In the order of their files.
 * @property {Family[]} worstFirst
 * @property {Finding[]} findings In the order of their cards.
 * @property {Map<string, Family[]>} familiesByName By `foldedFamily` of the name in any of their fonts.
 * @property {Map<string | undefined, Font[]>} fontsByFileName
 * @property {() => Map<string, string>} glyphList
 */

/** The one on view. @type {CheckReport} */
let report;

/** @type {(script: Element | null) => Promise<any>} */
async function readData(script) {
  const text = script?.textContent ?? "";
  if (script?.getAttribute("type") === "application/json") return JSON.parse(text);
  const packed = new Blob([Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

/** @type {(script: Element, index: number, rules: Rule[]) => Promise<Family>} */
async function readFamily(script, index, rules) {
  /** @type {[any, any[][], any[][], [number, [string, number[]][]][], any[][]]} */
  const [about, rows, words, glyphs, baselined] = await readData(script);
  /** @type {FontSet[]} */
  const sets = about.sets.map((/** @type {any[]} */ [fonts, whichFonts]) => ({ fonts, whichFonts }));
  const allGlyphs = () => glyphs.flatMap(([set, all]) => all.map(([name, byCmap]) => ({ name, byCmap, fonts: sets[set].fonts })));
  const encodings = () => allGlyphs().flatMap((glyph) => glyph.byCmap.map((value) => ({ ...glyph, value })));
  /** @type {Family} */
  const family = {
    ...about,
    index,
    words: words.map(([name, typed, copied, drawing]) => ({ name, typed, copied, drawing })),
    baselined: baselined.map(([rule, name, byCmap, set]) => ({ rule, name, byCmap, fonts: sets[set].fonts })),
    findingsByName: lazy(() => groupBy(family.findings, (finding) => finding.name)),
    glyphsByName: lazy(() => groupBy(allGlyphs(), (glyph) => glyph.name)),
    glyphsByCodePoint: lazy(() => groupBy(encodings(), (glyph) => glyph.value)),
    drawings: lazy(() => readData(script.nextElementSibling)),
  };
  /** @type {(row: any[]) => Fix} */
  const readFix = ([set, advice, suggestion, fixable]) => ({ ...sets[set], advice, suggestion, fixable });
  family.findings = rows.map((row) => {
    const [rule, level, set, font, glyph, name, workingName, byName, byCmap, problem, fileAndLine, verdict, drawing, madeFrom, remedies] = row;
    const [fixes, part, corrected] = remedies;
    const [cause, builtOnly, isSummedUp] = about.parts[part];
    const facts = { font, glyph, name, workingName, byName, byCmap, problem, fileAndLine, verdict, drawing, madeFrom, cause, builtOnly, isSummedUp };
    const correction = corrected && { codePoints: corrected[0], name: corrected[1] };
    return { family, rule: rules[rule], severity: SEVERITIES[level], ...sets[set], ...facts, fixes: fixes.map(readFix), correction, rank: 0 };
  });
  return family;
}

/** @type {(page: ParentNode) => Promise<CheckReport>} */
async function readReport(page) {
  /** @type {[Run, Family[]]} */
  const [run, families] = [await readData(find("script.run", page)), []];
  for (const script of page.querySelectorAll("script.family")) families.push(await readFamily(script, families.length, run.rules));
  const byTitle = groupBy(families, (family) => family.title);
  families.forEach((family) => (family.key = byTitle.get(family.title)?.length === 1 ? family.title : fontTitle(family.fonts[0])));
  const worst = (/** @type {Family} */ family) => family.findings.reduce((rank, it) => Math.min(rank, SEVERITIES.indexOf(it.severity)), SEVERITIES.length);
  const worstFirst = [...families].sort((a, b) => worst(a) - worst(b));
  const names = families.flatMap((family) => [...new Set(family.fonts.map((font) => foldedFamily(font.family)))].map((name) => ({ name, family })));
  const byName = [...groupBy(names, ({ name }) => name)].filter(([name]) => name);
  return {
    run,
    families,
    worstFirst,
    // A rule's cards stay together, where the rarest of them would be.
    findings: [...groupBy(worstFirst.flatMap((family) => family.findings), groupKey).values()].flat(),
    familiesByName: new Map(byName.map(([name, all]) => [name, all.map(({ family }) => family)])),
    fontsByFileName: groupBy(families.flatMap((family) => family.fonts), (font) => font.path.split("/").at(-1)),
    glyphList: lazy(() => new Map(run.glyphList)),
  };
}

/** @type {(name: string) => string} */
const foldedFamily = (name) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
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

/** @type {(family: Family, name: string) => Finding[]} */
const findingsOn = (family, name) => family.findingsByName().get(name) ?? [];

/** The family's glyphs with this name and these code points, which one row would all match. @type {(family: Family, name: string, byCmap: number[]) => Glyph[]} */
const indistinguishable = (family, name, byCmap) => (family.glyphsByName().get(name) ?? []).filter((other) => areEqual(other.byCmap, byCmap));
