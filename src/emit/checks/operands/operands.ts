/*
 * Keeps the operands of a condition as it runs, so that a failure can show them without evaluating anything again.
 *
 *   a.b > limit()    →    (__b = a.b) > (__limit = limit())      values: { a, "a.b": __b, "limit()": __limit }
 */
import type * as t from '@babel/types';
import type { Use } from '../../../model.ts';
import { NOT_EVALUATED } from '../../../runtime/violation/site.ts';
import { isCall, isMember, isWrapper, unwrap, type Call, type Member } from '../../../syntax/nodes.ts';
import * as b from '../../ast/build.ts';
import { inPlaceOf, unnamed } from '../../ast/keep-meaning.ts';
import { hint } from '../../ast/names.ts';
import { liveBranch } from '../../constant-flags.ts';
import { rewriteExpression, type Context } from '../../context.ts';
import type { Captured, Witness } from './captured.ts';
import {
  isSteady,
  lastName,
  mustStayAReference,
  mustStayInChain,
  readsItsSyntax,
  saysNothing,
} from './operand-rules.ts';
import { canInstrument, canTakeApart, searchOf, type Verdict } from './search.ts';
import { instrumented, wrapped, type Evaluated } from './witness.ts';

export interface CaptureOptions {
  /** Calls whose results are needed even when values are not. */
  decisions?: ReadonlySet<t.Node>;
  /** Gives the code for an operand that the caller emits by itself. */
  replace?: (operand: t.Node) => t.Expression | undefined;
  /** The values are read only if the expression was falsy, which tells that some operands were evaluated. */
  readWhenFalsy?: boolean;
  /** With this, an `every` or a `some` notes the item that decides it. */
  verdict?: Verdict;
  /** A call to await. */
  awaited?: t.Node | undefined;
}

/** What is known of an operand when the values are read. */
interface Knowledge {
  evaluated: boolean;
  truthy?: boolean | undefined;
}

const MAYBE: Knowledge = { evaluated: false };
/** These evaluate all their children. */
const OPEN_NODES = new Set([
  'BinaryExpression',
  'SequenceExpression',
  'TemplateLiteral',
  'ArrayExpression',
  'ObjectExpression',
  'SpreadElement',
]);

export function captureOperands(root: t.Expression, context: Context, options: CaptureOptions): Captured {
  const capture = new Capture(root, context, options);
  const expression = capture.visit(root, {
    evaluated: true,
    truthy: options.readWhenFalsy ? false : undefined,
  });
  return {
    expression,
    declarations: capture.declarations(),
    values: capture.values,
    decided: capture.decided,
    witnesses: capture.witnesses,
  };
}

function captureAnswer(answer: t.Expression, context: Context, verdict: Verdict): Captured {
  return captureOperands(answer, context, { verdict, readWhenFalsy: !verdict.failsAt });
}

/** One walk over a condition. Each method gives the new code for a node. */
class Capture {
  readonly values = new Map<string, string>();
  readonly decided: string[] = [];
  readonly witnesses: Witness[] = [];
  /** By source text. One that is not surely `evaluated` starts out with a value that says so. */
  readonly #temporaries = new Map<string, { name: string; evaluated: boolean }>();
  readonly #root: t.Expression;
  readonly #context: Context;
  readonly #options: CaptureOptions;

  constructor(root: t.Expression, context: Context, options: CaptureOptions) {
    this.#root = root;
    this.#context = context;
    this.#options = options;
  }

  declarations(): t.Statement[] {
    const declared = [...this.#temporaries.values()].map(
      ({ name, evaluated }): [string, t.Expression | undefined] => [
        name,
        evaluated ? undefined : b.string(NOT_EVALUATED),
      ],
    );
    return declared.length ? [b.declare('let', ...declared)] : [];
  }

  visit(node: t.Node, known: Knowledge): t.Expression {
    const { file } = this.#context;
    const replacement = this.#options.replace?.(node);
    if (replacement) return replacement;
    const live = liveBranch(file, node);
    if (live) return inPlaceOf(node, this.visit(live, known), file.tree);
    const use = file.uses.get(node);
    if (use) return this.#visitMacro(node, use, known);
    if (isWrapper(node))
      return this.#copy(node, (child, key) => (key === 'expression' ? this.visit(child, known) : undefined));
    if (isLink(node)) {
      const value = this.#visitLink(node, known);
      return this.#keep(node, node === this.#options.awaited ? b.wait(value) : value, known);
    }
    if (node.type !== 'Identifier') return this.#visitOperator(node, known);
    return saysNothing(node, this.#context)
      ? this.#asWritten(node)
      : this.#keepVariable(node, isSteady(node, this.#root, this.#context), known);
  }

  #visitMacro(node: t.Node, use: Use, known: Knowledge): t.Expression {
    if (use.type === 'old' || use.type === 'result') return this.#keepVariable(node, true, known);
    if (use.type !== 'current') return this.#asWritten(node);
    return this.#keepVariable(node, isSteady(use.argument, this.#root, this.#context), known);
  }

  /** Hands on to each operand what is known of whether it ran. */
  #visitOperator(node: t.Node, known: Knowledge): t.Expression {
    const { evaluated, truthy } = known;
    switch (node.type) {
      case 'TaggedTemplateExpression':
        return this.#keep(node, this.#asWritten(node), known);
      case 'AwaitExpression': {
        // The settled value is worth showing, and the promise that a call gave is not.
        const awaited = this.#copy(node, (child) =>
          isCall(unwrap(child)) ? this.#visitLink(child, { evaluated }) : this.visit(child, { evaluated }),
        );
        return this.#keep(node, awaited, known);
      }
      case 'LogicalExpression': {
        // A false `a || b` has run both sides, and so has a true `a && b`.
        const ranBoth = node.operator !== '??' && truthy === (node.operator === '&&');
        return this.#copy(node, (child, key) =>
          this.visit(child, ranBoth ? known : key === 'left' ? { evaluated } : MAYBE),
        );
      }
      case 'ConditionalExpression':
        return this.#copy(node, (child, key) => this.visit(child, key === 'test' ? { evaluated } : MAYBE));
      case 'UnaryExpression': {
        if (mustStayAReference(node, this.#context)) return this.#asWritten(node);
        const negated = node.operator === '!' && truthy !== undefined ? !truthy : undefined;
        return this.#copy(node, (child) => this.visit(child, { evaluated, truthy: negated }));
      }
      case 'ObjectProperty':
        if (node.shorthand) return this.#asWritten(node);
        return this.#copy(node, (child, key) => (key === 'value' ? this.visit(child, known) : undefined));
      default:
        return OPEN_NODES.has(node.type)
          ? this.#copy(node, (child) => this.visit(child, { evaluated }))
          : this.#asWritten(node);
    }
  }

  /** A member or a call, without keeping it: a link of a longer chain, or a callee, which must keep its `this`. */
  #visitLink(node: t.Node, known: Knowledge): t.Expression {
    const context = this.#context;
    if (isWrapper(node))
      return this.#copy(node, (child, key) =>
        key === 'expression' ? this.#visitLink(child, known) : undefined,
      );
    if (context.file.uses.has(node) || !isLink(node)) return this.#asWritten(node);
    return this.#visitSearch(node, known) ?? this.#copyLink(node, known);
  }

  /** `special` gives the code for a child that is no plain operand. */
  #copyLink(
    node: t.Node,
    known: Knowledge,
    special?: (child: t.Node) => t.Expression | undefined,
  ): t.Expression {
    const context = this.#context;
    const later = { evaluated: known.evaluated && !node.type.startsWith('Optional') };
    return this.#copy(node, (child, key) => {
      const replacement = special?.(child);
      if (replacement) return replacement;
      if (key === 'callee') return this.#visitLink(child, known);
      if (key === 'object')
        return mustStayInChain(node as Member, context)
          ? this.#visitLink(child, known)
          : this.visit(child, { evaluated: known.evaluated });
      const isOperand =
        key === 'arguments'
          ? !readsItsSyntax(node as Call, context)
          : key === 'property' && (node as Member).computed;
      return isOperand ? this.visit(child, later) : undefined;
    });
  }

  /** An `every` or a `some` that can be made to name the item that decides it. Gives nothing for any other node. */
  #visitSearch(node: t.Node, known: Knowledge): t.Expression | undefined {
    const context = this.#context;
    const { verdict } = this.#options;
    const search =
      verdict && context.file.settings.messages === 'values' && searchOf(node, this.#root, verdict, context);
    if (!search) return undefined;
    const walk = {
      context,
      witnesses: this.witnesses,
      takeLocal: (base: string) => this.#take(base),
      captureAnswer,
    };
    const [argument] = search.call.arguments as [t.Node];
    const callback = unwrap(argument);
    if (canInstrument(callback, context))
      return this.#copyLink(node, known, (child) =>
        child === argument ? instrumented(callback, search, walk) : undefined,
      );
    if (!canTakeApart(search, context)) return undefined;
    return wrapped(
      this.#evaluateOnce(search.callee.object, known),
      this.#evaluateOnce(argument, known),
      search,
      walk,
    );
  }

  #evaluateOnce(node: t.Node, known: Knowledge): Evaluated {
    const value = this.visit(node, known);
    const binding = this.#context.file.tree.bindingOf(node);
    const isConstant = !!binding && binding.kind !== 'static' && !binding.writes.length;
    if (isConstant)
      return { first: value, again: () => rewriteExpression(node, { ...this.#context, copies: true }) };
    const name = this.#take(hint(lastName(node), 'list'));
    return { first: b.assign(name, unnamed(value)), again: () => b.id(name) };
  }

  /** A temporary that stands for no operand. */
  #take(base: string): string {
    const name = this.#context.names.take(base);
    this.#temporaries.set(' ' + name, { name, evaluated: true });
    return name;
  }

  /** Assigns the value to a temporary, if anything will ask for it. */
  #keep(original: t.Node, value: t.Expression, { evaluated }: Knowledge): t.Expression {
    const { file, names } = this.#context;
    const decides = this.#options.decisions?.has(original);
    if (file.settings.messages !== 'values' && !decides) return value;
    const text = file.source.textOf(original);
    const temporary = this.#temporaries.get(text) ?? {
      name: names.take(hint(lastName(original), 'value')),
      evaluated,
    };
    temporary.evaluated ||= evaluated;
    this.#temporaries.set(text, temporary);
    this.values.set(text, temporary.name);
    if (!decides) return b.assign(temporary.name, value);

    // In `next() && next()` each call has a result of its own to answer for.
    const isRepeated = file.source.textOf(this.#root).split(text).length > 2;
    const name = isRepeated ? names.take(temporary.name) : temporary.name;
    if (isRepeated) this.#temporaries.set(`${this.decided.length} ${text}`, { name, evaluated });
    this.decided.push(name);
    return b.assign(temporary.name, isRepeated ? b.assign(name, value) : value);
  }

  /** A variable that was surely read, and cannot change meanwhile, needs no temporary: the failure reads it again. */
  #keepVariable(original: t.Node, isSteady: boolean, known: Knowledge): t.Expression {
    const value = this.#asWritten(original);
    const text = this.#context.file.source.textOf(original);
    const hasTemporary = this.#temporaries.has(text);
    if (isSteady && this.values.has(text) && !hasTemporary) return value;
    if (!isSteady || !known.evaluated || value.type !== 'Identifier' || hasTemporary)
      return this.#keep(original, value, known);
    this.values.set(text, value.name);
    return value;
  }

  #asWritten(node: t.Node): t.Expression {
    return rewriteExpression(node, this.#context);
  }

  /** The children that `replace` gives nothing for stay as written. */
  #copy(node: t.Node, replace: (child: t.Node, key: string) => t.Node | undefined): t.Expression {
    return this.#context.file.tree.mapChildren(
      node,
      (child, _inList, key) => replace(child, key) ?? this.#asWritten(child),
    ) as t.Expression;
  }
}

function isLink(node: t.Node): boolean {
  return isMember(node) || isCall(node) || node.type === 'NewExpression';
}
