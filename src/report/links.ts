// A link to a step is `#step=NAME`. Where names repeat, `&n=2` means the second.

type Named = readonly { readonly name: string }[];

export function linkTo(steps: Named, index: number): string {
  const { name } = steps[index];
  const n = steps.filter((step, i) => i <= index && step.name === name).length;
  return `#${new URLSearchParams({ step: name, ...(n > 1 && { n: String(n) }) }).toString()}`;
}

export function linkedStep(steps: Named, link: string): number | undefined {
  const fields = new URLSearchParams(link.slice(1));
  const name = fields.get("step");
  return steps
    .flatMap((step, index) => (step.name === name ? [index] : []))
    .at(Number(fields.get("n") ?? 1) - 1);
}
