// What the reader has decided on each card. It is kept in the browser, and shared by the page's tabs.

/** @typedef {"suggested" | "typed" | "cmap" | "swap" | "accept"} Choice */
/** @typedef {{choice: Choice, name?: string, codePoints?: string}} Decision The texts are as they were typed. */
/** @typedef {[finding: Finding, decision: Decision | undefined]} Change `undefined` takes a decision back. */

const STORE = `glyphlint decisions ${location.pathname}`;
/** By `keyOf`. @type {Map<string, Decision>} */
let decisions = storedDecisions() ?? new Map();
let areDecisionsStored = true;

/** Null if the browser keeps nothing for this page. @type {() => Map<string, Decision> | null} */
function storedDecisions() {
  try {
    return new Map(Object.entries(JSON.parse(localStorage.getItem(STORE) ?? "{}")));
  } catch {
    return null;
  }
}

/** Takes in what another tab has decided. @type {() => void} */
function reloadDecisions() {
  if (areDecisionsStored) decisions = storedDecisions() ?? decisions;
}

/** Makes the changes on top of what is stored now, so that no tab loses its work to another. @type {(changes: Change[]) => void} */
function decide(changes) {
  reloadDecisions();
  for (const [finding, decision] of changes.flatMap(withItsPair)) {
    if (decision) decisions.set(keyOf(finding), decision);
    else decisions.delete(keyOf(finding));
  }
  try {
    localStorage.setItem(STORE, JSON.stringify(Object.fromEntries(decisions)));
    areDecisionsStored = true;
  } catch {
    areDecisionsStored = false;
  }
}

/** Two glyphs are exchanged together or not at all. @type {(change: Change) => Change[]} */
function withItsPair(change) {
  const [finding, decision] = change;
  if (![decision, decisionOn(finding)].some((it) => it?.choice === "swap")) return [change];
  const other = findingsOn(finding.family, finding.correction?.name ?? "").find((it) => it.correction?.name === finding.name);
  return other ? [[other, decision?.choice === "swap" ? decision : undefined], change] : [change];
}

/** The key of a stored decision. It stays the same when the report is made again. @type {(finding: Finding) => string} */
const keyOf = ({ family, rule, name, problem, byCmap }) => [family.key, rule.id, name ?? problem, byCmap].join("\n");

/** A row finds a glyph by its name and code points, so no other may have both. @type {(finding: Finding) => boolean} */
function hasRowOfItsOwn({ family, name, byCmap, fonts }) {
  return name !== null && indistinguishable(family, name, byCmap).filter((glyph) => overlap(glyph.fonts, fonts)).length === 1;
}

/** Only glyph 0 is `.notdef`, and `fix` sees to that. @type {(finding: Finding) => boolean} */
const canBeRenamed = (finding) =>
  finding.glyph !== 0 && finding.fonts.some((font) => !finding.family.fonts[font].isReadOnly) && hasRowOfItsOwn(finding);

/** Whether a card offers each choice. @type {Record<Choice, (finding: Finding) => boolean>} */
const IS_OFFERED = {
  suggested: (finding) => finding.fixes.some(({ suggestion }) => suggestion && !spellingError(suggestion)) && canBeRenamed(finding),
  typed: canBeRenamed,
  cmap: (finding) =>
    finding.correction?.name === null && (canBeRenamed(finding) || (isInSource(finding) && hasRowOfItsOwn(finding))),
  swap: (finding) => !spellingError(finding.correction?.name ?? "") && !spellingError(finding.name ?? "") && canBeRenamed(finding),
  accept: () => true,
};

/** What is chosen on a card, even if it cannot be saved. @type {(finding: Finding) => Decision | undefined} */
function decisionOn(finding) {
  const decision = decisions.size ? decisions.get(keyOf(finding)) : undefined;
  return decision && IS_OFFERED[decision.choice]?.(finding) ? decision : undefined;
}

/** What the card's field for code points holds. @type {(finding: Finding, decision: Decision | undefined) => string} */
const codePointsTyped = (finding, decision) => decision?.codePoints ?? (codePoints(finding.correction?.codePoints ?? []) || "none");
