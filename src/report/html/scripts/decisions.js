// What the reader has decided, and the renames that follow from it.

/** @typedef {"suggested" | "typed" | "cmap" | "accept"} Choice */
/** @typedef {{choice: Choice, name?: string}} Decision */
/** @typedef {Glyph & {finding: Finding, newName: string}} Rename */
/** @typedef {{renames: Rename[], obstacles: Map<Finding, string>}} Plan Renames that `rename` will take, and why not the others. */

const STORE = `glyphlint decisions ${location.pathname}`;
/** @type {Map<string, Decision>} */
const decisions = new Map(storedDecisions());
/** @type {Map<Family, Plan>} */
const plans = new Map();

/** @type {() => [string, Decision][]} */
function storedDecisions() {
  try {
    return Object.entries(JSON.parse(localStorage.getItem(STORE) ?? "{}"));
  } catch {
    return [];
  }
}

/** Returns whether the browser took them. @type {() => boolean} */
function storeDecisions() {
  try {
    localStorage.setItem(STORE, JSON.stringify(Object.fromEntries(decisions)));
    return true;
  } catch {
    return false;
  }
}

const familiesByTitle = lazy(() => groupBy(families, (family) => family.title));

/** The key of a stored decision. It stays the same when the report is made again. @type {(finding: Finding) => string} */
function keyOf({ family, rule, name, problem, byCmap }) {
  const title = familiesByTitle().get(family.title)?.length === 1 ? family.title : fontTitle(family.fonts[0]);
  return [title, rule.id, name ?? problem, byCmap].join("\n");
}

/** A glyph of a source is renamed there alone, and not in the fonts built from it. @type {(finding: Finding) => Glyph} */
function glyphOf(finding) {
  const fonts = isInSource(finding) ? finding.fonts.filter((font) => finding.family.fonts[font].isSource) : finding.fonts;
  return { name: finding.name ?? "", byCmap: finding.byCmap, fonts };
}

/** A map finds a glyph by its name and code points, and only glyph 0 is `.notdef`. @type {(finding: Finding) => boolean} */
function canBeRenamed(finding) {
  if (!finding.name || finding.name === ".notdef") return false;
  const twins = indistinguishable(finding.family, glyphOf(finding)).filter((glyph) => overlap(glyph.fonts, glyphOf(finding).fonts));
  return twins.length === 1 && finding.fonts.some((font) => !finding.family.fonts[font].isReadOnly);
}

/** The rules under which the cmap can be wrong even if it lacks the glyph, or agrees with the name. */
const CMAP_RULES = ["missing-from-cmap", "shadowed-name", "unassigned-code-point"];

/**
 * Whether a card offers each choice. The suggested name is not offered for a fixable finding, since `fix` does more:
 * it also renames the glyph's variants, and passes on a name that PostScript needs.
 * @type {Record<Choice, (finding: Finding) => boolean>}
 */
const IS_OFFERED = {
  suggested: (finding) => needsDecision(finding) && finding.fixes.some((fix) => fix.suggestion) && canBeRenamed(finding),
  typed: (finding) => finding.fixes[0].suggestion !== ".notdef" && canBeRenamed(finding),
  cmap: ({ byName, byCmap, rule, builtOnly }) => !builtOnly && (CMAP_RULES.includes(rule.id) || (byCmap.length > 0 && !areEqual(byName, byCmap))),
  accept: () => true,
};

/** @type {(finding: Finding) => Decision | undefined} */
function decisionOn(finding) {
  const decision = decisions.size ? decisions.get(keyOf(finding)) : undefined;
  return decision && IS_OFFERED[decision.choice]?.(finding) ? decision : undefined;
}

/** `undefined` takes a decision back. @type {(finding: Finding, decision: Decision | undefined) => void} */
function decide(finding, decision) {
  if (!decision) decisions.delete(keyOf(finding));
  else if (IS_OFFERED[decision.choice](finding)) decisions.set(keyOf(finding), decision);
  plans.delete(finding.family);
}

/** Each font gets the name that was suggested for it. @type {(finding: Finding) => Rename[]} */
const suggestedRenames = (finding) =>
  finding.fixes.flatMap(({ suggestion, fonts }) => (suggestion ? [{ ...glyphOf(finding), fonts, finding, newName: suggestion }] : []));

/** @type {(family: Family) => Rename[]} */
function requestedRenames(family) {
  const requested = family.findings.flatMap((finding) => {
    const decision = decisionOn(finding);
    if (decision?.choice === "typed") return [{ ...glyphOf(finding), finding, newName: decision.name ?? "" }];
    return decision?.choice === "suggested" ? suggestedRenames(finding) : [];
  });
  // The map is applied before `fix`. So if a glyph that `fix` would rename has a wanted name, the map renames it too.
  const leftToFix = groupBy(family.findings.filter((it) => requested.length && !needsDecision(it) && !decisionOn(it)), (it) => it.name);
  const decidedNames = new Set(requested.map((rename) => rename.name));
  for (const { newName, fonts } of requested) {
    const inTheWay = decidedNames.has(newName) ? [] : (leftToFix.get(newName) ?? []).filter((it) => overlap(it.fonts, fonts));
    if (inTheWay.length) decidedNames.add(newName);
    requested.push(...inTheWay.filter(canBeRenamed).flatMap(suggestedRenames));
  }
  return requested;
}

/** @type {(one: Glyph, other: Glyph) => boolean} */
const isSameGlyph = (one, other) => one.name === other.name && areEqual(one.byCmap, other.byCmap);

/** Why a rename cannot be made, or null. @type {(rename: Rename, byOldName: Map<string, Rename[]>, byNewName: Map<string, Rename[]>) => string | null} */
function obstacle(rename, byOldName, byNewName) {
  const { finding, newName } = rename;
  /** @type {(all: Map<string, Rename[]>, name: string) => Rename[]} */
  const inSameFonts = (all, name) => (all.get(name) ?? []).filter((other) => overlap(other.fonts, rename.fonts));
  /** @type {(holder: Glyph, font: number) => boolean} */
  const isRenamedAway = (holder, font) => inSameFonts(byOldName, newName).some((it) => isSameGlyph(it, holder) && it.fonts.includes(font));
  const error = decisionOn(finding)?.choice === "typed" ? spellingError(newName) : null;
  if (error) return error;
  if (newName === rename.name) return "That is its name now.";
  const otherName = inSameFonts(byOldName, rename.name).find((it) => isSameGlyph(it, rename) && it.newName !== newName);
  if (otherName) return `Another card renames this glyph to ${otherName.newName}.`;
  const rival = inSameFonts(byNewName, newName).find((it) => !isSameGlyph(it, rename));
  if (rival) return `${rival.name} is to be renamed ${newName} too.`;
  const holders = finding.family.glyphsByName().get(newName) ?? [];
  const stays = holders.some((holder) => holder.fonts.some((font) => rename.fonts.includes(font) && !isRenamedAway(holder, font)));
  return stays ? `Another glyph is named ${newName}. Rename that one too, or choose another name.` : null;
}

/** @type {(family: Family) => Plan} */
function makePlan(family) {
  /** @type {Plan} */
  const plan = { renames: requestedRenames(family), obstacles: new Map() };
  // A refused rename does not free its old name, so the rest are checked again.
  for (let known = -1; known < plan.obstacles.size; ) {
    known = plan.obstacles.size;
    const [byOldName, byNewName] = [groupBy(plan.renames, (it) => it.name), groupBy(plan.renames, (it) => it.newName)];
    for (const rename of plan.renames) {
      const why = obstacle(rename, byOldName, byNewName);
      if (why) plan.obstacles.set(rename.finding, why);
    }
    plan.renames = plan.renames.filter((rename) => !plan.obstacles.has(rename.finding));
  }
  return plan;
}

/** @type {(family: Family) => Plan} */
function planFor(family) {
  const plan = plans.get(family) ?? makePlan(family);
  plans.set(family, plan);
  return plan;
}

/** @type {(choice: Choice) => Finding[]} */
const decidedAs = (choice) => families.flatMap((family) => family.findings.filter((it) => decisionOn(it)?.choice === choice));
