// Builds a finding's card, and the panel of words that copy wrong.

const MOST_WORDS = 12;
/** The cards on view. @type {Map<HTMLElement, Finding>} */
const cards = new Map();

/** @type {(finding: Finding) => string} */
const label = ({ name, workingName }) => (name || "(no name)") + (workingName && workingName !== name ? ` (${workingName})` : "");

/** A lone mark gets a dotted circle to sit on. @type {(family: Family, index: number | null, className: string, title: string, text?: string) => HTMLElement} */
function drawn(family, index, className, title, text = "") {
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
    if (/^\p{Mn}+$/u.test(text)) find("circle", svg).setAttribute("cx", String(left + width / 2));
    else find("circle", svg).remove();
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
  tile.textContent = isVisible ? onDottedCircle(text) : values.length ? "no shape" : "none";
  tile.classList.toggle("blank", !isVisible);
  tile.classList.toggle("several", isVisible && [...text].length > 2);
  const names = values.slice(0, 3).map((value) => family.characterNames[value].replace(/^<(.*)-\w+>$/, "$1").toLowerCase());
  find(".character", cell).textContent = names.join(separator) + (values.length > 3 ? " \u2026" : "") || nothing;
  find("small", cell).textContent = codePoints(values.slice(0, 8));
}

/** @type {(card: HTMLElement, finding: Finding) => void} */
function showEvidence(card, finding) {
  const { family, madeFrom } = finding;
  const text = String.fromCodePoint(...(finding.byCmap.length ? finding.byCmap : finding.byName));
  find(".drawn", card).prepend(drawn(family, finding.drawing, "tile own", `The glyph ${label(finding)}`, text));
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
  const start = name === null ? capitalised(problem) : `It ${problem}`;
  // The verdict has a line of its own, and a plain rename is among the choices.
  const withoutVerdict = first.advice.replace(/; the (name|cmap) is wrong: .*/, "");
  const isPlainRename = !others.length && /^(rename|set its production name) to [^ ,;]+$/.test(withoutVerdict);
  // The choices also take the place of a command that corrects the cmap.
  const isCommand = /`(glyphlint )?encode/.test(withoutVerdict) && (IS_OFFERED.cmap(finding) || IS_OFFERED.swap(finding));
  const advice = isCommand || (isPlainRename && IS_OFFERED.suggested(finding)) ? "" : withoutVerdict;
  const exceptions = others.slice(0, 3).map((fix) => ` But ${fix.whichFonts}: ${fix.advice}.`);
  return [...prose(`${start}${advice && `; ${advice}`}.${exceptions.join("")}`), ...(fileAndLine ? [" ", element("code", inParts(fileAndLine))] : [])];
}

/** @type {(finding: Finding) => HTMLElement} */
function cardFor(finding) {
  const card = fromTemplate("#finding");
  if (finding.name === null) card.querySelectorAll(".glyph .name, .evidence").forEach((part) => part.remove());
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

/** The panel of words that are copied wrong. @type {(family: Family) => HTMLElement} */
function wordsOf(family) {
  const panel = fromTemplate("#words");
  const words = family.words.flatMap((word) => findingsOn(family, word.name).slice(0, 1).map((finding) => ({ ...word, finding })));
  words.sort((a, b) => a.finding.fonts.length - b.finding.fonts.length);
  for (const { name, typed, copied, drawing, finding: { whichFonts } } of words.slice(0, MOST_WORDS)) {
    const [typedAs, copiedAs] = [typed, copied].map((text) => codePoints(valuesOf(text)) || "nothing");
    const pair = element("div", [labelledText("Typed", typed), labelledText("Copied", copied)], "pair");
    const cause = element("small", [element("code", inParts(name)), whichFonts && `, ${whichFonts}`]);
    const word = element("li", [drawn(family, drawing, "word", `${typed}, as the font sets it`, typed), pair, cause]);
    word.title = `Typed ${typedAs}; copied ${copiedAs}`;
    find("ul", panel).append(word);
  }
  return panel;
}
