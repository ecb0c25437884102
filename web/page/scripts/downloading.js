// The button that gives the fixed fonts or sources.

/** @type {(className: string, words: string) => void} */
function showDelivery(className, words) {
  Object.assign(find("#delivery"), { className, textContent: words, hidden: false });
}

/** @type {(fonts: Font[], isOneFont: boolean) => string} */
function downloadName(fonts, isOneFont) {
  if (isOneFont) return fonts[0].path.split("/").at(-1) ?? "";
  const title = report.families.length === 1 ? report.families[0].title.replace(/[^\p{L}\p{N}]+/gu, "") : "";
  return `${title || "fonts"}-fixed.zip`;
}

/** @type {() => Promise<void>} */
async function deliver() {
  await planning;
  const faulty = report.findings.find((finding) => faultIn(finding));
  if (faulty) {
    control("#search").value = faulty.name ?? "";
    applyFilters();
    find("#findings").scrollIntoView();
    return showDelivery("error", `Nothing was downloaded. First change or clear the choice for ${label(faulty)}.`);
  }
  const fonts = report.families.flatMap((family) => family.fonts);
  const isOneFont = fonts.every((font) => !font.isSource && font.path === fonts[0].path);
  const table = tableOf(report.families, () => true).text;
  /** @type {{content: Blob, failures: string[]}} */
  const { content, failures } = await core.call("download", table, report.run.decisionsPath, isOneFont);
  if (!content.size) return showDelivery("error", `Nothing was downloaded. ${failures.join("; ")}`);
  offerFile(downloadLink, downloadName(fonts, isOneFont), new Blob([content], { type: isOneFont ? "application/octet-stream" : "application/zip" }));
  downloadLink.click();
  const files = fonts.some((font) => font.isSource) ? "only the files that changed, to copy over your own" : "the fonts";
  const inside = isOneFont ? "" : ` It has ${files}, with the decisions and a plan that undoes them.`;
  const renamesNothing = [...plans.values()].every((plan) => plan.changes.every((ofFont) => !ofFont.size));
  showDelivery(failures.length ? "error" : "good", `Downloaded ${downloadLink.download}.${renamesNothing ? " No name had to change." : inside}${failures.map((it) => ` Left out ${it}.`).join("")}`);
}

const downloadLink = document.createElement("a");

/** @type {() => Promise<void>} */
async function download() {
  control("#download").disabled = true;
  showDelivery("", "Preparing the download\u2026");
  await deliver().catch((error) => showDelivery("error", `Nothing was downloaded. ${error.message}`));
  control("#download").disabled = false;
}
