// Turns the decisions into a map, ignores, a list of cmap corrections and commands.

const MAP_FILE = "glyphlint-decisions.csv";
const STEPS_FILE = "glyphlint-decisions.txt";

/** @type {(name: string) => string} */
const foldedFamily = (name) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
const familyNames = lazy(() => groupBy(families.flatMap((family) => [...new Set(family.fonts.map((it) => foldedFamily(it.family)))]), String));

/** Whether these fonts are all that have such a glyph in their family. @type {(family: Family, glyph: Glyph) => boolean} */
const coversFamily = (family, glyph) => indistinguishable(family, glyph).every((other) => other.fonts.every((font) => glyph.fonts.includes(font)));

/** The cells `only in family` and `only in file` of the fewest rows that match no other glyph. @type {(rename: Rename) => string[][]} */
function scopesOf(rename) {
  const { family } = rename.finding;
  const name = foldedFamily(family.fonts[0].family);
  const hasOwnName = name && familyNames().get(name)?.length === 1 && family.fonts.every((it) => foldedFamily(it.family) === name);
  if (coversFamily(family, rename) && (families.length === 1 || hasOwnName)) return [[families.length === 1 ? "" : family.fonts[0].family, ""]];
  const fonts = rename.fonts.map((font) => family.fonts[font]).filter((font) => !font.isReadOnly);
  return fonts.map((font) => ["", font.face === null ? font.path : `${font.path}#${font.face}`]);
}

/** Escapes as glyphlint does in a map, so that no cell needs quotes or runs as a formula. @type {(text: string) => string} */
function csvCell(text) {
  const escaped = text.replace(/["#,;|\x00-\x1F]|^ | $/g, (c) => `\\x${c.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`);
  return /^[' ]*[=+\-@]/.test(escaped) ? `'${escaped}` : escaped;
}

/** @type {(renames: Rename[]) => string} */
function mapText(renames) {
  const rows = renames.flatMap((it) => scopesOf(it).map((scope) => [it.name, it.newName, codePoints(it.byCmap) || "none", ...scope]));
  const lines = new Set(rows.map((row) => row.map(csvCell).join(",")));
  return lines.size ? ["old,new,only at,only in family,only in file", ...lines, ""].join("\n") : "";
}

/** @type {(name: string) => string} */
const nameGlob = (name) => name.replace(/[*?[\]{}\\]/g, "[$&]");
/** The bare file name if no other font has it, since that matches wherever the configuration file is. @type {(font: Font) => string} */
function fileGlob(font) {
  const name = font.path.split("/").at(-1) ?? "";
  return (fontsByFileName().get(name)?.every((it) => it.path === font.path) ? name : font.path).replace(/[*?{}\\]/g, "?");
}
const fontsByFileName = lazy(() => groupBy(families.flatMap((family) => family.fonts), (font) => font.path.split("/").at(-1)));

/** @type {(key: string, values: string[]) => string} */
function tomlList(key, values) {
  const quoted = [...new Set(values)].map((value) => JSON.stringify(value).replaceAll("\x7F", "\\u007F"));
  const line = `${key} = [${quoted.join(", ")}]\n`;
  return !quoted.length ? "" : line.length <= 100 ? line : `${key} = [\n${quoted.map((value) => `  ${value},\n`).join("")}]\n`;
}

/** @type {(accepted: Finding[], renames: Rename[]) => string} */
function ignoresText(accepted, renames) {
  const [renamesOf, cardsOf] = [groupBy(renames, (it) => it.name), lazy(() => groupBy(families[0].findings, (it) => `${it.rule.id} ${it.name}`))];
  const entries = accepted.map((finding) => {
    const { family, name, workingName, rule } = finding;
    const alsoNamed = (renamesOf.get(name ?? "") ?? []).filter((it) => it.finding.family === family && isSameGlyph(it, glyphOf(finding)));
    const names = [name ?? workingName ?? [], alsoNamed.map((it) => it.newName)].flat();
    const isEverywhere = families.length === 1 && cardsOf().get(`${rule.id} ${name}`)?.every((it) => decisionOn(it)?.choice === "accept");
    return { rule: rule.id, names, fonts: isEverywhere ? [] : finding.fonts.map((font) => fileGlob(family.fonts[font])) };
  });
  const tables = [...groupBy(entries, (it) => JSON.stringify([it.rule, it.fonts, !it.names.length])).values()].map((group) => {
    const glyphs = tomlList("glyphs", group.flatMap((it) => it.names.map(nameGlob)));
    return `[[ignores]]\n${tomlList("rules", [group[0].rule])}${tomlList("fonts", group[0].fonts)}${glyphs}`;
  });
  return tables.join("\n");
}

/** @type {(finding: Finding) => string} */
function cmapCorrection({ name, byName, byCmap, rule }) {
  const isOneCharacter = byName.length === 1 && !/[._]/.test(name ?? "") && !/[\p{Co}\p{Cn}]/u.test(String.fromCodePoint(byName[0]));
  const [now, wanted] = [codePoints(byCmap), isOneCharacter ? codePoints(byName) : ""];
  if (wanted && (!now || rule.id === "missing-from-cmap")) return `map it from ${wanted}${now && " too"}`;
  if (wanted && wanted !== now) return `map it from ${wanted}, not from ${now}`;
  return `${now && `take it off ${now}, and `}map it from its own character, if it has one`;
}

/** @type {(finding: Finding) => string} */
const nameInFamily = (finding) => `${familyTitle(finding.family)}, ${label(finding)}${finding.whichFonts && ` (${finding.whichFonts})`}`;

/** @type {(corrected: Finding[]) => string} */
const cmapText = (corrected) =>
  [...new Set(corrected.map((it) => `${nameInFamily(it)}: ${cmapCorrection(it)}${it.fileAndLine ? ` (${it.fileAndLine})` : ""}\n`))].join("");

/** @type {(word: string) => string} */
const shellWord = (word) => (/^[\w./=+,:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
/** Each path once, and none that looks like a flag. @type {(paths: string[]) => string[]} */
const asArguments = (paths) => [...new Set(paths)].map((path) => (path.startsWith("-") ? `./${path}` : path));

/** The paths that `check` was given, or each font's own if those include one that cannot be written. @type {(fonts: Font[]) => string[]} */
function pathsFor(fonts) {
  const isSafe = run.paths.length && families.every((family) => family.fonts.every((font) => font.hasNames && !font.isReadOnly));
  const paths = isSafe && !run.failures.length ? run.paths : fonts.filter((font) => !font.isReadOnly).map((font) => font.path);
  return asArguments(paths);
}

/** @type {(renames: Rename[], corrected: Finding[]) => string} */
function commandsText(renames, corrected) {
  /** @type {(items: {family: Family, fonts: number[]}[]) => Font[]} */
  const fontsOf = (items) => items.flatMap(({ family, fonts }) => fonts.map((font) => family.fonts[font]));
  /** @type {(command: string, paths: string[], more: string[]) => string} */
  const line = (command, paths, more) => (paths.length ? `${["glyphlint", command, ...paths, ...run.flags[command], ...more].map(shellWord).join(" ")}\n` : "");
  const fixable = families.flatMap((family) => family.findings.filter((it) => it.fixes.some((fix) => fix.fixable) && !decisionOn(it)));
  const renamed = fontsOf(renames.map(({ finding, fonts }) => ({ family: finding.family, fonts })));
  // Where the cmap is the wrong side, `fix` must not follow it.
  const kept = [...new Set(corrected.map((it) => `--keep=${nameGlob(it.name ?? "")}`))];
  const picked = run.picksRules ? [`--select=${[...new Set(fixable.map((it) => it.rule.id))].join(",")}`] : [];
  const checked = run.paths.length ? run.paths : families.flatMap((family) => family.fonts.map((font) => font.path));
  return [
    renames.length ? line("rename", pathsFor(renamed), ["--map", MAP_FILE, "--in-place"]) : "",
    fixable.length ? line("fix", pathsFor(fontsOf(fixable)), [...picked, ...kept, "--in-place"]) : "",
    line("check", asArguments(checked), []),
  ].join("");
}

/** The text of each of the dialog's sections, by its class. @type {() => Record<string, string>} */
function dialogTexts() {
  const [renames, corrected] = [families.flatMap((family) => planFor(family).renames), decidedAs("cmap")];
  const obstacles = families.flatMap((family) => [...planFor(family).obstacles]).filter(([finding]) => decisionOn(finding));
  return {
    "left-out": obstacles.map(([finding, why]) => `${nameInFamily(finding)}: ${why}\n`).join(""),
    map: mapText(renames),
    ignores: ignoresText(decidedAs("accept"), renames),
    corrections: cmapText(corrected),
    commands: commandsText(renames, corrected),
  };
}

/** @type {(link: HTMLElement, file: string, type: string, text: string) => void} */
function offerFile(link, file, type, text) {
  URL.revokeObjectURL(link.getAttribute("href") ?? "");
  link.setAttribute("href", URL.createObjectURL(new Blob([text], { type })));
  link.setAttribute("download", file);
}

/** @type {() => void} */
function showSaving() {
  const [dialog, texts] = [/** @type {HTMLDialogElement} */ (find("#saving")), dialogTexts()];
  const steps = Object.entries(texts).map(([name, text]) => {
    const section = find(`.${name}`, dialog);
    section.hidden = !text;
    find("pre", section).textContent = text;
    const explanation = (find("p", section).textContent ?? "").replace(/\s+/g, " ").trim();
    return text && `${find("h3", section).textContent}\n${explanation}\n\n${text}\n`;
  });
  offerFile(find("#map-file"), MAP_FILE, "text/csv", texts.map);
  offerFile(find("#steps-file"), STEPS_FILE, "text/plain", steps.join(""));
  find("#map-file").hidden = !texts.map;
  dialog.showModal();
  find(texts.map ? "#map-file" : "#steps-file").focus();
}
