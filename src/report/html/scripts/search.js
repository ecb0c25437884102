// Which findings the filters let through, and in what order.

/** How well a finding answers a search, from best to worst. */
const RANKS = { exact: 0, otherCase: 1, wordOfName: 2, inName: 3, elsewhere: 4 };

/** @type {(finding: Finding) => string} */
function searchText(finding) {
  const values = [...finding.byName, ...finding.byCmap];
  const characters = `${values.map((value) => String.fromCodePoint(value)).join(" ")} ${codePoints(values)}`;
  return `${label(finding)} ${characters} ${finding.problem} ${finding.fixes[0].advice} ${finding.rule.id}`.toLowerCase();
}

/** For `mu`: the glyph `mu`, then `Mu`, then `mu.sc` and `mu-greek`, then `muscle`, and last all that mention "must". */
/** @type {(finding: Finding, typed: string) => number} */
function rankOf({ name, workingName, byCmap }, typed) {
  const [ownNames, query] = [[name ?? [], workingName ?? []].flat(), typed.toLowerCase()];
  const spellings = [...ownNames, ...byCmap.flatMap((value) => [String.fromCodePoint(value), codePoints([value])])];
  if (spellings.includes(typed)) return RANKS.exact;
  if (spellings.some((it) => it.toLowerCase() === query)) return RANKS.otherCase;
  const names = ownNames.map((it) => it.toLowerCase());
  if (names.some((it) => it.split(/[._-]/).includes(query))) return RANKS.wordOfName;
  return names.some((it) => it.includes(query)) ? RANKS.inName : RANKS.elsewhere;
}

/** The cards under one heading have the same key. @type {(finding: Finding) => string} */
const groupKey = (finding) => `${finding.rank} ${finding.family.index} ${finding.rule.id} ${finding.severity} ${finding.cause}`;

/** A search, a rule or the undecided were asked for, so nothing is summed up. @type {() => boolean} */
const listsEverything = () => Boolean(control("#search").value || control("#rule").value || control("#undecided").checked);

/** Sets each one's `rank`. A note is found by its exact name even while notes are hidden. @type {() => Finding[]} */
function filteredFindings() {
  const query = control("#search").value.trim();
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const [family, font] = control("#font").value.split(" ").filter(Boolean).map(Number);
  const [rule, onlyUndecided] = [control("#rule").value, control("#undecided").checked];
  const levels = SEVERITIES.filter((severity) => control(`#${severity}`).checked);
  const found = report.findings.filter(
    (finding) =>
      (family === undefined || finding.family.index === family) &&
      (font === undefined || finding.fonts.includes(font)) &&
      (!rule || finding.rule.id === rule) &&
      (!onlyUndecided || (needsDecision(finding) && !isDecided(finding))) &&
      words.every((word) => (finding.searchText ??= searchText(finding)).includes(word)),
  );
  found.forEach((finding) => (finding.rank = query ? rankOf(finding, query) : RANKS.elsewhere));
  return found.filter((finding) => levels.includes(finding.severity) || finding.rank === RANKS.exact).sort((a, b) => a.rank - b.rank);
}
