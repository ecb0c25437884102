// Starts the application, and opens what is dropped on it. The report itself is shown by the report's scripts.

/** @type {Core} */
let core;
let isCoreUsed = false;
let isProjectOpen = false;
/** What the report on view is about. @type {Dropped[]} */
let dropped = [];

/** @type {(error: Error) => void} */
function showTrouble({ message }) {
  find("#working").hidden = true;
  find("#trouble").hidden = false;
  find("#trouble").replaceChildren(...prose(message));
}

/** @type {(progress: Progress) => void} */
function showWork({ step, done, total, path }) {
  const words = `${step} ${path.split("/").at(-1)}${total > 1 ? `, ${done + 1} of ${total}` : ""}\u2026`;
  if (control("#download").disabled) return showDelivery("", words);
  Object.assign(find("#working progress"), { value: done, max: total });
  find("#working span").textContent = words;
}

/** Forgets the last project. A new core has all its memory again. @type {() => void} */
function reset() {
  if (isCoreUsed) {
    core.stop();
    core = startCore(showWork);
  }
  [isCoreUsed, isProjectOpen, planning, isProofing] = [true, false, null, false];
  [plans, unplanned, cards].forEach((collection) => collection.clear());
  control("#download").disabled = false;
  for (const part of ["#trouble", "#remarks", "#sources", "#changes", "#decisions"]) find(part).hidden = true;
  document.body.classList.remove("has-report");
  find(".eyebrow").textContent = "glyphlint";
  find("#headline").textContent = "Check and fix the glyph names in your fonts";
  find("#headline").className = "";
  find("#totals").textContent = "";
}

/** @type {(takesSources: boolean) => Promise<void>} */
async function openDropped(takesSources) {
  reset();
  find("#working").hidden = false;
  find("#working progress").removeAttribute("value");
  find("#working span").textContent = "Starting\u2026";
  /** @type {{page: string, remarks: string[], passedOver: string[]}} */
  const { page, remarks, passedOver } = await core.call("open", dropped, takesSources);
  isProjectOpen = true;
  await showReport(new DOMParser().parseFromString(page, "text/html"));
  prepareProof();
  // The other sentences are about the command.
  find("#totals").textContent = report.run.sentences[0];
  find("#working").hidden = true;
  find("#decisions").hidden = !report.families.length;
  find("#remarks").hidden = !remarks.length;
  find("#remarks").replaceChildren(...prose(remarks.join(" ")));
  find("#sources").hidden = !takesSources && !passedOver.length;
  control("#sources input").checked = takesSources;
  find("#sources small").textContent = passedOver.length ? `The next build of ${passedOver.slice(0, 3).join(", ")} would undo a fix in the fonts.` : "";
  document.body.classList.add("has-report");
}

/** A configuration or decisions by themselves are for the fonts that are open. @type {(files: Dropped[]) => Promise<void> | undefined} */
function takeFiles(files) {
  if (!files.length) return;
  const kindOf = (/** @type {Dropped} */ { path }) => path.toLowerCase().replace(/\.tsv$/, ".csv").match(/^[^/]*\.(toml|csv)$/)?.[1];
  const kinds = files.map(kindOf);
  const kept = kinds.every(Boolean) ? dropped.filter((earlier) => !kinds.includes(kindOf(earlier))) : [];
  dropped = [...kept, ...files];
  return openDropped(kept.length > 0 && control("#sources input").checked);
}

/** @type {() => void} */
function startApplication() {
  planner = REAL_PLANNER;
  startPage();
  find("#decisions").after(find("#choosing"), find("#steps"));
  find("#findings").before(find("#proof"), find("#changes"));
  find("#decisions p").append(find("#delivery"));
  find("footer").append(find("#licences"));
  find("#save").after(find("#download"));
  find("#save").classList.remove("primary");
  find(".working-folder").textContent = "that holds what was dropped here";
  reset();
  [core, isCoreUsed] = [startCore(showWork), false];
  listenForFiles(async (files) => {
    try {
      await takeFiles(await files);
    } catch (error) {
      showTrouble(/** @type {Error} */ (error));
    }
  });
  find("#sources input").addEventListener("change", () => openDropped(control("#sources input").checked).catch(showTrouble));
  find("#proof").addEventListener("input", proofText);
  find("#changes").addEventListener("toggle", showChanges);
  find("#download").addEventListener("click", download);
}
