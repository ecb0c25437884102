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

/** It outlasts a new report in the same place. @type {(finding: Finding) => string} */
function keyOf({ family, rule, name, problem, byCmap }) {
  const title = familiesByTitle().get(family.title)?.length === 1 ? family.title : fontTitle(family.fonts[0]);
  return [title, rule.id, name ?? problem, byCmap].join("\n");
}

/** @type {(finding: Finding) => Glyph} */
const glyphOf = ({ name, byCmap, fonts }) => ({ name: name ?? "", byCmap, fonts });

/** A map finds a glyph by its name and code points, and only glyph 0 is `.notdef`. @type {(finding: Finding) => boolean} */
function canBeRenamed(finding) {
  if (!finding.name || finding.name === ".notdef") return false;
  const twins = namesakes(finding.family, glyphOf(finding)).filter((glyph) => overlap(glyph.fonts, finding.fonts));
  return twins.length === 1 && finding.fonts.some((font) => !finding.family.fonts[font].isReadOnly);
}

/** Those that may fault the cmap where it has nothing, or agrees with the name. */
const CMAP_RULES = ["missing-from-cmap", "shadowed-name", "unassigned-code-point"];

/**
 * What `fix` can cure is left to it: it also renames the glyph's variants, and hands on a name that PostScript needs.
 * @type {Record<Choice, (finding: Finding) => boolean>}
 */
const IS_OPEN = {
  suggested: (finding) => needsPerson(finding) && finding.cures.some((cure) => cure.suggestion) && canBeRenamed(finding),
  typed: (finding) => finding.cures[0].suggestion !== ".notdef" && canBeRenamed(finding),
  cmap: ({ byName, byCmap, rule }) => CMAP_RULES.includes(rule.id) || (byCmap.length > 0 && !areEqual(byName, byCmap)),
  accept: () => true,
};

/** @type {(finding: Finding) => Decision | undefined} */
function decisionOn(finding) {
  const decision = decisions.size ? decisions.get(keyOf(finding)) : undefined;
  return decision && IS_OPEN[decision.choice]?.(finding) ? decision : undefined;
}

/** `undefined` takes a decision back. @type {(finding: Finding, decision: Decision | undefined) => void} */
function decide(finding, decision) {
  if (!decision) decisions.delete(keyOf(finding));
  else if (IS_OPEN[decision.choice](finding)) decisions.set(keyOf(finding), decision);
  plans.delete(finding.family);
}

/** Each font gets the name that was suggested for it. @type {(finding: Finding) => Rename[]} */
const suggestedRenames = (finding) =>
  finding.cures.flatMap(({ suggestion, fonts }) => (suggestion ? [{ ...glyphOf(finding), fonts, finding, newName: suggestion }] : []));

/** @type {(family: Family) => Rename[]} */
function wishes(family) {
  const wished = family.findings.flatMap((finding) => {
    const decision = decisionOn(finding);
    if (decision?.choice === "typed") return [{ ...glyphOf(finding), finding, newName: decision.name ?? "" }];
    return decision?.choice === "suggested" ? suggestedRenames(finding) : [];
  });
  // A wanted name may be on a glyph that `fix` would rename later, which must then make way now.
  const leftToFix = groupBy(family.findings.filter((it) => wished.length && !needsPerson(it) && !decisionOn(it)), (it) => it.name);
  const decidedNames = new Set(wished.map((wish) => wish.name));
  for (const { newName, fonts } of wished) {
    const inTheWay = decidedNames.has(newName) ? [] : (leftToFix.get(newName) ?? []).filter((it) => overlap(it.fonts, fonts));
    if (inTheWay.length) decidedNames.add(newName);
    wished.push(...inTheWay.filter(canBeRenamed).flatMap(suggestedRenames));
  }
  return wished;
}

/** @type {(one: Glyph, other: Glyph) => boolean} */
const isSameGlyph = (one, other) => one.name === other.name && areEqual(one.byCmap, other.byCmap);

/** @type {(wish: Rename, byOldName: Map<string, Rename[]>, byNewName: Map<string, Rename[]>) => string | null} */
function obstacle(wish, byOldName, byNewName) {
  const { finding, newName } = wish;
  /** @type {(all: Map<string, Rename[]>, name: string) => Rename[]} */
  const inSameFonts = (all, name) => (all.get(name) ?? []).filter((other) => overlap(other.fonts, wish.fonts));
  /** @type {(holder: Glyph, font: number) => boolean} */
  const makesWay = (holder, font) => inSameFonts(byOldName, newName).some((it) => isSameGlyph(it, holder) && it.fonts.includes(font));
  const fault = decisionOn(finding)?.choice === "typed" ? spellingFault(newName) : null;
  if (fault) return fault;
  if (newName === wish.name) return "That is its name now.";
  const otherName = inSameFonts(byOldName, wish.name).find((it) => isSameGlyph(it, wish) && it.newName !== newName);
  if (otherName) return `Another card renames this glyph to ${otherName.newName}.`;
  const rival = inSameFonts(byNewName, newName).find((it) => !isSameGlyph(it, wish));
  if (rival) return `${rival.name} is to be renamed ${newName} too.`;
  const holders = finding.family.glyphsByName().get(newName) ?? [];
  const stays = holders.some((holder) => holder.fonts.some((font) => wish.fonts.includes(font) && !makesWay(holder, font)));
  return stays ? `Another glyph is named ${newName}. Rename that one too, or choose another name.` : null;
}

/** @type {(family: Family) => Plan} */
function makePlan(family) {
  /** @type {Plan} */
  const plan = { renames: wishes(family), obstacles: new Map() };
  // A rename that falls out no longer frees its old name, so the rest are judged again.
  for (let known = -1; known < plan.obstacles.size; ) {
    known = plan.obstacles.size;
    const [byOldName, byNewName] = [groupBy(plan.renames, (it) => it.name), groupBy(plan.renames, (it) => it.newName)];
    for (const wish of plan.renames) {
      const why = obstacle(wish, byOldName, byNewName);
      if (why) plan.obstacles.set(wish.finding, why);
    }
    plan.renames = plan.renames.filter((wish) => !plan.obstacles.has(wish.finding));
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
