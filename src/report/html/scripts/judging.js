// Says whether what was entered on a card can be saved. It predicts no name: only the planner knows those.

/** @typedef {{level: "" | "good" | "warning" | "error", words: string}} Remark A decision with an error is not saved. */
/**
 * The real planner, where the page has one.
 * @typedef {object} Planner
 * @property {(families: Family[]) => void} replan
 * @property {(finding: Finding) => string | undefined} refusalOf
 * @property {(finding: Finding) => (Node | string)[]} outcomeOf What the glyph will be called.
 */

/** @type {Planner | null} */
let planner = null;
/** For each family, the cards that ask for each name and each code point. @type {Map<Family, Map<string | number, Claim[]>>} */
const claimsByFamily = new Map();
/** @typedef {{finding: Finding, fonts: number[]}} Claim */

/** Why the text in a card's field is no name, or no code points. @type {(finding: Finding, decision: Decision) => string | null} */
function faultInTyping(finding, decision) {
  if (decision.choice === "typed") return spellingError(decision.name ?? "") ?? (decision.name === finding.name ? "That is its name now." : null);
  const isUnread = decision.choice === "cmap" && !parseCodePoints(codePointsTyped(finding, decision));
  return isUnread ? "Type code points such as U+0394, or the character itself, or “none”." : null;
}

/** @type {(finding: Finding) => WishInFonts[]} */
function wellTypedWishes(finding) {
  const decision = decisionOn(finding);
  return decision && !faultInTyping(finding, decision) ? wishesOf(finding, decision) : [];
}

/** @type {(wish: Wish) => (string | number)[]} */
const askedFor = ({ name, codePoints }) => [...(name ? [name] : []), ...(codePoints ?? [])];

/** @type {(family: Family) => Map<string | number, Claim[]>} */
function claimsIn(family) {
  const known = claimsByFamily.get(family);
  if (known) return known;
  const claimsOf = (/** @type {Finding} */ finding) =>
    wellTypedWishes(finding).flatMap((wish) => askedFor(wish).map((wanted) => ({ wanted, finding, fonts: wish.fonts })));
  const claims = groupBy(family.findings.flatMap(claimsOf), (claim) => claim.wanted);
  claimsByFamily.set(family, claims);
  return claims;
}

/** The cards about the same glyph in any of these fonts. @type {(family: Family, glyph: Glyph) => Finding[]} */
const cardsAbout = (family, { name, byCmap, fonts }) =>
  findingsOn(family, name).filter((other) => areEqual(other.byCmap, byCmap) && overlap(other.fonts, fonts));

/** One glyph has one row, so of two cards that ask different things for it the first counts. @type {(finding: Finding) => string | null} */
function contradiction(finding) {
  const cards = cardsAbout(finding.family, { ...finding, name: finding.name ?? "" });
  for (const other of cards.slice(0, Math.max(0, cards.indexOf(finding))).flatMap(wellTypedWishes)) {
    for (const own of wellTypedWishes(finding).filter((wish) => overlap(wish.fonts, other.fonts))) {
      if (own.name && other.name && own.name !== other.name) return `Another card renames this glyph to ${other.name}.`;
      if (own.codePoints && other.codePoints && !areEqual(own.codePoints, other.codePoints)) return "Another card gives this glyph other code points.";
    }
  }
  return null;
}

/** Whether another glyph has, or is to get, a name or a code point. @type {(finding: Finding, wanted: string | number, fonts: number[]) => string | null} */
function clash(finding, wanted, fonts) {
  const { family } = finding;
  const [isName, shown] = typeof wanted === "string" ? [true, wanted] : [false, codePoints([wanted])];
  const isOther = (/** @type {{name: string | null, byCmap: number[]}} */ glyph) => glyph.name !== finding.name || !areEqual(glyph.byCmap, finding.byCmap);
  const rival = claimsIn(family).get(wanted)?.find((claim) => isOther(claim.finding) && overlap(claim.fonts, fonts));
  if (rival) return `${label(rival.finding)} is to get ${shown} too.`;
  const holders = typeof wanted === "string" ? family.glyphsByName().get(wanted) : family.glyphsByCodePoint().get(wanted);
  const writable = fonts.filter((font) => family.fonts[font].isSource || !family.fonts[font].isReadOnly);
  for (const holder of (holders ?? []).filter((glyph) => isOther(glyph) && overlap(glyph.fonts, writable))) {
    const cards = cardsAbout(family, holder);
    if (cards.flatMap(wellTypedWishes).some((wish) => (isName ? wish.name : wish.codePoints))) continue;
    const isLeftToFix = cards.every((card) => !decisionOn(card)) && cards.some((card) => !needsDecision(card));
    const isOwnSuggestion = !cards.length && decisionOn(finding)?.choice === "suggested";
    if (isName && (isLeftToFix || isOwnSuggestion)) continue;
    const has = isName ? `Another glyph is named ${shown}.` : `${holder.name} has ${shown}.`;
    return `${has} ${cards.length ? "Change that one too, or choose" : "Choose"} another.`;
  }
  return null;
}

/** Why a decision cannot be a row of the table at all. @type {(finding: Finding) => string | null} */
function faultInEntry(finding) {
  const decision = decisionOn(finding);
  return decision ? (faultInTyping(finding, decision) ?? contradiction(finding)) : null;
}

/** Why a decision is not saved. @type {(finding: Finding) => string | null} */
function faultIn(finding) {
  if (!decisionOn(finding)) return null;
  const clashes = () => wellTypedWishes(finding).flatMap((wish) => askedFor(wish).map((wanted) => clash(finding, wanted, wish.fonts)));
  return faultInEntry(finding) ?? (planner ? planner.refusalOf(finding) : clashes().find(Boolean)) ?? null;
}

/** @type {(finding: Finding) => boolean} */
const isDecided = (finding) => Boolean(decisionOn(finding)) && !faultIn(finding);

/** The line under a card's choices. @type {(finding: Finding) => Remark} */
function remarkOn(finding) {
  const [decision, fault] = [decisionOn(finding), faultIn(finding)];
  if (fault) return { level: "error", words: fault };
  if (decision?.choice === "typed") return judgeMeaning(decision.name ?? "", finding);
  if (decision?.choice === "cmap") {
    const values = parseCodePoints(codePointsTyped(finding, decision)) ?? [];
    const shown = values.map((value) => withCodePoints([value])).join(" and ");
    return { level: "", words: values.length ? `Typing ${shown} will give this glyph.` : "No typed character will give this glyph directly." };
  }
  const others = decision || finding.name === null ? [] : cardsAbout(finding.family, { ...finding, name: finding.name });
  const other = others.filter(isDecided).flatMap(wellTypedWishes).find((wish) => wish.name || wish.accept);
  return { level: "", words: !other ? "" : other.name ? `Another card renames it to ${other.name}.` : "Its name stays, as another card accepts it." };
}
