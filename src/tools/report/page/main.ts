// The script of a report's page.
import type { ReportData } from "../../../theories/shared/steps/data.js";
import { linkedStep, linkTo } from "../links.js";
import { detailsView } from "./details.js";
import { el, setChildren } from "./dom.js";
import { Explorer } from "./explorer.js";
import { GraphView } from "./graph.js";
import { StepList } from "./list.js";

const HELP = [
  "A rounded name is a copy of a step that is drawn elsewhere. ↑3 beside a step counts parents that are not drawn.",
  "Keys: / searches. In the graph, ↑ goes to a parent, ↓ to a child, ← and → sideways; + and − zoom, and 0 fits. Drag to pan; Ctrl and the wheel zoom.",
];

async function readData(): Promise<ReportData> {
  const binary = atob(document.getElementById("data")?.textContent ?? "");
  const bytes = new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return (await new Response(stream).json()) as ReportData;
}

/** The address names the selected step. Replacing it keeps a walk through the proof out of the history. */
function followAddress(explorer: Explorer): void {
  const { steps, first } = explorer.data;
  explorer.select(linkedStep(steps, location.hash) ?? first);
  addEventListener("hashchange", () => explorer.select(linkedStep(steps, location.hash) ?? first));
  // In a frame, the page may have no address of its own.
  if (window === top)
    explorer.onSelect(() => history.replaceState(null, "", linkTo(steps, explorer.selected)));
  addEventListener("click", (event) => {
    const link =
      event.target instanceof Element ? event.target.closest("a")?.getAttribute("href") : undefined;
    if (!link) return;
    event.preventDefault();
    explorer.select(linkedStep(steps, link));
    document.getElementById("details")?.scrollIntoView({ block: "nearest" });
  });
}

async function start(root: HTMLElement): Promise<void> {
  const explorer = new Explorer(await readData());
  const list = new StepList(explorer);
  setChildren(
    root,
    el("div", { class: "panes" }, list.element, new GraphView(explorer).element, detailsView(explorer)),
    HELP.map((line) => el("p", { class: "muted help" }, line)),
  );
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === list.search) return;
    event.preventDefault();
    list.search.select();
    list.search.focus();
  });
  followAddress(explorer);
}

const root = document.getElementById("explorer") as HTMLElement;
start(root).catch((error: unknown) => {
  setChildren(root, el("p", { class: "notice" }, `The steps cannot be shown: ${String(error)}`));
  reportError(error);
});
