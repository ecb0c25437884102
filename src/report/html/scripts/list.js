// The list of cards, under the headings of their families and rules.

const PAGE_SIZE = 100;
/** How many cards of a rule stand for the rest, where all have one cause. */
const EXAMPLES = 2;
/** The findings that pass the filters, by `groupKey`. @type {Map<string, Finding[]>} */
let groups = new Map();
/** Those of them that get a card. @type {Finding[]} */
let listed = [];
let shown = 0;

/** A rule's heading, with buttons for all of its cards that the filters let through. @type {(first: Finding) => HTMLElement} */
function groupFor(first) {
  const group = fromTemplate("#group");
  const all = groups.get(groupKey(first)) ?? [];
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
    if (!control("#font").value && report.families.length > 1) control("#font").value = String(first.family.index);
    applyFilters();
    find("#findings").scrollIntoView();
  });
  for (const button of find(".for-all", group).querySelectorAll("button")) {
    const choice = /** @type {Choice | ""} */ (button.value);
    button.hidden = !all.some((finding) => takesChoiceForAll(finding, choice));
    if (choice === "cmap" && first.rule.id === "missing-from-cmap") button.textContent = "Add them to the cmap";
    button.addEventListener("click", () => decideAll(all, choice));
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
  const matches = [...groups.values()].reduce((sum, group) => sum + group.length, 0);
  const hidden = report.findings.length - matches;
  const total = shown < matches ? `${listed.length < matches ? "Showing" : "The first"} ${shown.toLocaleString("en")} of ` : "";
  find("#status").textContent =
    `${total}${count(matches, "finding")}.${hidden ? ` The filters hide ${hidden.toLocaleString("en")} more.` : ""}`;
  find("#more").hidden = shown === listed.length;
  return added[0];
}

/** @type {() => void} */
function applyFilters() {
  groups = groupBy(filteredFindings(), groupKey);
  listed = [...groups.values()].flatMap((group) => (group[0].isSummedUp && !listsEverything() ? group.slice(0, EXAMPLES) : group));
  shown = 0;
  cards.clear();
  find("#list").replaceChildren();
  showMore();
}

/** @type {(step: number) => void} */
function moveToCard(step) {
  const all = [...cards.keys()];
  const next = all.findIndex((card) => card.contains(document.activeElement)) + step;
  const card = next === all.length ? showMore() : all[next];
  card?.scrollIntoView({ block: "center" });
  if (card) control("input:checked", card).focus();
}
