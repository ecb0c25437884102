// A card's choices: showing them, keeping them in step with the decisions, and reading what was entered.

/** The text field that belongs to a choice. @type {Partial<Record<Choice, string>>} */
const FIELDS = { typed: ".typed", cmap: ".code-points" };

/** @type {(card: HTMLElement, finding: Finding) => void} */
function showChoices(card, finding) {
  find("legend", card).textContent = `What to do about ${finding.name === null ? "this" : label(finding)}`;
  for (const radio of card.querySelectorAll("input")) {
    if (radio.type === "radio") radio.name = `card ${cards.size}`;
  }
  const suggestions = [...new Set(finding.fixes.flatMap((fix) => fix.suggestion ?? []))];
  const suggested = element("code", inParts(suggestions.length > 1 ? "each font's own" : (suggestions[0] ?? "")), "name");
  const [use, type] = isInSource(finding) ? ["Set its production name to ", "Type another production name"] : ["Use the suggested name ", "Type another"];
  find(".suggested span", card).replaceChildren(use, suggested);
  find("[value=typed] + span", card).textContent = type;
  if (finding.rule.id === "missing-from-cmap") find("[value=cmap] + span", card).textContent = "Add it to the cmap";
  find("[value=swap] + span", card).append(element("code", inParts(finding.correction?.name ?? "")));
  const leftToFix = planner ? ["Fix it automatically"] : ["Leave it to ", element("code", ["fix"])];
  if (!needsDecision(finding)) find(".undecided span", card).replaceChildren(...(finding.builtOnly ? ["Leave it to the next build"] : leftToFix));
  for (const [choice, isOffered] of Object.entries(IS_OFFERED)) {
    if (!isOffered(finding)) find(`[value=${choice}]`, card).closest(".choice")?.remove();
  }
}

/** @type {(card: HTMLElement, finding: Finding) => void} */
function showDecision(card, finding) {
  const [decision, { level, words }, status] = [decisionOn(finding), remarkOn(finding), find(".consequence", card)];
  control(`input[value="${decision?.choice ?? ""}"]`, card).checked = true;
  const texts = { typed: decision?.name, cmap: codePointsTyped(finding, decision) };
  for (const [choice, text] of Object.entries(texts)) {
    const [field, isChosen] = [control(FIELDS[/** @type {Choice} */ (choice)] ?? "", card), decision?.choice === choice];
    if (!field) continue;
    if (isChosen && field.value.trim() !== text) field.value = text ?? "";
    field.setAttribute("aria-invalid", String(isChosen && level === "error"));
    // Tab goes from card to card. A field is reached through its choice.
    field.tabIndex = isChosen ? 0 : -1;
    field.hidden = choice === "cmap" && !isChosen;
  }
  if (status.textContent !== words) status.replaceChildren(...sentence(words));
  status.className = `consequence ${level}`;
  card.classList.toggle("decided", isDecided(finding));
  find(".outcome", card).replaceChildren(...(planner?.outcomeOf(finding) ?? []));
}

/** Takes the decision that a card's controls show, after one of them was used. @type {(used: HTMLInputElement) => void} */
function readDecision(used) {
  const card = /** @type {HTMLElement} */ (used.closest(".finding"));
  const [finding, choice] = [cards.get(card), /** @type {Choice | ""} */ (control("[type=radio]", used.closest(".choice") ?? card).value)];
  if (!finding) return;
  const field = choice && FIELDS[choice] ? control(FIELDS[choice], card) : null;
  const typed = choice === "typed" ? { name: field?.value.trim() } : field === used ? { codePoints: field.value.trim() } : {};
  decide([[finding, choice ? { choice, ...typed } : undefined]]);
  decisionsChanged([finding.family]);
  if (choice === "typed" && field !== used) field?.focus();
}

/** Escape and Enter go from a field back to its choice, where the shortcuts and the arrow keys work. @type {(event: KeyboardEvent) => void} */
function leaveField({ key, target }) {
  const choice = target instanceof HTMLInputElement && target.type === "text" ? target.closest(".choice") : null;
  if (choice && ["Escape", "Enter"].includes(key)) control("[type=radio]:checked", choice.closest(".finding") ?? choice).focus();
}

/** The choices for all of a rule's cards, the latest last. @type {{before: Change[], decision: Decision | undefined, words: string}[]} */
const undoable = [];

/** Whether a choice for all applies to a card. It takes a glyph off the cmap only where the font shows that to be wrong. */
/** @type {(finding: Finding, choice: Choice | "") => boolean} */
function takesChoiceForAll(finding, choice) {
  const isUnfounded = choice === "cmap" && !finding.correction?.codePoints.length && finding.verdict?.[0] !== "cmap";
  return !choice || (IS_OFFERED[choice](finding) && !isUnfounded);
}

/** @type {(findings: Finding[], choice: Choice | "") => void} */
function decideAll(findings, choice) {
  const decision = choice ? { choice } : undefined;
  const offered = findings.filter((finding) => takesChoiceForAll(finding, choice));
  /** @type {Change[]} */
  const before = offered.filter((it) => decisionOn(it)?.choice !== decision?.choice).map((it) => [it, decisionOn(it)]);
  const [replaced, skipped] = [before.filter(([, earlier]) => earlier).length, findings.length - offered.length];
  const words = [
    `${choice ? "Decided" : "Cleared"} ${count(before.length, "card")}`,
    choice && replaced && `replacing ${count(replaced, "earlier decision")}`,
    skipped && `but not the ${skipped.toLocaleString("en")} that it does not fit`,
  ];
  if (before.length) undoable.push({ before, decision, words: `${words.filter(Boolean).join(", ")}.` });
  decide(before.map(([finding]) => [finding, decision]));
  decisionsChanged([findings[0].family]);
}

/** A card that has been changed since keeps its newer decision. @type {() => void} */
function undo() {
  const { before, decision } = undoable.pop() ?? { before: [] };
  decide(before.filter(([finding]) => JSON.stringify(decisionOn(finding)) === JSON.stringify(decision)));
  decisionsChanged([...new Set(before.map(([finding]) => finding.family))]);
}
