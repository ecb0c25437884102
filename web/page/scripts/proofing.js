// The panel in which a typed text is set in a font, beside what is copied from a PDF, before and after the fix.

/** @typedef {{typed: string, copied: string, is_covered: boolean, is_right: boolean, svg: string | null}} SetWord */

/** The units to the em of the core's drawings. */
const EM = 128;
const MOST_SAMPLE_WORDS = 6;

let isProofing = false;
let hasTextChanged = false;

/** Offers the fonts that have names, and starts with some words that copy wrong. @type {() => void} */
function prepareProof() {
  const options = report.worstFirst.flatMap((family) => {
    const prefix = report.families.length > 1 && family.fonts.length > 1 ? `${family.title} ` : "";
    const option = (/** @type {number} */ font) => new Option(prefix + (family.fonts.length > 1 ? family.labels[font] : familyTitle(family)), `${family.index} ${font}`);
    const fonts = [...family.fonts.keys()].filter((font) => family.fonts[font].hasNames);
    return fonts.sort((a, b) => Number(family.labels[b] === "Regular") - Number(family.labels[a] === "Regular")).map(option);
  });
  find("#proof-font").replaceChildren(...options);
  find("#proof-font").hidden = options.length < 2;
  find("#proof").hidden = !options.length;
  find("#proof .sides").hidden = true;
  const samples = (report.worstFirst[0]?.words ?? []).map((word) => word.typed).filter((typed) => !/^\p{M}/u.test(typed));
  control("#text").value = samples.slice(0, MOST_SAMPLE_WORDS).join(" ");
}

/** The markup is the core's own, and has only numbers and images in it. @type {(word: SetWord) => Node} */
function onTheBaseline({ svg, typed }) {
  const drawing = new DOMParser().parseFromString(svg ?? "", "text/html").querySelector("svg");
  if (!drawing) return element("small", ["cannot be drawn"]);
  const [, top, width, height] = (drawing.getAttribute("viewBox") ?? "").split(" ").map((units) => Number(units) / EM);
  Object.assign(drawing.style, { width: `${width}em`, height: `${height}em`, verticalAlign: `${-top - height}em` });
  drawing.setAttribute("role", "img");
  drawing.setAttribute("aria-label", typed);
  return drawing;
}

/** The blocks that Unicode sets aside for right-to-left scripts. */
const RIGHT_TO_LEFT = /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]/u;

/** Gives what stands for a word that word's direction, so that the line is ordered as the typed one is. @type {(word: SetWord, shown: Node) => (Node | string)[]} */
function inTextOrder({ typed }, shown) {
  const mark = RIGHT_TO_LEFT.test(typed) ? "\u200F" : /\p{L}/u.test(typed) ? "\u200E" : "";
  return [mark, element("bdi", [shown]), `${mark} `];
}

/** @type {(side: Element, words: SetWord[]) => void} */
function showSide(side, words) {
  const [covered, right] = [words.filter((word) => word.is_covered), words.filter((word) => word.is_covered && word.is_right)];
  /** @type {(word: SetWord) => (Node | string)[]} */
  const copied = (word) => {
    const shown = element(right.includes(word) ? "span" : "mark", [word.copied ? onDottedCircle(word.copied) : element("em", ["nothing"])]);
    shown.title = codePoints(valuesOf(word.copied));
    return inTextOrder(word, shown);
  };
  find(".set", side).replaceChildren(...words.flatMap((word) => inTextOrder(word, onTheBaseline(word))));
  find(".copied", side).replaceChildren(...words.flatMap(copied));
  const lacking = words.length - covered.length;
  const verdict = `${right.length} of ${count(covered.length, "word")} ${right.length === 1 ? "copies" : "copy"} right.`;
  find(":scope > small", side).textContent = [covered.length && verdict, lacking && `The font lacks characters of ${count(lacking, "word")}.`].filter(Boolean).join(" ");
}

/** @type {() => Promise<void>} */
async function showProof() {
  const [familyIndex, fontIndex] = control("#proof-font").value.split(" ").map(Number);
  const [family, text] = [report.families[familyIndex], control("#text").value];
  const [font, plan] = [family?.fonts[fontIndex], plans.get(family)];
  if (!font || !plan) return;
  /** @type {SetWord[][]} */
  const sides = text.trim() ? await core.call("setText", font.path, font.face ?? 0, text, plan.table) : [];
  find("#proof .sides").hidden = !sides.length;
  sides.forEach((words, index) => showSide(find("#proof .sides").children[index], words));
  const ofSource = font.isSource ? " A source is set without its kerning and mark positioning." : "";
  find("#proof .about").textContent = `This is what a PDF reader gets where it has only the glyphs' names to go by.${ofSource}`;
}

/** Sets the latest text. Keys that are typed meanwhile make one more round, and not one each. @type {() => Promise<void>} */
async function proofText() {
  hasTextChanged = true;
  if (isProofing) return;
  for (isProofing = true; hasTextChanged; ) {
    hasTextChanged = false;
    await showProof().catch((error) => {
      find("#proof .sides").hidden = true;
      find("#proof .about").textContent = error.message;
    });
  }
  isProofing = false;
}
