// Asks the real planner what the decisions lead to, a family at a time, and shows that on the cards.

/** @typedef {{glyph: number, old: string, name: string | null, codePoints: number[] | null}} GlyphChange */
/**
 * @typedef {object} FamilyPlan
 * @property {string} table The decisions that could be obeyed.
 * @property {Map<Finding, string>} refusals
 * @property {Map<string, GlyphChange[]>[]} changes For each font, by old name.
 * @property {string[]} warnings
 * @property {string[]} failures Of files, or of an earlier decision that has no card.
 */

/** The next key of a name that is being typed usually comes within so many milliseconds. */
const TYPING_PAUSE = 120;

/** @type {Map<Family, FamilyPlan>} */
const plans = new Map();
/** @type {Set<Family>} */
const unplanned = new Set();
/** Settles when all the plans are up to date. @type {Promise<void> | null} */
let planning = null;

/** @type {(family: Family, files: any[]) => Pick<FamilyPlan, "changes" | "warnings" | "failures">} */
function readPlans(family, files) {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const changes = family.fonts.map(({ path, face }) => {
    /** @type {Map<number, GlyphChange>} */
    const byGlyph = new Map();
    for (const [inFace, glyph, old, name, codePoints] of byPath.get(path)?.changes ?? []) {
      if (inFace === (face ?? 0)) byGlyph.set(glyph, { glyph, old, name: name ?? byGlyph.get(glyph)?.name ?? null, codePoints });
    }
    return groupBy(byGlyph.values(), (change) => change.old);
  });
  return { changes, warnings: [...new Set(files.flatMap((file) => file.warnings))], failures: files.flatMap((file) => file.failure ?? []) };
}

/** A row that is refused is left out, so that the other cards still show their names. Null if the decisions have changed meanwhile. */
/** @type {(family: Family) => Promise<FamilyPlan | null>} */
async function planFamily(family) {
  const [paths, refusals] = [[...new Set(family.fonts.map((font) => font.path))], /** @type {Map<Finding, string>} */ (new Map())];
  while (!unplanned.has(family)) {
    const { text, findingsByLine } = tableOf([family], (finding) => !faultInEntry(finding) && !refusals.has(finding));
    const { files, refusal } = await core.call("plan", paths, text);
    const plan = { table: text, refusals, ...readPlans(family, files) };
    if (!refusal) return plan;
    const [line, problem] = refusal.row ?? [0, ""];
    const atFault = findingsByLine.get(line) ?? [];
    if (!atFault.length) return { ...plan, failures: [refusal.message] };
    atFault.forEach((finding) => refusals.set(finding, withoutLines(problem, findingsByLine)));
  }
  return null;
}

/** Nobody has seen the table yet, so a row goes by its card's glyph. @type {(problem: string, findingsByLine: Table["findingsByLine"]) => string} */
function withoutLines(problem, findingsByLine) {
  /** @type {(place: string, line: string) => string} */
  const inWords = (place, line) => findingsByLine.get(Number(line))?.map((finding) => `the card of ${label(finding)}`)[0] ?? place;
  return capitalised(`${problem.replace(/glyphlint-decisions\.csv, line (\d+)/g, inWords)}.`);
}

/** @type {() => Promise<void>} */
async function planAll() {
  find("main").ariaBusy = "true";
  await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE));
  while (unplanned.size) {
    // The families on view come first.
    const family = [...cards.values()].map((finding) => finding.family).find((it) => unplanned.has(it)) ?? [...unplanned][0];
    unplanned.delete(family);
    const plan = await planFamily(family);
    if (plan) plans.set(family, plan);
    if (plan && [...cards.values()].some((finding) => finding.family === family)) showDecisions();
  }
  showDecisions();
  showChanges();
  proofText();
}

/** @type {(families: Family[]) => void} */
function replan(families) {
  if (!isProjectOpen) return;
  families.forEach((family) => unplanned.add(family));
  find("#delivery").hidden = true;
  planning ??= planAll()
    .catch(showTrouble)
    .finally(() => {
      planning = null;
      find("main").ariaBusy = "false";
    });
}

/** Glyph ids differ from font to font, and are needed only to tell duplicates apart. @type {(finding: Finding, font: number) => GlyphChange | undefined} */
function changeIn({ family, name, glyph }, font) {
  const changes = plans.get(family)?.changes[font].get(name ?? "") ?? [];
  const namesakes = (family.glyphsByName().get(name ?? "") ?? []).filter((other) => other.fonts.includes(font));
  return namesakes.length === 1 && changes.length === 1 ? changes[0] : changes.find((change) => change.glyph === glyph);
}

/** "→ uni0394", "→ U+1E5A", or both. @type {(change: GlyphChange) => (Node | string)[]} */
function changeInWords({ name, codePoints: values }) {
  const parts = [name ?? [], values ? codePoints(values) || "no code point" : []].flat().map((text) => element("code", inParts(text)));
  return ["\u2192 ", parts[0], ...(parts[1] ? [" at ", parts[1]] : [])];
}

/** @type {(finding: Finding) => (Node | string)[]} */
function outcomeOf(finding) {
  const { family, name, builtOnly } = finding;
  if (name === null || builtOnly || !plans.has(family)) return [];
  const fonts = finding.fonts.filter((font) => family.fonts[font].isSource === isInSource(finding));
  const outcomes = fonts.map((font) => ({ font, change: changeIn(finding, font) }));
  const alike = [...groupBy(outcomes, ({ change }) => `${change?.name} ${change?.codePoints}`).values()];
  return alike.flatMap(([{ font, change }, ...others], index) => {
    const where = alike.length > 1 ? ` in ${family.labels[font]}${others.length ? ` and ${others.length} more` : ""}` : "";
    return [index ? "; " : "", ...(change ? changeInWords(change) : ["stays as it is"]), where];
  });
}

/** @type {Planner} */
const REAL_PLANNER = { replan, outcomeOf, refusalOf: (finding) => plans.get(finding.family)?.refusals.get(finding) };
