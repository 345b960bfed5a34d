// A playground file ends in calls that try its functions out, often with a violation on purpose. The search loads the
// file many times, and must not run those. It does need the code that sets things up, such as the filling of a table.
import type { NodePath, types as t } from '@babel/core';

type Statements = Set<t.Node>;
/** For each top-level statement, the statements that it leads to. */
type Links = Map<t.Node, Statements>;

/** The top-level statements that use a target, and that nothing in the rest of the file needs. */
export function findTrialCalls(program: NodePath<t.Program>, targets: t.Node[]): t.Statement[] {
  const { body } = program.node;
  const { uses, usedBy } = linksIn(program);
  const usersOfTargets = reachable(targets, usedBy);
  const needed = reachable([...targets, ...body.filter(isDefinition)], uses);
  // Such as `Money.ZERO = new Money(0)`.
  const isSetUp = (statement: t.Statement): boolean =>
    statement.type === 'ExpressionStatement' &&
    statement.expression.type === 'AssignmentExpression' &&
    [...uses.get(statement)!].every((used) => needed.has(used));
  return body.filter(
    (statement) =>
      usersOfTargets.has(statement) &&
      !needed.has(statement) &&
      !isSetUp(statement) &&
      declaredIn(statement).type !== 'FunctionDeclaration',
  );
}

/** Everything else keeps its place, so that lines and columns in messages stay right. */
export function blankOut(source: string, statements: t.Statement[]): string {
  return statements.reduce((text, { start, end }) => {
    const blank = ';' + text.slice(start! + 1, end!).replace(/[^\n\u2028\u2029]/g, ' ');
    return text.slice(0, start!) + blank + text.slice(end!);
  }, source);
}

/** After a target, and before the next trial call, which may throw. */
export function placeForCalls(source: string, body: t.Node[], target: t.Node, trials: t.Node[]): number {
  const next = trials.find(({ start }) => start! > target.start!);
  if (!next) return source.trimEnd().length;
  const end = body[body.indexOf(next) - 1]!.end!;
  return end + (/^[ \t]*\/\/.*/.exec(source.slice(end))?.[0].length ?? 0);
}

function declaredIn(statement: t.Statement): t.Node {
  return (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement;
}

/** It stays whatever it uses: a class, an enum, a list of exports. */
function isDefinition(statement: t.Statement): boolean {
  return /^(Class|TS|Export)/.test(declaredIn(statement).type);
}

function linksIn(program: NodePath<t.Program>): { uses: Links; usedBy: Links } {
  const empty = (): Links => new Map(program.node.body.map((statement) => [statement, new Set()]));
  const [uses, usedBy] = [empty(), empty()];
  const statementOf = (path: NodePath): t.Node => path.find(({ parent }) => parent === program.node)!.node;
  for (const { path, referencePaths, constantViolations } of Object.values(program.scope.bindings)) {
    const declaration = statementOf(path);
    for (const user of [...referencePaths, ...constantViolations].map(statementOf)) {
      uses.get(user)!.add(declaration);
      usedBy.get(declaration)!.add(user);
    }
  }
  return { uses, usedBy };
}

function reachable(from: t.Node[], links: Links): Statements {
  const found = new Set(from);
  for (const statement of found) links.get(statement)?.forEach((next) => found.add(next));
  return found;
}
