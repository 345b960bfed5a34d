/*
 * Rewrites a file, before its contracts are expanded, so that it tells the search what it does:
 *
 *     if (n < 10) …     →     if (probe().branch(0, probe().compare(1, n, 10))) …
 *
 * The result is still source with contracts, so any host can compile it, and nothing here depends on how that is done.
 * Its conditions no longer read as written, which is one reason why a find is confirmed on the file as it was.
 */
import type * as t from '@babel/types';
import { type Clause, clauseAround, type Model } from '../../model.ts';
import { isClass, isFunction, isLoop, keyName, unwrap } from '../../syntax/nodes.ts';
import { callablesOf } from './callables.ts';
import { constantsOf } from './constants.ts';
import { Edits } from './edits.ts';
import { allocationIn, describeOperands, isComparison, isLookup, madeErrorIn } from './interest.ts';
import { type Declaration, outline } from './outline.ts';
import { type ClauseInfo, GLOBAL, type SiteInfo, type Table } from './table.ts';

const PROBES = 'contractProbes$';
// The space keeps it apart from a keyword, as in `return(a)<b`.
const PROBE = ` ${PROBES}()`;

/** The file as it was, but with its top-level functions and classes in reach, exported or not. */
export function expose(model: Model): string {
  return model.source.code + exposure(model, outline(model));
}

export function instrument(model: Model): string {
  const declarations = outline(model);
  const instrumenter = new Instrumenter(model);
  const byName = new Map(declarations.map((each) => [each.name, each]));
  for (const declaration of declarations) {
    instrumenter.add(declaration);
    if (declaration.kind === 'function' || declaration.kind === 'class' || declaration.hasContract)
      instrumenter.table.constants[declaration.name] = constantsOf(model, declaration, byName);
  }
  // A function is hoisted, so it also serves the calls that come before the end of the file.
  const table = `globalThis.${GLOBAL}.probesFor(${JSON.stringify(instrumenter.table)})`;
  const probes = `function ${PROBES}() { return ${PROBES}.made ??= ${table}; }`;
  return `${instrumenter.edits.apply()}${exposure(model, declarations)}\n${probes}\n${PROBES}();\n`;
}

function exposure({ source }: Model, declarations: Declaration[]): string {
  const getters = declarations
    .filter(({ kind, hasContract, reference }) => reference && (kind === 'class' || hasContract))
    .map(({ name, reference }) => `[${JSON.stringify(name)}, () => ${reference}]`);
  return `\n;globalThis.${GLOBAL}.expose(${JSON.stringify(source.file)}, [${getters.join(', ')}]);\n`;
}

class Instrumenter {
  readonly edits: Edits;
  readonly table: Table;
  readonly #model: Model;
  #owner!: Declaration;
  /** The functions that the search can call, with their indexes in the table. */
  readonly #callable = new Map<t.Node, number>();
  /** Those of them that are behind a wrapper or a decorator. */
  readonly #wrapped = new Set<t.Node>();
  /** Text to put around nodes that the walk has yet to reach, outermost first. */
  readonly #wraps = new Map<t.Node, [string, string][]>();

  constructor(model: Model) {
    this.#model = model;
    this.edits = new Edits(model.source.code);
    this.table = { file: model.source.file, constants: {}, interfaces: {}, functions: [], sites: [] };
  }

  add(declaration: Declaration): void {
    this.#owner = declaration;
    const { node, name } = declaration;
    for (const { fn, member, isWrapped, hasThrowsTag } of callablesOf(this.#model, declaration)) {
      this.#callable.set(fn, this.table.functions.length);
      if (isWrapped) this.#wrapped.add(fn);
      this.table.functions.push({ owner: name, member, mayThrow: hasThrowsTag });
    }
    const listed = isClass(node) && this.#model.classes.get(node)?.implements;
    if (listed)
      this.table.interfaces[name] = this.#model.source.textOf(listed).match(/[\w$]+(?![\w$.])/g) ?? [];
    this.#visit(node);
  }

  #visit(node: t.Node): void {
    if (node.type === 'TSEnumDeclaration' || node.type === 'Decorator') return;
    const wraps = this.#wraps.get(node) ?? [];
    for (const [before] of wraps) this.edits.insert(node.start!, before);
    const closing = this.#probe(node);
    this.#model.tree.eachChild(node, (child) => this.#visit(child));
    if (closing) this.edits.insert(node.end!, closing);
    for (const [, after] of wraps.toReversed()) this.edits.insert(node.end!, after);
  }

  #wrap(node: t.Node, before: string, after: string): void {
    this.#wraps.set(node, [...(this.#wraps.get(node) ?? []), [before, after]]);
  }

  /** Passes the value of an expression through a probe. */
  #through(node: t.Node, call: string): void {
    this.#wrap(node, `${PROBE}.${call}(`, '))');
  }

  #site(info: Omit<SiteInfo, 'owner'> = {}): number {
    return this.table.sites.push({ owner: this.#owner.name, ...info }) - 1;
  }

  /** Gives the text that must follow the node, if any. */
  #probe(node: t.Node): string | void {
    const use = this.#model.uses.get(node);
    if (use?.type === 'assert') return this.#assertion(use.condition);
    if (isFunction(node)) return this.#function(node);
    if (isLoop(node)) return this.#atStart(node.body, `${PROBE}.cycle(${this.#site()})`);
    if (node.type === 'IfStatement' || node.type === 'ConditionalExpression') return this.#branch(node.test);
    if (node.type === 'SwitchStatement') return this.#switch(node);
    if (isComparison(node)) return this.#comparison(node);
    if (isLookup(node)) return this.#lookup(node);
    const size = allocationIn(node);
    if (size) this.#through(size, 'allocate(');
    const error = madeErrorIn(node, this.#model.tree);
    if (error) this.#through(error, `raise(${this.#site()}, `);
  }

  #comparison(node: t.BinaryExpression): string {
    const { operator, left, right } = node;
    const site = this.#site({ operator, ...describeOperands(left, right) });
    this.edits.insert(node.start!, `${PROBE}.compare(${site}, `);
    this.edits.insert(this.edits.find(operator, left), ',', operator.length);
    return ')';
  }

  /** `a.has(b)` → `probe().lookUp(0, a, b)` */
  #lookup(node: t.CallExpression & { callee: t.MemberExpression }): void {
    const { object, property } = node.callee;
    const [dot, bracket] = [this.edits.find('.', object), this.edits.find('(', property)];
    // A clause may change what it gets from a map of its own, and the compiler must still see whose that is.
    const isOwnItem = keyName(property, false) === 'get' && clauseAround(this.#model, node);
    if (dot < 0 || bracket !== property.end || isOwnItem) return;
    this.edits.insert(
      node.start!,
      `${PROBE}.lookUp(${this.#site({ operator: keyName(property, false)! })}, `,
    );
    this.edits.insert(dot, ',', 1);
    this.edits.insert(property.start!, '', bracket + 1 - property.start!);
  }

  #branch(test: t.Expression): void {
    // The compiler removes the dead branch of a flag, and must still see that it is one.
    const isFlag = (node: t.Node): boolean => /debug|version/.test(this.#model.uses.get(node)?.type ?? '');
    if (this.#model.tree.some(test, isFlag)) return;
    const counts = clauseAround(this.#model, test) ? undefined : 'branches';
    this.#through(test, `branch(${this.#site({ counts })}, `);
  }

  #switch({ discriminant, cases }: t.SwitchStatement): void {
    const subject = this.#site();
    this.#through(discriminant, `switchOn(${subject}, `);
    const counts = clauseAround(this.#model, discriminant) ? undefined : 'branches';
    for (const { test } of cases)
      if (test) this.#through(test, `switchCase(${subject}, ${this.#site({ operator: 'case', counts })}, `);
  }

  #function(fn: t.Function): void {
    const { clauses, bodies, functions } = this.#model;
    const clause = clauses.get(fn);
    if (clause) return this.#clause(clause);

    const block = bodies.get(fn);
    const host = block ? block.host : fn;
    const index = this.#callable.get(host!);
    // A block that is a function's only statement must stay so, to be inherited. Its `body` gets the probe.
    if (!block && functions.get(fn)?.body) return;
    if (index !== undefined) {
      const probe = block && functions.get(host!) !== block ? 'resume' : 'enter';
      return this.#atStart(fn.body, `${PROBE}.${probe}(${index})`);
    }
    const isSignature = fn.type === 'ObjectMethod' && functions.has(fn);
    if (!isSignature && !this.#holdsAssertion(fn.body)) this.#atStart(fn.body, `${PROBE}.tick()`);
  }

  /** Runs `call` first in a body, but after a header, which must stay where it is. */
  #atStart(body: t.Node, call: string): void {
    if (this.#isHeader(body)) return this.#wrap(body, '{', `;${call};}`);
    if (body.type !== 'BlockStatement') {
      const isStatement = /Statement$/.test(body.type);
      return isStatement ? this.#wrap(body, `{${call};`, '}') : this.#wrap(body, `(${call}, `, ')');
    }
    const last = body.body.find((statement) => this.#isHeader(statement)) ?? body.directives.at(-1);
    if (last) this.#wrap(last, '', `;${call};`);
    else this.edits.insert(body.start! + 1, `${call};`);
  }

  #isHeader(node: t.Node): boolean {
    const use =
      node.type === 'ExpressionStatement' ? this.#model.uses.get(unwrap(node.expression)) : undefined;
    return use?.type === 'loop' || (use?.type === 'function' && !use.body);
  }

  #clause(clause: Clause): void {
    const { body } = clause.fn;
    const hasAssertion = this.#holdsAssertion(body);
    const site = this.#site({
      clause: this.#describe(clause),
      counts: hasAssertion ? undefined : 'conditions',
      isWhole: true,
    });
    if (body.type === 'BlockStatement' || (clause.kind === 'loop.variant' && !hasAssertion))
      this.#atStart(body, `${PROBE}.open(${site})`);
    else if (!hasAssertion) this.#check(body, site);
  }

  #assertion(condition: t.Expression): void {
    const clause = clauseAround(this.#model, condition);
    this.#check(condition, this.#site({ clause: clause && this.#describe(clause), counts: 'conditions' }));
  }

  #check(condition: t.Node, site: number): void {
    this.#wrap(condition, `${PROBE}.check(${PROBE}.open(${site}), (`, '))');
  }

  #holdsAssertion(root: t.Node): boolean {
    return this.#model.tree.some(root, (node) => this.#model.uses.get(node)?.type === 'assert');
  }

  #describe({ kind, contract, fn }: Clause): ClauseInfo {
    const { tree, uses, functions, classes } = this.#model;
    const host = contract.type === 'function' ? contract.host : undefined;
    const index = this.#callable.get(host!) ?? -1;
    if (kind === 'onThrow' && index >= 0) this.table.functions[index]!.mayThrow = true;
    const isInBody = !!host && functions.get(host) !== contract;
    const owner = this.#owner.node;
    const looksBack = tree.some(fn, (node) => /old|unchanged/.test(uses.get(node)?.type ?? ''));
    return {
      kind,
      host: index,
      isInBody,
      isLate:
        this.#wrapped.has(host!) ||
        (!!host?.async && (isInBody || contract.clauses.some((each) => each.fn.async))),
      isFinal: !isClass(owner) || !(owner.superClass || classes.get(owner)?.implements),
      looksBack: looksBack ? [fn.loc!.start.line, fn.loc!.end.line] : undefined,
    };
  }
}
