/** Hears of files that are dropped or pasted anywhere on the page. `target` is where they were dropped. */
export function onFiles(take: (files: File[], target: Node | undefined) => void): void {
  const { classList } = document.body;
  // The browser tells of leaving an element after it has told of entering the next.
  let entered: EventTarget | null = null;
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") === true;

  addEventListener("dragenter", (event) => {
    entered = event.target;
    classList.toggle("dragging", hasFiles(event));
  });
  addEventListener("dragleave", ({ target }) => {
    if (target === entered) classList.remove("dragging");
  });
  addEventListener("dragover", (event) => {
    if (hasFiles(event)) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    classList.remove("dragging");
    receive(event, event.dataTransfer, event.target instanceof Node ? event.target : undefined);
  });
  addEventListener("paste", (event) => receive(event, event.clipboardData, undefined));

  function receive(event: Event, data: DataTransfer | null, target: Node | undefined): void {
    if (!data?.files.length) return;
    event.preventDefault();
    take([...data.files], target);
  }
}
