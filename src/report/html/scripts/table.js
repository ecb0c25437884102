// Writes the decisions as the one table that `fix --decisions` takes.

const HEADINGS = ["old", "new", "only at", "only in family", "only in file", "new code points", "accept"];

/** @typedef {{name?: string, codePoints?: number[], accept?: string}} Wish */
/** @typedef {Wish & {fonts: number[]}} WishInFonts */
/** @typedef {{cells: string[], findings: Finding[]}} Row The cells are under `HEADINGS`. */
/** @typedef {{text: string, findingsByLine: Map<number, Finding[]>}} Table */

/** What a card asks for. It must have passed `faultInTyping`. @type {(finding: Finding, decision: Decision) => WishInFonts[]} */
function wishesOf(finding, decision) {
  const { fonts, fixes, correction, rule } = finding;
  if (decision.choice === "suggested") {
    return fixes.flatMap(({ suggestion, fonts }) => (suggestion && !spellingError(suggestion) ? [{ name: suggestion, fonts }] : []));
  }
  const wishes = {
    typed: () => ({ name: decision.name }),
    cmap: () => ({ codePoints: parseCodePoints(codePointsTyped(finding, decision)) ?? [] }),
    swap: () => ({ name: correction?.name ?? "", codePoints: correction?.codePoints }),
    accept: () => ({ accept: rule.id }),
  };
  return [{ ...wishes[decision.choice](), fonts }];
}

/** The shortest ending of its path that no other font of the report has, as that holds wherever the folder is. @type {(font: Font) => string} */
function fileOf({ path, face }) {
  const names = path.split("/");
  const others = (report.fontsByFileName.get(names.at(-1)) ?? []).filter((other) => other.path !== path);
  const endings = names.map((_, index) => names.slice(-1 - index).join("/"));
  const ending = endings.find((ending) => !others.some((other) => `/${other.path}`.endsWith(`/${ending}`))) ?? path;
  return face === null ? ending : `${ending}#${face}`;
}

/** The cells `only in family` and `only in file`, for as few rows as match `fonts` and no other font of `among`. */
/** @type {(family: Family, fonts: number[], among: number[]) => string[][]} */
function scopesOf(family, fonts, among) {
  const chosen = fonts.map((font) => family.fonts[font]);
  const isAll = among.every((font) => fonts.includes(font));
  const hasOwnName = (/** @type {Font} */ font) => report.familiesByName.get(foldedFamily(font.family))?.length === 1;
  if (isAll && !report.run.byFont && chosen.every(hasOwnName)) return [...new Set(chosen.map((font) => font.family))].map((name) => [name, ""]);
  return chosen.map((font) => [font.family, fileOf(font)]);
}

/** @typedef {{family: Family, name: string | null, workingName?: string | null, byCmap: number[]}} Subject A glyph, or a whole font. */
/** @type {(subject: Subject, wish: WishInFonts) => string[][]} */
function rowsFor({ family, name, workingName, byCmap }, wish) {
  const withIt = name === null ? [...family.fonts.keys()] : indistinguishable(family, name, byCmap).flatMap((glyph) => glyph.fonts);
  // A change goes to the sources, and the fonts that are built from them get it with the next build.
  const counts = (/** @type {number} */ font) => Boolean(wish.accept) || family.fonts[font].isSource || !family.fonts[font].isReadOnly;
  const listed = (/** @type {number[]} */ values) => codePoints(values) || "none";
  const [old, at] = name === null ? [workingName ?? "", ""] : [name, listed(byCmap)];
  return scopesOf(family, wish.fonts.filter(counts), withIt.filter(counts)).map(([familyName, file]) => {
    const cells = [old, wish.name ?? "", at, familyName, file].map(escapeName);
    return [...cells, wish.codePoints ? listed(wish.codePoints) : "", wish.accept ?? ""];
  });
}

/** Escapes as glyphlint does in a map, so that no name needs quotes or looks like a comment. @type {(text: string) => string} */
const escapeName = (text) => text.replace(/["#,;|\x00-\x1F]|^ | $/g, (c) => `\\x${c.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`);

/** A leading apostrophe keeps a spreadsheet from running the cell as a formula. @type {(cell: string) => string} */
function csvCell(cell) {
  const guarded = /^[' ]*[=+\-@]/.test(cell) ? `'${cell}` : cell;
  return /[",]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** Rows with the same key are for the same glyph. @type {(cells: string[]) => string} */
const keyOfRow = ([old, , at, family, file]) => JSON.stringify([old, at.toUpperCase(), foldedFamily(family), file]);

/** Adds a later row for the same glyph. @type {(earlier: string[], later: string[]) => string[]} */
function joinedRow(earlier, later) {
  const accepted = new Set([earlier, later].flatMap((cells) => cells[6].split(/[\s,;]+/)).filter(Boolean));
  return [...later.slice(0, 6).map((cell, column) => cell || earlier[column]), [...accepted].join(" ")];
}

/** One row for each glyph and scope. @type {(families: Family[], isSaved: (finding: Finding) => boolean) => Map<string, Row>} */
function newRows(families, isSaved) {
  /** @type {Map<string, Row>} */
  const rows = new Map();
  /** @type {(cells: string[], findings: Finding[]) => void} */
  const add = (cells, findings) => {
    const earlier = rows.get(keyOfRow(cells));
    rows.set(keyOfRow(cells), earlier ? { cells: joinedRow(earlier.cells, cells), findings: [...earlier.findings, ...findings] } : { cells, findings });
  };
  for (const family of families) {
    for (const finding of family.findings) {
      const decision = decisionOn(finding);
      const wishes = decision && isSaved(finding) ? wishesOf(finding, decision) : [];
      wishes.flatMap((wish) => rowsFor(finding, wish)).forEach((cells) => add(cells, [finding]));
    }
    for (const { rule, fonts, ...glyph } of family.baselined) {
      // An acceptance would hold a name that another finding is about to change.
      if (!findingsOn(family, glyph.name).length) rowsFor({ family, ...glyph }, { accept: rule, fonts }).forEach((cells) => add(cells, []));
    }
  }
  return rows;
}

/** The table that the report was made with, notes and all, with the new rows. @type {(families: Family[], isSaved: (finding: Finding) => boolean) => Table} */
function tableOf(families, isSaved) {
  const earlier = report.run.earlier ?? { rows: [[]], header: 0, columns: HEADINGS.map(() => null) };
  const [lines, rows] = [earlier.rows.map((cells) => [...cells]), newRows(families, isSaved)];
  let width = lines.reduce((most, cells) => Math.max(most, cells.length), 0);
  const columns = earlier.columns.map((column) => column ?? width++);
  columns.forEach((column, index) => (lines[earlier.header][column] ||= HEADINGS[index]));
  /** @type {Table["findingsByLine"]} */
  const findingsByLine = new Map();
  /** @type {(index: number, row: Row) => void} */
  const write = (index, { cells, findings }) => {
    columns.forEach((column, at) => (lines[index][column] = cells[at]));
    findingsByLine.set(index + 1, findings);
  };
  for (let index = earlier.header + 1; index < lines.length; index++) {
    const cells = columns.map((column) => lines[index][column] ?? "");
    const later = rows.get(keyOfRow(cells));
    // To accept a glyph is to take back what was decided for it before.
    const changes = later && (later.cells[1] || later.cells[5]);
    if (later) write(index, { ...later, cells: joinedRow(changes ? cells : cells.with(1, "").with(5, ""), later.cells) });
    rows.delete(keyOfRow(cells));
  }
  rows.forEach((row) => write(lines.push([]) - 1, row));
  return { text: lines.map((cells) => `${Array.from(cells, (cell) => csvCell(cell ?? "")).join(",")}\n`).join(""), findingsByLine };
}
