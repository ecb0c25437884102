// Starts the page, and handles what concerns all of it: the count of decisions, the theme and the keyboard.

/** Shows the decisions again on the cards, and their count in the bar. @type {() => void} */
function showDecisions() {
  cards.forEach((finding, card) => showDecision(card, finding));
  const chosen = report.findings.filter(decisionOn);
  const decided = new Set(chosen.filter(isDecided));
  const undecided = report.findings.filter((it) => it.severity !== "note" && needsDecision(it) && !decided.has(it)).length;
  const sentences = [
    decided.size && `${count(decided.size, "decision")}.`,
    chosen.length > decided.size && `${count(chosen.length - decided.size, "choice")} cannot be carried out.`,
    undecided ? `${count(undecided, "finding")} still ${undecided === 1 ? "needs" : "need"} a person.` : "No error or warning needs a person.",
  ];
  find("#progress").textContent = sentences.filter(Boolean).join(" ");
  find("#unstored").hidden = areDecisionsStored;
  find("#undoing").hidden = !undoable.length;
  find("#undoing span").textContent = undoable.at(-1)?.words ?? "";
}

/** @type {(families: Family[]) => void} */
function decisionsChanged(families) {
  claimsByFamily.clear();
  planner?.replan(families);
  showDecisions();
}

/** @type {(isDark: boolean) => void} */
function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  find("#theme").textContent = isDark ? "Light" : "Dark";
}

/** @type {(event: KeyboardEvent) => void} */
function takeShortcut(event) {
  const isBusy = event.target instanceof Element && event.target.closest("select, dialog, textarea, [type=text], [type=search]");
  /** @type {Record<string, (() => void) | undefined>} */
  const shortcuts = { "/": () => control("#search").focus(), j: () => moveToCard(1), k: () => moveToCard(-1), s: showSaving, u: undo };
  const shortcut = isBusy || !cards.size || event.ctrlKey || event.metaKey || event.altKey ? undefined : shortcuts[event.key];
  if (shortcut) event.preventDefault();
  shortcut?.();
}

/** @type {() => void} */
function startPage() {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  setTheme(prefersDark.matches);
  prefersDark.addEventListener("change", () => setTheme(prefersDark.matches));
  find("#theme").addEventListener("click", () => setTheme(document.documentElement.dataset.theme !== "dark"));
  find("#more").addEventListener("click", () => showMore()?.focus());
  find("#save").addEventListener("click", showSaving);
  find("#undo").addEventListener("click", undo);
  find("#filters").addEventListener("input", (event) => {
    // Picking a rule whose level is filtered out would show nothing.
    const picked = event.target === control("#rule") ? report.findings.filter((it) => it.rule.id === control("#rule").value) : [];
    new Set(picked.map((it) => it.severity)).forEach((severity) => (control(`#${severity}`).checked = true));
    applyFilters();
  });
  find("#search").addEventListener("keydown", ({ key }) => key === "Enter" && moveToCard(1));
  find("#list").addEventListener("input", (event) => readDecision(/** @type {HTMLInputElement} */ (event.target)));
  find("#list").addEventListener("keydown", leaveField);
  document.addEventListener("keydown", takeShortcut);
  addEventListener("storage", ({ key }) => {
    if (key !== STORE && key !== null) return;
    reloadDecisions();
    if (report) decisionsChanged(report.families);
  });
}

/** Shows the report whose data is in `page`, in place of any other. @type {(page: ParentNode) => Promise<void>} */
async function showReport(page) {
  report = await readReport(page);
  undoable.length = 0;
  showHeader();
  showOverview();
  applyFilters();
  decisionsChanged(report.families);
}
