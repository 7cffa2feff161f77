import { binds, Op, type Sort, type Term } from "./term.js";
import type { Terms } from "./terms.js";

/** `image` gives a part's replacement, or undefined to look into it. `depth` counts the binders above the part. */
function rewrite(terms: Terms, root: Term, image: (part: Term, depth: number) => Term | undefined): Term {
  const known: Map<Term, Term>[] = [];
  function visit(term: Term, depth: number): Term {
    const found = image(term, depth) ?? known[depth]?.get(term);
    if (found) return found;
    const inner = binds(term) ? depth + 1 : depth;
    const result = terms.make(
      term.head,
      term.args.map((arg) => visit(arg, inner)),
    );
    if (term.variable !== undefined) result.variable = term.variable;
    terms.budget.tick();
    (known[depth] ??= new Map()).set(term, result);
    return result;
  }
  return visit(root, 0);
}

function withFreeVariables(
  terms: Terms,
  root: Term,
  image: (index: number, sort: Sort, depth: number) => Term,
): Term {
  return rewrite(terms, root, (part, depth) => {
    if (part.reach <= depth) return part;
    return part.op === Op.Bound ? image((part.head.index as number) - depth, part.sort, depth) : undefined;
  });
}

/** The same term, for use under `more` further binders. */
export function lift(terms: Terms, term: Term, more: number): Term {
  if (more === 0 || term.reach === 0) return term;
  return withFreeVariables(terms, term, (index, sort, depth) => terms.variable(depth + more + index, sort));
}

/** The last of the `values` takes the place of the innermost variable. There must be one for each free variable. */
export function instantiate(terms: Terms, body: Term, values: readonly Term[]): Term {
  return withFreeVariables(terms, body, (index, _, depth) =>
    lift(terms, values[values.length - 1 - index], depth),
  );
}

/** Makes placeholders into the variables of binders that will stand around the term. The last is the innermost. */
export function abstract(terms: Terms, term: Term, placeholders: readonly Term[]): Term {
  return rewrite(terms, term, (part, depth) => {
    if (!part.hasPlaceholder) return part;
    const place = part.args.length === 0 ? placeholders.lastIndexOf(part) : -1;
    return place < 0 ? undefined : terms.variable(depth + placeholders.length - 1 - place, part.sort);
  });
}

/** Puts closed terms in the place of placeholders. */
export function substitute(terms: Terms, term: Term, values: ReadonlyMap<Term, Term>): Term {
  return rewrite(terms, term, (part) => (part.hasPlaceholder ? values.get(part) : part));
}

/** The formula that says the body of all values of the placeholders. */
export function forAll(terms: Terms, placeholders: readonly Term[], body: Term): Term {
  return placeholders.reduceRight(
    (inner, { sort, head }) => Object.assign(terms.every(sort, inner), { variable: head.name }),
    abstract(terms, body, placeholders),
  );
}

/** The sorts of the quantifiers that a formula starts with, at most `most` of them, and what they stand before. */
export function prefixOf(formula: Term, most = Infinity): { sorts: Sort[]; body: Term } {
  const sorts: Sort[] = [];
  let body = formula;
  for (; body.op === Op.Every && sorts.length < most; body = body.args[0]) sorts.push(body.head.sort as Sort);
  return { sorts, body };
}
