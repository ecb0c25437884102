// The dialog that hands out the table of decisions, and the one command that carries them out.

/** @type {(word: string) => string} */
const shellWord = (word) => (/^[\w./=+,:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** It may wrap between words, and not at a flag's hyphen. @type {(words: string[]) => HTMLElement} */
function commandLine(words) {
  const line = element("span", []);
  words.forEach((word, index) => line.append(index ? " " : "", element("span", [shellWord(word)], "part")));
  return line;
}

/** @type {(finding: Finding) => string} */
const nameInFamily = (finding) => `${familyTitle(finding.family)}, ${label(finding)}${finding.whichFonts && ` (${finding.whichFonts})`}`;

/** @type {() => string} */
const decisionsFileName = () => report.run.decisionsPath.split("/").at(-1) ?? "";

/** The decisions that are saved. A rename that counted on one that is left out is left out too. @type {() => Set<Finding>} */
function savedFindings() {
  const saved = new Set(report.findings.filter(isDecided));
  for (let leftOut = report.findings.filter((it) => faultIn(it)); leftOut.length && !planner; ) {
    leftOut = leftOut.flatMap((finding) => {
      const held = [finding.name ?? "", ...finding.byCmap].flatMap((wanted) => claimsIn(finding.family).get(wanted) ?? []);
      return held.filter((claim) => overlap(claim.fonts, finding.fonts) && saved.delete(claim.finding)).map((claim) => claim.finding);
    });
  }
  return saved;
}

/** @type {(link: HTMLElement, file: string, content: Blob) => void} */
function offerFile(link, file, content) {
  URL.revokeObjectURL(link.getAttribute("href") ?? "");
  link.setAttribute("href", URL.createObjectURL(content));
  link.setAttribute("download", file);
}

/** @type {() => void} */
function showSaving() {
  const [dialog, saved, { run }] = [/** @type {HTMLDialogElement} */ (find("#saving")), savedFindings(), report];
  const leftOut = report.findings.filter((finding) => decisionOn(finding) && !saved.has(finding));
  const texts = {
    "left-out": leftOut.map((it) => `${nameInFamily(it)}: ${faultIn(it) ?? "It waits for another that is left out."}\n`).join(""),
    table: tableOf(report.families, (finding) => saved.has(finding)).text,
  };
  for (const [name, text] of Object.entries(texts)) {
    find(`.${name}`, dialog).hidden = !text;
    find(`.${name} pre`, dialog).textContent = text;
  }
  find(".commands pre", dialog).replaceChildren(commandLine(run.command));
  find(".decisions-path", dialog).textContent = run.decisionsPath;
  find(".commands", dialog).hidden = !run.command.length;
  find(".has-earlier", dialog).hidden = !run.earlier;
  find(".has-baselined", dialog).hidden = !report.families.some((family) => family.baselined.length);
  offerFile(find("#decisions-file"), decisionsFileName(), new Blob([texts.table], { type: "text/csv" }));
  dialog.showModal();
  find("#decisions-file").focus();
}
