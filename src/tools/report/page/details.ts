import type { Step } from "../../../theories/shared/steps/data.js";
import { linkTo } from "../links.js";
import { shortened } from "../../../base/wording.js";
import { clausalEvidence } from "./clausal.js";
import { type Child, el, paged, setChildren } from "./dom.js";
import type { Explorer } from "./explorer.js";
import { lkfEvidence } from "./sequents.js";
import { STATUSES } from "./statuses.js";

const CHIPS_AT_A_TIME = 12;
const LONGEST_HEADING = 300;

/** All that the page knows of the selected step. */
export function detailsView(explorer: Explorer): HTMLElement {
  const element = el("div", {
    id: "details",
    tabindex: 0,
    role: "region",
    "aria-label": "The selected step",
  });
  explorer.onSelect(() => {
    // The button that was pressed is about to go, and the keyboard would lose its place.
    if (element.contains(document.activeElement)) element.focus({ preventScroll: true });
    setChildren(element, details(explorer, explorer.selected));
    element.scrollTop = 0;
  });
  return element;
}

function details(explorer: Explorer, index: number): Child {
  const { steps } = explorer.data;
  const step = steps[index];
  const { mark, word, meaning } = STATUSES[step.status];
  const relatives = (heading: string, indexes: readonly number[], omitted = 0) =>
    indexes.length + omitted > 0 &&
    el(
      "div",
      { class: `relatives ${heading.toLowerCase()}` },
      el("h4", {}, heading),
      paged({}, indexes, CHIPS_AT_A_TIME, (relative) => explorer.chip(relative)),
      omitted > 0 && el("small", {}, `and ${omitted.toLocaleString("en")} left out of this page`),
    );
  return [
    el(
      "div",
      { class: "title" },
      el("h3", {}, el("code", {}, shortened(step.name, LONGEST_HEADING))),
      el("span", { class: `badge ${step.status}` }, `${mark} ${word}`),
      el("a", { href: linkTo(steps, index), title: "A link to this step" }, "link"),
    ),
    el("p", { class: "muted" }, originOf(step), meaning),
    step.formula !== "" && el("pre", { class: "formula", tabindex: 0 }, step.formula),
    step.note !== undefined && el("p", {}, step.note),
    causeOf(step),
    relatives("Parents", step.parents, step.omittedParents),
    relatives("Children", explorer.children[index]),
    step.inference && clausalEvidence(explorer, step.inference),
    lkfEvidence(explorer, step),
  ];
}

function originOf({ rule, line, offset }: Step): Child {
  const position = line === undefined ? offset !== undefined && `byte ${offset}` : `line ${line}`;
  const parts = [shortened(rule, LONGEST_HEADING), position].filter((part) => part);
  return parts.length > 0 && [el("bdi", {}, parts.join(", ")), ". "];
}

function causeOf({ cause, status }: Step): Child {
  if (!cause) return undefined;
  const { reason, counterModel } = cause;
  return el(
    "div",
    { class: `cause ${status}` },
    el("h4", {}, "Cause"),
    el("p", {}, reason),
    counterModel !== undefined && [el("h4", {}, "Counter-model"), el("pre", {}, counterModel)],
  );
}
