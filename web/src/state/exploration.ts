import type { Neighbourhood, Vertex } from "../api/generated.js";

export const MOST_TERMS = 300;

export interface ExploredTerm extends Vertex {
  /** From 1, in the order found. */
  number: number;
  /** The shortest known way to it. */
  path: number[];
  /** Where each redex leads; undefined until it is explored. */
  next: { rule: string; to: ExploredTerm }[] | undefined;
}

type Explore = (path: number[]) => Promise<Neighbourhood>;

/** The part of the graph of all rewriting paths that is known so far. */
export class Exploration {
  readonly terms: ExploredTerm[] = [];
  private readonly byKey = new Map<string, ExploredTerm>();

  get unexplored(): ExploredTerm[] {
    return this.terms.filter((term) => !term.next && !term.normal);
  }

  get full(): boolean {
    return this.terms.length >= MOST_TERMS;
  }

  /** The terms along a path, exploring each, for as far as there is room. */
  async follow(path: readonly number[], explore: Explore): Promise<ExploredTerm[]> {
    const trail: ExploredTerm[] = [];
    let term: ExploredTerm | undefined = this.terms[0] ?? this.add((await explore([])).vertex, []);
    while (term) {
      trail.push(term);
      await this.expand(term, explore);
      const index: number | undefined = path[trail.length - 1];
      term = index === undefined ? undefined : term.next?.[index]?.to;
    }
    return trail;
  }

  /** Explores outwards from the start, until there are that many terms or no more. */
  async grow(size: number, explore: Explore): Promise<void> {
    for (const term of this.terms) {
      if (this.terms.length >= size) return;
      await this.expand(term, explore);
    }
  }

  private async expand(term: ExploredTerm, explore: Explore): Promise<void> {
    if (term.next || term.normal || this.full) return;
    const { edges } = await explore(term.path);
    const next = [];
    for (const [index, { rule, to }] of edges.entries()) {
      if (this.full && !this.byKey.has(to.key)) break;
      next.push({ rule, to: this.add(to, [...term.path, index]) });
    }
    term.next = next;
  }

  private add(vertex: Vertex, path: number[]): ExploredTerm {
    const known = this.byKey.get(vertex.key);
    if (known) return known;
    const term = { ...vertex, number: this.terms.length + 1, path, next: undefined };
    this.terms.push(term);
    this.byKey.set(vertex.key, term);
    return term;
  }
}
