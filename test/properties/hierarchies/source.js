/* A hierarchy as a user would write it. */

const PREFIXES = { method: '', async: 'async ', generator: '*', getter: 'get ', static: 'static ' };

const memberName = ({ visibility }) => (visibility === 'underscore' ? '_work' : 'work');

function use(hierarchy, target) {
  const member = `${target}.${memberName(hierarchy)}`;
  const call = `${member}('argument')`;
  return { getter: member, async: `await ${call}`, generator: `[...${call}]` }[hierarchy.kind] ?? call;
}

/** Each class names its parameter differently: inherited clauses bind by position. */
function properties(clauses, parameter) {
  const written = {
    pre: (name) => `() => holds('${name}', ${parameter})`,
    doubleCheck: (name) => `() => holds('${name}')`,
    post: (name) => `(result) => holds('${name}', result, old(snapshot('${name}')))`,
    onThrow: (name) => `(error) => holds('${name}', error)`,
    onYield: (name) => `(item) => holds('${name}', item)`,
  };
  return Object.entries(clauses).map(([key, name]) => `${key}: ${written[key](name)}`);
}

function member(hierarchy, owner, write) {
  const parameter = hierarchy.kind === 'getter' ? '' : `of${owner}`;
  const body = write(parameter || "'argument'");
  return `${PREFIXES[hierarchy.kind]}${memberName(hierarchy)}(${parameter}) { ${body} }`;
}

function method(hierarchy, { name, method: { clauses, isBlock, callsSuper } }) {
  const { kind, visibility } = hierarchy;
  const body = [
    `log('${name} body');`,
    callsSuper ? `${use(hierarchy, 'super')};` : '',
    { async: 'await 0;', generator: "yield 'item';" }[kind] ?? '',
    'return finish();',
  ].join(' ');
  return member(hierarchy, name, (parameter) => {
    const own = [
      ...properties(clauses, parameter),
      ...(visibility === 'optedOut' ? ['doubleCheck: false'] : []),
    ];
    if (!own.length) return body;
    if (!isBlock) return `contract({ ${own} }); ${body}`;
    return `return contract({ ${own}, body: ${kind === 'async' ? 'async ' : ''}() => { ${body} } });`;
  });
}

function constructorOf(hierarchy, { name, parent, construction: { post, callsMethod } }) {
  return `constructor() {
    ${post ? `contract({ post: () => holds('${post}') });` : ''}
    ${parent ? 'super();' : ''}
    log('${name} constructor');
    ${callsMethod ? use(hierarchy, 'this') : ''}
  }`;
}

function mark(hierarchy, { name, invariant, invariantCalls, interfaces }) {
  const implemented = interfaces.map((clauses) => {
    const header = (parameter) =>
      Object.keys(clauses).length ? `contract({ ${properties(clauses, parameter)} });` : '';
    return `contract.interface({ ${member(hierarchy, 'Interface', header)} })`;
  });
  const names = implemented.map((_, index) => `${name}I${index}`);
  const condition = invariantCalls ? `holds('${invariant}')` : `probe['${invariant}']`;
  const keys = [
    ...(invariant ? [`doubleCheck: (self) => ${condition}`] : []),
    ...(implemented.length ? [`implements: [${names}]`] : []),
  ];
  return {
    before: implemented.map((text, index) => `const ${names[index]} = ${text};\n`).join(''),
    block: `static { contract.class(this${keys.length ? `, { ${keys} }` : ''}); }`,
  };
}

export function sourceOf(hierarchy, item) {
  const { name, parent, isMixin } = item;
  const { before = '', block = '' } = item.isMarked ? mark(hierarchy, item) : {};
  const members = [
    block,
    item.construction && constructorOf(hierarchy, item),
    item.method && method(hierarchy, item),
  ];
  const base = parent && `classes.${parent.name}`;
  const written = `class ${name} ${base ? `extends ${isMixin ? 'Base' : base}` : ''} {\n${members.filter(Boolean).join('\n')}\n}`;
  return `${before}classes.${name} = ${isMixin ? `((Base) => ${written})(${base})` : written};\n`;
}

export function callerOf(hierarchy) {
  const call = use(hierarchy, hierarchy.kind === 'static' ? 'object.constructor' : 'object');
  return new Function('object', `return (async () => { ${call}; })();`);
}
