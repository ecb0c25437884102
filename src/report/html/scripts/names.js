// Checks names and code points as they are typed, by the AGL Specification. (The link is in `mod.rs`, as the page holds no address.)
// `tests/peers/test_decisions.py` compares the results with `glyphlint decode` and `rename`.

const OLD_MAX_LENGTH = 31;

/** Section 6 of the AGL Specification. @type {(name: string) => string | null} */
function spellingError(name) {
  if (!name) return "Type a name.";
  if (/[^A-Za-z0-9._]/.test(name)) return "Only A to Z, a to z, 0 to 9, period and underscore are allowed.";
  if (/^[0-9.]/.test(name)) return "A name cannot start with a digit or a period.";
  return name.length > report.run.maxLength ? `A name can have at most ${report.run.maxLength} characters.` : null;
}

/** Section 2 of the AGL Specification. @type {(name: string) => number[]} */
function textOfName(name) {
  /** @type {(part: string) => number[]} */
  const textOfPart = (part) => {
    const digits = /^uni(?:[0-9A-F]{4})+$/.test(part) ? part.slice(3).match(/..../g) : part.match(/(?<=^u)[0-9A-F]{4,6}$/);
    const values = (digits ?? []).map((hex) => parseInt(hex, 16));
    const areCharacters = values.length && values.every(isCharacter);
    return areCharacters ? values : valuesOf(report.glyphList().get(part) ?? "");
  };
  return name.split(".")[0].split("_").flatMap(textOfPart);
}

/** Takes `U+0394 U+2206`, `0394`, `Δ` or `none`; null for anything else. @type {(typed: string) => number[] | null} */
function parseCodePoints(typed) {
  if (/^none$/i.test(typed)) return [];
  /** @type {(word: string) => number} */
  const valueOf = (word) => ([...word].length === 1 ? valuesOf(word)[0] : parseInt(word.match(/^(?:U\+)?([0-9A-F]{4,6})$/i)?.[1] ?? "", 16));
  const values = (typed.length === 1 ? [typed] : typed.split(/[\s,;]+/)).filter(Boolean).map(valueOf);
  return values.length && values.every(isCharacter) ? [...new Set(values)] : null;
}

/** @type {(value: number) => boolean} */
const isCharacter = (value) => value <= 0x10ffff && (value < 0xd800 || value > 0xdfff);

/** What a legal name will mean on a finding's glyph. @type {(name: string, finding: Finding) => Remark} */
function judgeMeaning(name, finding) {
  const values = textOfName(name);
  const text = String.fromCodePoint(...values);
  const reading = `It is read as ${withCodePoints(values)}`;
  const mapped = finding.byCmap.filter((value) => !/[\p{Co}\p{Cc}]/u.test(String.fromCodePoint(value)));
  const isMapped = mapped.some((value) =>
    values.length > 1 ? String.fromCodePoint(value).normalize("NFKD") === text.normalize("NFKD") : value === values[0],
  );
  const made = finding.madeFrom ? textOfName(finding.fixes[0].suggestion ?? "") : [];
  const matchesGsub = !made.length || String.fromCodePoint(...made).normalize("NFKD") === text.normalize("NFKD");
  /** @type {[boolean, string][]} */
  const warnings = [
    [!values.length, "PDF readers get no text from this name."],
    [name.split(".")[0].split("_").some((part) => !textOfName(part).length), `${reading}; one of its parts means nothing.`],
    [mapped.length > 0 && !isMapped, `${reading}, but the cmap says ${codePoints(mapped.slice(0, 3))}.`],
    [!matchesGsub, `${reading}, but GSUB makes the glyph from ${codePoints(made)}.`],
    [!finding.byCmap.length && values.length === 1 && !name.includes("."), `${reading}. The glyph is not mapped, so add a suffix such as .alt.`],
    [name.length > OLD_MAX_LENGTH, `${reading}, but old software takes only ${OLD_MAX_LENGTH} characters.`],
  ];
  const warning = warnings.find(([applies]) => applies);
  return { level: warning ? "warning" : "good", words: warning?.[1] ?? `${reading}${isMapped ? ", as the cmap says" : ""}.` };
}
