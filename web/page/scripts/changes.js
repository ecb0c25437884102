// The panel that lists all that Download will change, also the variants and ligatures that have no card.

/** More would take long to lay out, and the undo plan lists them all. */
const MOST_CHANGES_LISTED = 2000;

/** Each once, whichever fonts have it. @type {(plan: FamilyPlan) => GlyphChange[]} */
function distinctChanges({ changes }) {
  const all = changes.flatMap((ofFont) => [...ofFont.values()].flat());
  return [...groupBy(all, ({ old, name, codePoints }) => `${old} ${name} ${codePoints}`).values()].map(([first]) => first);
}

/** @type {(family: Family, plan: FamilyPlan, changes: GlyphChange[]) => HTMLElement[]} */
function listOfChanges(family, { warnings, failures }, changes) {
  const items = changes.slice(0, MOST_CHANGES_LISTED).map((it) => element("li", [element("code", [it.old || "(no name)"]), " ", ...changeInWords(it)]));
  const parts = [
    ...failures.map((failure) => element("p", prose(failure), "error")),
    ...warnings.map((warning) => element("p", prose(capitalised(`${warning}.`)), "warning")),
    ...(items.length ? [element("ul", items)] : []),
    ...(changes.length > items.length ? [element("p", [`And ${(changes.length - items.length).toLocaleString("en")} more.`])] : []),
  ];
  return parts.length && report.families.length > 1 ? [element("h3", sentence(familyTitle(family))), ...parts] : parts;
}

/** @type {() => void} */
function showChanges() {
  const panel = /** @type {HTMLDetailsElement} */ (find("#changes"));
  const all = [...plans].map(([family, plan]) => ({ family, plan, changes: distinctChanges(plan) }));
  const changes = all.flatMap((it) => it.changes);
  const [renamed, encoded] = [changes.filter((it) => it.name).length, changes.filter((it) => it.codePoints).length];
  const [warnings, failures] = [all.flatMap(({ plan }) => plan.warnings).length, all.flatMap(({ plan }) => plan.failures).length];
  const counts = [
    renamed && count(renamed, "new name"),
    encoded && `new code points for ${count(encoded, "glyph")}`,
    warnings && count(warnings, "warning"),
    failures && count(failures, "refusal"),
  ].filter(Boolean);
  panel.hidden = !counts.length;
  find("summary", panel).textContent = `What will change: ${counts.join(", ")}`;
  find("div", panel).replaceChildren(...(panel.open ? all.flatMap((it) => listOfChanges(it.family, it.plan, it.changes)) : []));
}
