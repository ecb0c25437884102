// The top of the page: the headline, and the tables by family and by rule.

/** Adds a row to a table. Clicking its heading sets the filter to it. */
/** @type {(filter: string, value: string, title: (Node | string)[], detail: (Node | string)[], cells: HTMLElement[]) => void} */
function addOverviewRow(filter, value, title, detail, cells) {
  const button = element("button", title);
  button.addEventListener("click", () => {
    control("#font").value = control("#rule").value = "";
    control(`#${filter}`).value = value;
    control(`#${filter}`).dispatchEvent(new Event("input", { bubbles: true }));
    control(`#${filter}`).focus();
    find("#findings").scrollIntoView();
  });
  const heading = element("th", [button, element("small", detail)]);
  heading.setAttribute("scope", "row");
  find(`#by-${filter} tbody`).append(element("tr", [heading, ...cells]));
}

/** @type {(number: number, severity: Severity) => HTMLElement} */
const numberCell = (number, severity) => element("td", [number.toLocaleString("en")], number ? severity : "zero");

/** @type {(font: Font) => string} */
const factsOn = (font) =>
  [`${font.outlines}, ${count(font.glyphCount, "glyph")}`, ...(font.hasNames ? [] : ["no names to check"]), ...font.remarks].join("; ");

/** @type {(family: Family) => (Node | string)[]} */
function factsOnFamily({ fonts }) {
  if (fonts.length === 1) return sentence(factsOn(fonts[0]));
  const [nameless, remarked] = [fonts.filter((font) => !font.hasNames).length, fonts.filter((font) => font.remarks.length).length];
  const summary = [countFiles(fonts), nameless && `${nameless} without names to check`, remarked && `${remarked} with remarks`];
  const files = fonts.map((font) => element("li", sentence(`${fontTitle(font)}: ${factsOn(font)}`)));
  return [element("details", [element("summary", [summary.filter(Boolean).join(", ")]), element("ul", files)])];
}

/** @type {(findings: Finding[], level: Severity) => number} */
const countAt = (findings, level) => findings.filter((it) => it.severity === level).length;
/** @type {(findings: Finding[]) => HTMLElement[]} */
const levelCells = (findings) => SEVERITIES.map((level) => numberCell(countAt(findings, level), level));

/** The table by font, worst first. @type {(family: Family) => void} */
function showFontsOf({ index, fonts, labels, findings }) {
  const rows = fonts.map((font, at) => ({ font, at, own: findings.filter((it) => it.fonts.includes(at)) }));
  rows.sort((a, b) => countAt(b.own, "error") - countAt(a.own, "error") || countAt(b.own, "warning") - countAt(a.own, "warning"));
  for (const { font, at, own } of rows) {
    const [value, title, path] = fonts.length > 1 ? [`${index} ${at}`, labels[at], fontTitle(font)] : [String(index), fontTitle(font), ""];
    addOverviewRow("font", value, sentence(title), sentence((path && path !== title ? `${path}: ` : "") + factsOn(font)), levelCells(own));
  }
}

/** @type {() => void} */
function showOverview() {
  const { families, worstFirst, findings } = report;
  document.querySelectorAll(".overview tbody tr, #filters option + option").forEach((earlier) => earlier.remove());
  control("#search").value = "";
  const kind = families.length === 1 ? "Font" : "Family";
  find("#members h2").textContent = `By ${kind.toLowerCase()}`;
  find("#members th").textContent = kind;
  if (families.length === 1) showFontsOf(families[0]);
  else worstFirst.forEach((it) => addOverviewRow("font", String(it.index), sentence(familyTitle(it)), factsOnFamily(it), levelCells(it.findings)));
  for (const family of families) {
    const styles = family.labels.map((style, font) => new Option(`\u2003${style}`, `${family.index} ${font}`));
    control("#font").append(new Option(familyTitle(family), String(family.index)), ...(styles.length > 1 ? styles : []));
  }
  const byRule = [...groupBy(findings, (finding) => `${finding.rule.id} ${finding.severity}`).values()];
  byRule.sort((a, b) => SEVERITIES.indexOf(a[0].severity) - SEVERITIES.indexOf(b[0].severity) || b.length - a.length);
  for (const { 0: { rule, severity }, length } of byRule) {
    const level = element("td", [element("span", [severity], `badge ${severity}`)]);
    addOverviewRow("rule", rule.id, prose(rule.summary), [rule.id], [level, numberCell(length, severity)]);
  }
  new Set(byRule.map(([first]) => first.rule.id)).forEach((id) => control("#rule").append(new Option(id, id)));
}

/** @type {() => void} */
function showHeader() {
  const { run, families, findings } = report;
  const fonts = families.flatMap((family) => family.fonts);
  const serious = findings.filter((finding) => finding.severity !== "note");
  const faulty = new Set(serious.flatMap(({ family, fonts }) => fonts.map((font) => family.fonts[font]))).size;
  const isClean = !faulty && !run.failures.length && fonts.some((font) => font.hasNames);
  const [isOneFamily, share] = [families.length === 1 && fonts.length > 1, `${faulty} of ${count(fonts.length, "font")}`];
  const attention = isOneFamily ? `${families[0].title} has` : fonts.length === 1 ? "This font has" : `${share} ${faulty === 1 ? "has" : "have"}`;
  find("#headline").textContent = faulty
    ? `${attention} ${count(serious.length, "finding")} to look at`
    : isClean ? "The glyph names are in order" : "Not everything could be checked";
  find("#headline").classList.toggle("clean", isClean);
  find("#totals").replaceChildren(...prose(run.sentences.join(" ")));
  find("#version").textContent = ` ${run.version}`;
  find("#failures").hidden = !run.failures.length;
  find("#failures ul").replaceChildren(...run.failures.map(([path, why]) => element("li", [element("code", inParts(path)), ": ", ...prose(why)])));
  const [cause, remedies] = run.workingNames ?? ["", []];
  find("#working-names").hidden = !cause;
  find("#working-names h2").textContent = cause;
  find("#working-names ul").replaceChildren(...remedies.map((remedy) => element("li", prose(remedy))));
  find("#findings").hidden = find("#rules").hidden = find("#decisions").hidden = !findings.length;
  find("#members").hidden = !fonts.length;
  control("#note").checked = !faulty;
}
