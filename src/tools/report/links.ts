// A link to a step is `#step=NAME`. Where names repeat, `&n=2` means the second.

type Named = readonly { readonly name: string }[];

/** A URL cannot hold half a surrogate pair. */
const nameOf = ({ name }: Named[number]): string => name.replace(/\p{Cs}/gu, "\ufffd");

export function linkTo(steps: Named, index: number): string {
  const name = nameOf(steps[index]);
  const n = steps.filter((step, i) => i <= index && nameOf(step) === name).length;
  return `#${new URLSearchParams({ step: name, ...(n > 1 && { n: String(n) }) }).toString()}`;
}

export function linkedStep(steps: Named, link: string): number | undefined {
  const fields = new URLSearchParams(link.slice(1));
  const name = fields.get("step");
  return steps
    .flatMap((step, index) => (nameOf(step) === name ? [index] : []))
    .at(Number(fields.get("n") ?? 1) - 1);
}
