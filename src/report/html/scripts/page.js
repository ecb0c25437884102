// The filters, the list of cards and the keyboard shortcuts. Its last line starts the page.

const PAGE_SIZE = 100;
/** How many cards of a rule stand for the rest, where all have one cause. */
const EXAMPLES = 2;
/** All findings, with the families that have the worst first. @type {Finding[]} */
let allFindings = [];
/** Those that pass the filters. @type {Finding[]} */
let matches = [];
/** Those of them that get a card. @type {Finding[]} */
let listed = [];
let shown = 0;

/** @type {(family: Family) => number} */
const worst = (family) => family.findings.reduce((rank, it) => Math.min(rank, SEVERITIES.indexOf(it.severity)), SEVERITIES.length);
/** @type {(finding: Finding) => string} */
const groupKey = (finding) => `${finding.family.index} ${finding.rule.id} ${finding.severity} ${finding.cause}`;

/** A search, a rule or the undecided were asked for, so nothing is summed up. @type {() => boolean} */
const listsEverything = () => Boolean(control("#search").value || control("#rule").value || control("#undecided").checked);

/** @type {() => void} */
function showProgress() {
  const undecided = allFindings.filter((finding) => finding.severity !== "note" && needsDecision(finding) && !decisionOn(finding));
  const made = allFindings.filter(decisionOn).length;
  const left = undecided.length ? `${count(undecided.length, "finding")} still ${undecided.length === 1 ? "needs" : "need"} a person` : "No error or warning needs a person";
  find("#progress").textContent = `${made ? `${count(made, "decision")}. ` : ""}${left}.`;
}

/** @type {() => void} */
function decisionsChanged() {
  cards.forEach((finding, card) => showDecision(card, finding));
  showProgress();
  find("#unstored").hidden = storeDecisions();
}

/** A rule's heading, with buttons for all of its cards that the filters let through. @type {(first: Finding) => HTMLElement} */
function groupFor(first) {
  const group = fromTemplate("#group");
  const all = matches.filter((finding) => finding.family === first.family && finding.rule === first.rule && groupKey(finding) === groupKey(first));
  find(".badge", group).textContent = first.severity;
  find(".badge", group).classList.add(first.severity);
  find(".summary", group).append(...prose(first.rule.summary));
  find(".rule", group).textContent = first.rule.id;
  find(".why", group).append(...prose(first.rule.why));
  find(".for-all", group).hidden = all.length < 2;
  find(".for-all span", group).textContent = all.length === 2 ? "For both:" : `For all ${all.length.toLocaleString("en")}:`;
  const showAll = find(".show-all", group);
  showAll.hidden = !first.isSummedUp || listsEverything() || all.length <= EXAMPLES;
  find("span", showAll).textContent = `Here are ${EXAMPLES} of ${count(all.length, "name")}.`;
  find("button", showAll).addEventListener("click", () => {
    control("#rule").value = first.rule.id;
    if (!control("#font").value && families.length > 1) control("#font").value = String(first.family.index);
    applyFilters();
    find("#findings").scrollIntoView();
  });
  for (const button of find(".for-all", group).querySelectorAll("button")) {
    const choice = /** @type {Choice | ""} */ (button.value);
    button.hidden = choice !== "" && !all.some(IS_OFFERED[choice]);
    button.addEventListener("click", () => {
      all.forEach((finding) => decide(finding, choice ? { choice } : undefined));
      decisionsChanged();
    });
  }
  return group;
}

/** @type {(family: Family) => HTMLElement[]} */
function headingFor(family) {
  const about = family.fonts.length > 1 ? `${countFiles(family.fonts)}. One choice holds for all that have the finding.` : "";
  const showsWords = family.words.length && !control("#search").value && !control("#rule").value;
  return [element("h2", [...sentence(familyTitle(family)), element("small", [about])]), ...(showsWords ? [wordsOf(family)] : [])];
}

/** Returns the first card that it added. @type {() => HTMLElement | undefined} */
function showMore() {
  const list = find("#list");
  const added = listed.slice(shown, shown + PAGE_SIZE).map((finding) => {
    const previous = listed[shown++ - 1];
    if (previous?.family !== finding.family) list.append(...headingFor(finding.family));
    const isSamePart = previous?.family === finding.family && previous.cause === finding.cause;
    if (finding.cause && !isSamePart) list.append(element("p", [finding.cause], "cause"));
    if (!previous || groupKey(previous) !== groupKey(finding)) list.append(groupFor(finding));
    return list.lastElementChild?.appendChild(cardFor(finding));
  });
  const hidden = allFindings.length - matches.length;
  const total = shown < matches.length ? `${listed.length < matches.length ? "Showing" : "The first"} ${shown.toLocaleString("en")} of ` : "";
  find("#status").textContent =
    `${total}${count(matches.length, "finding")}.${hidden ? ` The filters hide ${hidden.toLocaleString("en")} more.` : ""}`;
  find("#more").hidden = shown === listed.length;
  return added[0];
}

/** @type {(finding: Finding) => string} */
function searchText(finding) {
  const values = [...finding.byName, ...finding.byCmap];
  const characters = `${values.map((value) => String.fromCodePoint(value)).join(" ")} ${codePoints(values)}`;
  return `${label(finding)} ${characters} ${finding.problem} ${finding.fixes[0].advice} ${finding.rule.id}`.toLowerCase();
}

/** @type {() => void} */
function applyFilters() {
  const words = control("#search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const [family, font] = control("#font").value.split(" ").filter(Boolean).map(Number);
  const [rule, onlyUndecided] = [control("#rule").value, control("#undecided").checked];
  const levels = SEVERITIES.filter((severity) => control(`#${severity}`).checked);
  matches = allFindings.filter(
    (finding) =>
      levels.includes(finding.severity) &&
      (family === undefined || finding.family.index === family) &&
      (font === undefined || finding.fonts.includes(font)) &&
      (!rule || finding.rule.id === rule) &&
      (!onlyUndecided || (needsDecision(finding) && !decisionOn(finding))) &&
      words.every((word) => (finding.searchText ??= searchText(finding)).includes(word)),
  );
  /** @type {(group: Finding[]) => Finding[]} */
  const examples = (group) => (group[0].isSummedUp ? group.slice(0, EXAMPLES) : group);
  listed = listsEverything() ? matches : [...groupBy(matches, groupKey).values()].flatMap(examples);
  shown = 0;
  cards.clear();
  find("#list").replaceChildren();
  showMore();
}

/** @type {(isDark: boolean) => void} */
function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  find("#theme").textContent = isDark ? "Light" : "Dark";
}

/** @type {(step: number) => void} */
function moveToCard(step) {
  const all = [...cards.keys()];
  const next = all.findIndex((card) => card.contains(document.activeElement)) + step;
  const card = next === all.length ? showMore() : all[next];
  card?.scrollIntoView({ block: "center" });
  if (card) control("input:checked", card).focus();
}

/** @type {(event: KeyboardEvent) => void} */
function takeShortcut(event) {
  const isBusy = event.target instanceof Element && event.target.closest("select, dialog, [type=text], [type=search]");
  /** @type {Record<string, (() => void) | undefined>} */
  const shortcuts = { "/": () => control("#search").focus(), j: () => moveToCard(1), k: () => moveToCard(-1) };
  const shortcut = isBusy || event.ctrlKey || event.metaKey || event.altKey ? undefined : shortcuts[event.key];
  if (shortcut) event.preventDefault();
  shortcut?.();
}

/** @type {() => void} */
function listen() {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  setTheme(prefersDark.matches);
  prefersDark.addEventListener("change", () => setTheme(prefersDark.matches));
  find("#theme").addEventListener("click", () => setTheme(document.documentElement.dataset.theme !== "dark"));
  find("#more").addEventListener("click", () => showMore()?.focus());
  find("#save").addEventListener("click", showSaving);
  find("#filters").addEventListener("input", (event) => {
    // Picking a rule whose level is filtered out would show nothing.
    const picked = event.target === control("#rule") ? allFindings.filter((it) => it.rule.id === control("#rule").value) : [];
    new Set(picked.map((it) => it.severity)).forEach((severity) => (control(`#${severity}`).checked = true));
    applyFilters();
  });
  find("#list").addEventListener("input", (event) => {
    readDecision(/** @type {HTMLInputElement} */ (event.target));
    decisionsChanged();
  });
  document.addEventListener("keydown", takeShortcut);
}

/** @type {() => Promise<void>} */
async function start() {
  listen();
  for (const holder of document.querySelectorAll("script.family")) families.push(await readFamily(holder, families.length));
  const worstFirst = [...families].sort((a, b) => worst(a) - worst(b));
  // A rule's cards stay together, where the rarest of them would be.
  allFindings = [...groupBy(worstFirst.flatMap((family) => family.findings), groupKey).values()].flat();
  showHeader();
  showOverview(worstFirst);
  applyFilters();
  showProgress();
}

start();
