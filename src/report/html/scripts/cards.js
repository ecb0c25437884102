// Builds a finding's card, and keeps its choices in step with the decisions.

const MOST_WORDS = 12;
/** The cards on view. @type {Map<HTMLElement, Finding>} */
const cards = new Map();

/** @type {(finding: Finding) => string} */
const label = ({ name, workingName }) => (name || "(no name)") + (workingName && workingName !== name ? ` (${workingName})` : "");

/** @type {(family: Family, index: number | null, className: string, title: string) => HTMLElement} */
function drawn(family, index, className, title) {
  if (index === null) return element("span", ["cannot be drawn"], `${className} blank`);
  const svg = fromTemplate("#drawing");
  svg.setAttribute("class", className);
  svg.setAttribute("aria-label", title);
  family.drawings().then((drawings) => {
    const [[left, top, width, height], path, pictures] = drawings[index];
    if (!path && !pictures.length) return svg.replaceWith(element("span", ["no outline"], `${className} blank`));
    svg.setAttribute("viewBox", `${left} ${top} ${width} ${height}`);
    svg.classList.toggle("colour", pictures.length > 0);
    find("path", svg).setAttribute("d", path);
    Object.entries({ x1: left, x2: left + width }).forEach(([end, x]) => find("line", svg).setAttribute(end, String(x)));
    for (const { url, frame } of pictures) {
      const image = svg.appendChild(document.createElementNS(svg.namespaceURI, "image"));
      image.setAttribute("href", url);
      ["x", "y", "width", "height"].forEach((side, at) => image.setAttribute(side, String(frame[at])));
    }
  });
  return svg;
}

/** @type {(cell: HTMLElement, values: number[], family: Family, separator: string, nothing: string) => void} */
function showCharacters(cell, values, family, separator, nothing) {
  const tile = find(".tile", cell);
  const text = String.fromCodePoint(...values.slice(0, separator === " + " ? 8 : 1));
  const isVisible = /[^\p{C}\p{Z}]/u.test(text);
  // A combining mark needs something to sit on.
  tile.textContent = isVisible ? text.replace(/^\p{M}/u, "\u25CC$&") : values.length ? "no shape" : "none";
  tile.classList.toggle("blank", !isVisible);
  tile.classList.toggle("several", isVisible && [...text].length > 2);
  const names = values.slice(0, 3).map((value) => family.characterNames[value].replace(/^<(.*)-\w+>$/, "$1").toLowerCase());
  find(".character", cell).textContent = names.join(separator) + (values.length > 3 ? " \u2026" : "") || nothing;
  find("small", cell).textContent = codePoints(values.slice(0, 8));
}

/** @type {(card: HTMLElement, finding: Finding) => void} */
function showEvidence(card, finding) {
  const { family, madeFrom } = finding;
  find(".drawn", card).prepend(drawn(family, finding.drawing, "tile own", `The glyph ${label(finding)}`));
  find(".drawn small", card).textContent = `#${finding.glyph}${family.fonts.length > 1 ? ` in ${family.labels[finding.font]}` : ""}`;
  if (isInSource(finding)) find(".by-name h4", card).textContent = "Its production name says";
  showCharacters(find(".by-name", card), finding.byName, family, " + ", "Nothing");
  showCharacters(find(".by-cmap", card), finding.byCmap, family, ", ", "Not mapped");
  find(".by-cmap", card).hidden = madeFrom !== null && !finding.byCmap.length;
  find(".made-from", card).hidden = !madeFrom;
  if (!madeFrom) return;
  find(".made-from h4", card).prepend(element("code", [madeFrom[0]]));
  const inputs = madeFrom[1].map(([name, drawing]) => element("figure", [drawn(family, drawing, "tile own", name), element("code", inParts(name))]));
  find(".made-from .inputs", card).append(...inputs);
}

/** @type {(finding: Finding) => (Node | string)[]} */
function verdictOn({ verdict, rule, fixes }) {
  if (verdict) return [element("strong", [`The ${verdict[0]} is wrong:`]), ` ${verdict[1]}.`];
  const isDispute = ["cmap-mismatch", "encoded-variant"].includes(rule.id);
  return isDispute && !fixes[0].fixable ? [element("strong", ["The font does not show which side is wrong."]), " Judge by the glyph."] : [];
}

/** @type {(finding: Finding) => (Node | string)[]} */
function messageOn(finding) {
  const { name, problem, fixes: [first, ...others], fileAndLine } = finding;
  const isOffered = first.fixable || IS_OFFERED.suggested(finding);
  const start = name === null ? problem[0].toUpperCase() + problem.slice(1) : `It ${problem}`;
  // The verdict has a line of its own, and a plain rename is among the choices.
  const withoutVerdict = first.advice.replace(/; the (name|cmap) is wrong: .*/, "");
  const isPlainRename = !others.length && /^(rename|set its production name) to [^ ,;]+$/.test(withoutVerdict);
  const advice = isPlainRename && isOffered ? "" : withoutVerdict;
  const exceptions = others.slice(0, 3).map((fix) => ` But ${fix.whichFonts}: ${fix.advice}.`);
  return [...prose(`${start}${advice && `; ${advice}`}.${exceptions.join("")}`), ...(fileAndLine ? [" ", element("code", inParts(fileAndLine))] : [])];
}

/** @type {(card: HTMLElement, finding: Finding) => void} */
function showChoices(card, finding) {
  const suggestions = [...new Set(finding.fixes.flatMap((fix) => fix.suggestion ?? []))];
  const suggested = () => element("code", inParts(suggestions.length > 1 ? "each font's own" : suggestions[0]), "name");
  find("legend", card).textContent = `What to do about ${finding.name === null ? "this" : label(finding)}`;
  for (const radio of card.querySelectorAll("input")) {
    if (radio.type !== "radio") continue;
    radio.name = `card ${cards.size}`;
    if (radio.value && !IS_OFFERED[/** @type {Choice} */ (radio.value)](finding)) radio.closest("label")?.remove();
  }
  if (!IS_OFFERED.typed(finding)) find(".typed", card).remove();
  const [use, type, renames] = isInSource(finding)
    ? ["Set its production name to ", "Type another production name", " sets its production name to "]
    : ["Use the suggested name ", "Type another", " renames it "];
  if (IS_OFFERED.suggested(finding)) find(".suggested span", card).replaceChildren(use, suggested());
  if (IS_OFFERED.typed(finding)) find("[value=typed] + span", card).textContent = type;
  const leftToFix = [element("code", ["fix"]), ...(suggestions.length ? [renames, suggested()] : [" repairs it"])];
  if (!needsDecision(finding)) find(".undecided span", card).replaceChildren(...(finding.builtOnly ? ["Leave it to the next build"] : leftToFix));
}

/** @type {(finding: Finding) => HTMLElement} */
function cardFor(finding) {
  const card = fromTemplate("#finding");
  if (finding.name === null) card.querySelectorAll(".name, .evidence").forEach((part) => part.remove());
  else {
    find(".glyph .name", card).append(...inParts(label(finding)));
    showEvidence(card, finding);
  }
  find(".where", card).textContent = finding.whichFonts;
  find(".where", card).title = finding.fonts.map((font) => finding.family.labels[font]).join(", ");
  find(".where", card).classList.toggle("rare", 2 * finding.fonts.length <= finding.family.fonts.length);
  find(".verdict", card).append(...verdictOn(finding));
  find(".message", card).append(...messageOn(finding));
  showChoices(card, finding);
  cards.set(card, finding);
  showDecision(card, finding);
  return card;
}

/** The line under the choices. @type {(finding: Finding, decision: Decision | undefined) => [className: string, words: string]} */
function consequence(finding, decision) {
  const why = decision && planFor(finding.family).obstacles.get(finding);
  if (why) return ["error", why];
  if (decision?.choice === "cmap") return ["", `To do in the source: ${cmapCorrection(finding)}.`];
  if (decision?.choice !== "typed") return ["", ""];
  const { isSound, words } = judgeMeaning(decision.name ?? "", finding);
  return [isSound ? "good" : "warning", words];
}

/** @type {(card: HTMLElement, finding: Finding) => void} */
function showDecision(card, finding) {
  const decision = decisionOn(finding);
  const [[className, words], field, status] = [consequence(finding, decision), control(".typed", card), find(".consequence", card)];
  control(`input[value="${decision?.choice ?? ""}"]`, card).checked = true;
  if (field && decision?.choice === "typed" && field.value.trim() !== decision.name) field.value = decision.name ?? "";
  field?.setAttribute("aria-invalid", String(decision?.choice === "typed" && className === "error"));
  if (status.textContent !== words) status.replaceChildren(...sentence(words));
  status.className = `consequence ${className}`;
  card.classList.toggle("decided", Boolean(decision) && className !== "error");
}

/** Takes the decision that a card's controls show, after one of them was used. @type {(used: HTMLInputElement) => void} */
function readDecision(used) {
  const card = /** @type {HTMLElement} */ (used.closest(".finding"));
  const [finding, choice] = [cards.get(card), /** @type {Choice | ""} */ (used.type === "radio" ? used.value : "typed")];
  const name = choice === "typed" ? control(".typed", card).value.trim() : undefined;
  if (finding) decide(finding, choice ? { choice, name } : undefined);
}

/** The panel of words that are copied wrong. @type {(family: Family) => HTMLElement} */
function wordsOf(family) {
  const panel = fromTemplate("#words");
  /** @type {(what: string, text: string) => HTMLElement} */
  const labelled = (what, text) => element("span", [element("small", [what]), text ? element("bdi", [text]) : element("em", ["nothing"])]);
  const findings = groupBy(family.findings, (finding) => finding.name);
  const words = family.words.flatMap((word) => (findings.get(word.name) ?? []).slice(0, 1).map((finding) => ({ ...word, finding })));
  words.sort((a, b) => a.finding.fonts.length - b.finding.fonts.length);
  for (const { name, typed, copied, drawing, finding: { whichFonts } } of words.slice(0, MOST_WORDS)) {
    const [typedAs, copiedAs] = [typed, copied].map((text) => codePoints(valuesOf(text)) || "nothing");
    const pair = element("div", [labelled("Typed", typed), labelled("Copied", copied)], "pair");
    const cause = element("small", [element("code", inParts(name)), whichFonts && `, ${whichFonts}`]);
    const word = element("li", [drawn(family, drawing, "word", `${typed}, as the font sets it`), pair, cause]);
    word.title = `Typed ${typedAs}; copied ${copiedAs}`;
    find("ul", panel).append(word);
  }
  return panel;
}
