//#region src/runtime/format.ts
const MAX_LENGTH = 300;
const MAX_DEPTH = 3;
/** Escapes what a terminal would obey: control characters, line separators and bidirectional overrides. */
function inert(text) {
	return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (character) => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0"));
}
function clip(text, length = MAX_LENGTH) {
	return text.length > length ? text.slice(0, length) + "…" : text;
}
/** A value as one short line. It never throws, and runs no getter, `toString` or `toJSON` of the user's. */
function formatValue(value) {
	return inert(clip(show(value, [])));
}
/** Reads a property, inherited or not, unless it is an accessor. */
function peek(object, key) {
	return object && (Object.getOwnPropertyDescriptor(object, key) ?? { value: peek(Object.getPrototypeOf(object), key) }).value;
}
function peekText(object, key) {
	const value = peek(object, key);
	return typeof value === "string" ? value : "";
}
function show(value, parents) {
	try {
		if (typeof value === "string") return JSON.stringify(clip(value));
		if (typeof value === "bigint") return value + "n";
		if (typeof value === "function") return `[Function ${peekText(value, "name")}]`;
		if (Object(value) !== value) return Object.is(value, -0) ? "-0" : String(value);
		return parents.includes(value) ? "[Circular]" : showObject(value, [...parents, value]);
	} catch {
		return "[unprintable]";
	}
}
function showObject(value, parents) {
	const type = peekText(peek(value, "constructor"), "name");
	const prefix = /^(Object|Array|)$/.test(type) ? "" : type + " ";
	if (value instanceof Date) return prefix + new Date(value).toJSON();
	if (value instanceof RegExp) return "" + new RegExp(value);
	if (value instanceof Error) return `[${type}: ${peekText(value, "message")}]`;
	const inner = (item) => show(item, parents);
	const property = (key) => {
		const found = Object.getOwnPropertyDescriptor(value, key);
		return found?.get ? "[Getter]" : inner(found?.value);
	};
	const list = (items, print) => {
		let text = "";
		for (const item of items) {
			const isFull = parents.length > MAX_DEPTH || text.length > MAX_LENGTH / 2;
			text += (text && ", ") + (isFull ? "…" : print(item));
			if (isFull) break;
		}
		return text;
	};
	if (Array.isArray(value) || ArrayBuffer.isView(value)) return `${prefix}[${list([].keys.call(value), property)}]`;
	const content = value instanceof Map ? list(Map.prototype.entries.call(value), (entry) => entry.map(inner).join(" => ")) : value instanceof Set ? list(Set.prototype.values.call(value), inner) : list(Object.keys(value), (key) => `${key}: ${property(key)}`);
	return `${prefix}{${content && ` ${content} `}}`;
}
//#endregion
//#region src/runtime/stack.ts
const FRAME = /^\s*(?:at (?:async )?(?:(.*?) \()?|(.*?)@)(?:file:\/\/)?(.*)(:\d+:\d+)\)?$/gm;
/** Makes the stack start at whoever called `boundary`, on the engines that can. */
function captureStack(target, boundary) {
	Error.captureStackTrace?.(target, boundary);
}
function framesOf({ stack, message = "" }) {
	return [...String(stack).replace(message, "").matchAll(FRAME)];
}
function framesAbove(boundary) {
	const holder = {};
	captureStack(holder, boundary);
	return framesOf(holder);
}
/** Where the function that holds this site was called from, if the stack tells. */
function findCaller(site, boundary) {
	const frames = framesAbove(boundary);
	const name = site.functionName.replace(".constructor", "").split(".").pop();
	const own = site.flags.includes("nested") ? frames.findIndex((frame) => (frame[1] ?? frame[2])?.split(/[ .\]]/).includes(name)) : site.flags.filter((flag) => flag === "inner").length;
	const caller = own < 0 ? void 0 : frames[own + 1];
	if (!caller || caller[3].startsWith("node:")) return void 0;
	const { file } = site.location;
	const [checked, calling] = [frames[0], caller].map((frame) => tidy(frame[3]));
	const root = checked[0] === "/" && checked.endsWith("/" + file) ? checked.slice(0, -file.length) : tidy(globalThis.process?.cwd?.() + "/");
	return (calling.startsWith(root) ? calling.slice(root.length) : calling) + caller[4];
}
function tidy(path) {
	try {
		return decodeURI(path.replaceAll("\\", "/"));
	} catch {
		return path;
	}
}
//#endregion
//#region src/runtime/state.ts
function sharedState() {
	const key = Symbol.for("contract.macro");
	const value = globalThis[key] ?? {
		said: /* @__PURE__ */ new Set(),
		checksRun: 0,
		classes: /* @__PURE__ */ new WeakMap(),
		frames: []
	};
	Reflect.defineProperty(globalThis, key, { value });
	return value;
}
const state = /* @__PURE__ */ sharedState();
/** True the first time that it is given this place. */
function isFirst(place) {
	return !state.said.has(place) && !!state.said.add(place);
}
/** Only the running program knows whether `when` is true; the testing helpers ask. */
function ran() {
	state.checksRun++;
}
//#endregion
//#region src/runtime/handler.ts
function logObservedOnce(violation) {
	if (violation.mode === "observe" && isFirst(JSON.stringify(violation.location) + framesOf(violation)[0]?.[3])) console.error(violation);
}
/**
* Sets the function that sees every violation, before it is thrown (`enforce`) or the program goes on
* (`observe`). It may throw, or end the process. `undefined` restores the default, which logs an observed
* violation once per condition.
*
* @returns the previous handler
*/
function setViolationHandler(handler) {
	if (handler !== void 0 && typeof handler !== "function") throw new TypeError("setViolationHandler takes a function, or undefined for the default handler");
	const previous = state.handler ?? logObservedOnce;
	state.handler = handler;
	return previous;
}
function handle(violation) {
	try {
		(state.handler ?? logObservedOnce)(violation);
	} catch (error) {
		state.handlerThrew = [error];
		throw error;
	}
}
//#endregion
//#region src/runtime/site.ts
/** An operand that `&&`, `||`, `??`, `?:` or `?.` never reached. A literal, as reading an import has a cost. */
const NOT_EVALUATED = "<not evaluated>";
/** In `observe`: an `old` that threw. */
const noValue = /* @__PURE__ */ Symbol();
/**
* Compiled code describes a check in one string, a format that later runtimes must go on reading:
*
*     kind flag… | function | file:line:column | condition
*
* `%` and `|` are percent-encoded in the function and the file. Unknown flags are ignored.
*/
function readSite(text, values) {
	const [head, name, encodedPlace, ...condition] = text.split(" | ");
	const [kind, ...flags] = head.split(" ");
	const place = decodeURIComponent(encodedPlace);
	const [, file, line, column] = /^(.*):(\d+):(\d+)$/s.exec(place);
	return {
		kind,
		phase: /entry|exit/.exec(head)?.[0],
		functionName: decodeURIComponent(name),
		condition: condition.join(" | "),
		values: Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => value !== NOT_EVALUATED)),
		location: {
			file,
			line: +line,
			column: +column
		},
		flags,
		place
	};
}
//#endregion
//#region src/runtime/warn.ts
function warn(text) {
	console.warn("contract.macro: " + inert(text));
}
//#endregion
//#region src/runtime/promises.ts
function isPromise(value) {
	try {
		return typeof value?.then === "function";
	} catch {
		return false;
	}
}
/** A `post` that is not async is about to read this result. */
function expectSettled(result, site) {
	try {
		if (result instanceof Promise && isFirst(site + framesAbove(expectSettled)[0]?.[3])) warn(`post at ${readSite(site).place} reads a promise. Add async.`);
	} catch {}
}
//#endregion
//#region src/runtime/violation.ts
const BRAND = /* @__PURE__ */ Symbol.for("contract.macro.violation");
/** A broken contract: a bug in the program, with the facts needed to find it. */
var ContractViolation = class ContractViolation extends Error {
	constructor(message, fields, options) {
		super(message, options);
		const hidden = {
			...fields,
			name: "ContractViolation",
			[BRAND]: true
		};
		for (const key of Reflect.ownKeys(hidden)) Object.defineProperty(this, key, {
			value: hidden[key],
			writable: true
		});
	}
	static [Symbol.hasInstance](value) {
		return this === ContractViolation ? isViolation(value) : super[Symbol.hasInstance](value);
	}
};
/** Recognises the violations of every copy of the runtime. */
function isViolation(value) {
	try {
		return BRAND in value;
	} catch {
		return false;
	}
}
//#endregion
//#region src/runtime/report.ts
/** Reports a failed check. Compiled code calls this on the failure path only. */
function fail(site, values, details) {
	report(fail, readSite(site, values), details);
}
function report(boundary, site, details = {}, notes = [], moment = "") {
	const { flags, place, ...check } = site;
	const threw = "thrown" in details;
	if (threw && state.handlerThrew && state.handlerThrew[0] === details.thrown) throw details.thrown;
	const blame = (check.kind === "pre" || check.phase === "entry") && !details.demandsMore ? "caller" : "callee";
	const mode = flags.includes("observe") ? "observe" : "enforce";
	const caller = blame === "caller" && findCaller(site, boundary);
	const violation = new ContractViolation([
		headline(site, moment),
		...explanation(site, details),
		...notes,
		`blame: the ${blame}${caller ? ", at " + caller : ""}`,
		"contract: " + place
	].map(inert).join("\n  "), {
		...check,
		blame,
		mode
	}, threw ? { cause: details.thrown } : details);
	captureStack(violation, boundary);
	state.tracer?.({
		...check,
		passed: false
	});
	handle(violation);
	if (mode === "enforce") throw violation;
}
function oneLine(source) {
	return clip(source.replace(/\s*\n\s*/g, " "));
}
function headline({ kind, phase, functionName, condition }, moment) {
	return kind.replace(".", " ").replace(/(pre|post)$/, "$1condition").replace("assert", "assertion") + (functionName && (/^(loop|assert)/.test(kind) ? " in " : " of ") + functionName) + " failed" + (phase ? " on " + phase : moment) + (condition && ": " + oneLine(condition));
}
function explanation({ values }, details) {
	const { message, calls = [], demandsMore } = details;
	for (const result of calls) if (result instanceof Promise) result.catch(() => {});
	return [
		...typeof message === "string" ? clip(message).split("\n") : [message !== void 0 && formatValue(message)],
		...Object.entries(values).map(([source, value]) => `${oneLine(source)} = ${formatValue(value)}`),
		"thrown" in details && "the clause threw: see the cause",
		calls.some(isPromise) && "a call gave a promise: use an async clause",
		calls.includes(void 0) && "a call gave undefined: a validator that throws needs braces",
		demandsMore
	].filter((line) => !!line);
}
//#endregion
//#region src/runtime/member.ts
/** Restates a class's or an inherited clause in terms of the method that was called. */
function atCall(site, at) {
	const text = typeof at === "string" ? at : at[0];
	const phase = text.startsWith("entry") ? "entry" : "exit";
	return {
		...site,
		phase: site.kind === "doubleCheck" ? phase : void 0,
		functionName: site.functionName && text.slice(phase.length + 1),
		flags: site.kind === "pre" ? site.flags.filter((flag) => flag !== "nested" && flag !== "inner") : [...site.flags, "nested"]
	};
}
function reportAt(boundary, at, declared, details) {
	const site = atCall(declared, at);
	const isClassClause = declared.flags.includes("class");
	const notes = [];
	if (site.functionName && !(isClassClause && site.functionName.startsWith(declared.functionName + "."))) notes.push("declared in: " + declared.functionName);
	if (isClassClause && site.phase === "entry") notes.push("the object was broken before this call, by a direct write or by a method that is still running", "if the method is meant for a half-updated object, make it private or give it contract({ doubleCheck: false })");
	report(boundary, site, typeof at === "string" ? details : {
		...details,
		cause: at[1]
	}, notes);
}
/** Reports a failed class `doubleCheck` or inherited clause. */
function failAt(at, site, values, details) {
	reportAt(failAt, at, readSite(site, values), details);
}
//#endregion
//#region src/runtime/trace.ts
/**
* Sets the function that sees every check, passed or failed, of code compiled with the `trace` option.
*
* @returns the previous handler
*/
function setTraceHandler(handler) {
	const previous = state.tracer;
	state.tracer = handler;
	return previous;
}
/** A check passed. `context` is a loop's iteration, or the call that a class's clause is checked for. */
function pass(site, values, context) {
	if (!state.tracer) return;
	const read = readSite(site, values);
	const { kind, phase, functionName, condition, location } = context && typeof context !== "number" ? atCall(read, context) : read;
	const check = {
		kind,
		phase,
		functionName,
		condition,
		values: read.values,
		location
	};
	state.tracer({
		...check,
		...typeof context === "number" && { iteration: context },
		passed: true
	});
}
//#endregion
//#region src/runtime/method.ts
const STEPS = [
	"entry",
	"old",
	"exit",
	"post",
	"onThrow",
	"onYield"
];
function keyOf({ key }) {
	return typeof key === "symbol" ? key : String(key);
}
function isSameMethod(a, b) {
	return keyOf(a) === keyOf(b) && a.accessor === b.accessor;
}
//#endregion
//#region src/runtime/class-warnings.ts
const surveyed = /* @__PURE__ */ new WeakSet();
const constructed = /* @__PURE__ */ new WeakSet();
const passedOver = /* @__PURE__ */ new WeakMap();
function* prototypesOf(object) {
	for (let next = Object.getPrototypeOf(object); next; next = Object.getPrototypeOf(next)) yield next;
}
function nameOf(prototype) {
	return prototype.constructor?.name || "a class";
}
function sourceOf(type) {
	return typeof type === "function" ? Function.prototype.toString.call(type) : "";
}
/** At the first `new` of a class, warns of the contracts that it loses. */
function warnOfLostContracts(object, lineage) {
	if (constructed.has(Object.getPrototypeOf(object))) return;
	constructed.add(Object.getPrototypeOf(object));
	warnOfUnmarkedOverrides(object);
	for (const method of lineage.sources().flatMap((source) => source.methods ?? [])) {
		if (!method.bind || lineage.defines(keyOf(method))) continue;
		const field = Object.getOwnPropertyDescriptor(object, keyOf(method))?.value;
		if (typeof field !== "function" || sourceOf(field).includes("[native code]")) continue;
		warn(`${nameOf(object)} has ${String(keyOf(method))} as a field, which does not inherit the contract of ${method.name}. Make it a method.`);
	}
}
function warnOfUnmarkedOverrides(object) {
	for (const prototype of prototypesOf(object)) {
		if (surveyed.has(prototype)) return;
		surveyed.add(prototype);
		if (state.classes.has(prototype)) continue;
		const bases = [...prototypesOf(prototype)].flatMap((base) => state.classes.get(base) ?? []);
		const declared = bases[0]?.sources().flatMap((source) => source.methods?.map(keyOf) ?? []) ?? [];
		const overridden = Reflect.ownKeys(prototype).filter((key) => key !== "constructor" && (declared.includes(key) || bases.some((base) => base.defines(key))));
		if (!overridden.length) continue;
		warn(`${nameOf(prototype)} overrides ${overridden.map(String).join(", ")} of a marked class, but is not marked, so it inherits no contract there. Give it static { contract.class(this); } and build it with checks on.`);
	}
}
/** An interface's contract runs in the class's own methods, so one that the class only inherits goes unchecked. */
function warnOfUncheckedMethods(prototype, added) {
	for (const method of added) {
		const key = keyOf(method);
		if (Object.hasOwn(prototype, key) || !(key in prototype)) continue;
		warn(`${nameOf(prototype)} inherits ${String(key)} from a base, where the contract of ${method.name} is not checked. Override it and call super, or let the base implement the interface.`);
	}
}
function requireInterfaces(prototype, interfaces) {
	const isInterface = (item) => !!item && typeof item === "object" && Object.keys(item).every((key) => key === "methods");
	if (Array.isArray(interfaces) && interfaces.every(isInterface)) return interfaces;
	throw new TypeError(`contract.class in ${nameOf(prototype)}: implements must list values made by contract.interface. If one is imported, look for an import cycle.`);
}
/** Under `when`, a class is marked as it is defined. */
function notMarked(name) {
	if (isFirst("not marked: " + name)) warn(`${name} was defined while \`when\` was false, so its class contracts are not checked.`);
}
/** A class looks up its bases once, so one that `when` has left unmarked until later is lost to it. */
function notePassedOver(prototype) {
	for (const base of prototypesOf(prototype)) if (!state.classes.has(base)) passedOver.set(base, nameOf(prototype));
}
function warnIfPassedOver(prototype) {
	if (!passedOver.has(prototype)) return;
	warn(`${passedOver.get(prototype)} inherits no contract from ${nameOf(prototype)}, whose \`when\` was false until after the subclass was first checked. Make it true before the classes are defined.`);
}
//#endregion
//#region src/runtime/frames.ts
const PROBE = /* @__PURE__ */ Symbol("contract.macro.probe");
function inherits(object, prototype) {
	return Object.prototype.isPrototypeOf.call(prototype, object);
}
/** Opens a frame whose object is known, and names that object to the constructors that are waiting for it. */
function openFrame(frame) {
	const { frames } = state;
	for (let index = frames.push(frame) - 1; index > 0; index--) {
		const [outer, inner] = [frames[index - 1], frames[index]];
		const isCaller = inherits(outer.prototype, inner.prototype) || !inner.args && outer.prototype === inner.prototype;
		if (outer.self || !isCaller || !inherits(frame.self, outer.prototype)) return;
		outer.self = frame.self;
	}
}
/** Also drops any frame above it that a throwing `super()` left behind. */
function closeFrame(frame) {
	const { frames } = state;
	const index = frames.lastIndexOf(frame);
	while (index >= 0 && frames.length > index) frames.pop();
}
function isHalfBuilt(object) {
	return state.frames.some(({ self, prototype, args, isBare }) => {
		if (self) return self === object || inherits(object, prototype) && isViewOf(object, self, args);
		return inherits(object, prototype) && !isArgument(object, args) && (!isBare || mayBeInConstructor());
	});
}
function isArgument(object, args = []) {
	return Array.prototype.includes.call(args, object);
}
/** Whether `object` is a proxy or an heir of `self`, as in `reactive(this)`. Only a passing mark can tell. */
function isViewOf(object, self, args) {
	if (!Reflect.defineProperty(self, PROBE, { configurable: true })) return inherits(object, self) || !Object.isExtensible(object) && !isArgument(object, args);
	const isView = PROBE in object;
	Reflect.deleteProperty(self, PROBE);
	return isView;
}
/** False only where V8's stack shows that no constructor is running. */
function mayBeInConstructor() {
	const { prepareStackTrace, stackTraceLimit } = Error;
	try {
		Reflect.set(Error, "stackTraceLimit", Infinity);
		Reflect.set(Error, "prepareStackTrace", (_error, sites) => sites);
		const sites = (/* @__PURE__ */ new Error()).stack;
		return !Array.isArray(sites) || sites.some((site) => site.isConstructor() && site.getLineNumber());
	} finally {
		Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
		Reflect.set(Error, "prepareStackTrace", prepareStackTrace);
	}
}
//#endregion
//#region src/runtime/later.ts
const due = /* @__PURE__ */ new Set();
/** Runs a clean-up when the present job has ended, once however often it is asked for. */
function laterOnce(cleanUp) {
	if (!due.size) Promise.resolve().then(() => {
		for (const run of due) run();
		due.clear();
	});
	due.add(cleanUp);
}
//#endregion
//#region src/runtime/construction.ts
/** No constructor outlasts its job, so any frame that is open after it was left behind. */
function sweep() {
	state.frames.length = 0;
}
/** One run of a marked class's constructor. A base class gives `self` at once; a derived one after `super()`. */
var Construction = class {
	#frame;
	#completed;
	constructor(prototype, args, self, completed) {
		this.#frame = {
			prototype,
			self,
			args,
			isBare: false
		};
		this.#completed = completed;
		if (self) openFrame(this.#frame);
	}
	/** Spread after the arguments of `super()`, which may still call methods of older objects. */
	beforeSuper() {
		closeFrame(this.#frame);
		state.frames.push(this.#frame);
		return [];
	}
	/** For a `super()` that stands outside the constructor's `try`. */
	beforeBareSuper() {
		this.#frame.isBare = true;
		laterOnce(sweep);
		return this.beforeSuper();
	}
	afterSuper(self) {
		closeFrame(this.#frame);
		this.#frame.self = self;
		openFrame(this.#frame);
	}
	/** The constructor has returned or thrown. */
	end() {
		closeFrame(this.#frame);
	}
	/** It has returned. Without `at`, the class was built with `doubleCheck` off. */
	complete(at, returned) {
		const object = Object(returned) === returned ? returned : this.#frame.self;
		if (object) this.#completed(object, at);
	}
};
function initialise(prototype, self, initialiser) {
	const frame = {
		prototype,
		self
	};
	openFrame(frame);
	try {
		return initialiser();
	} finally {
		closeFrame(frame);
	}
}
//#endregion
//#region src/runtime/double-check.ts
function isAccessor(object, key) {
	return !!object && (!!Object.getOwnPropertyDescriptor(object, key)?.get || isAccessor(Object.getPrototypeOf(object), key));
}
/** Adds the guard that a class left out, if for objects like this one a condition can run a method after all. */
function guardedFor(object, top) {
	const levels = [];
	for (let level = top; level; level = level.base) levels.push(level);
	if (!levels.some(({ reads }) => !reads || reads.some((key) => isAccessor(object, key))) || levels.every(({ reads }) => !reads)) return top;
	const check = top.own;
	const guarded = {
		busy: false,
		own(self, at) {
			if (guarded.busy) return;
			guarded.busy = true;
			try {
				check(self, at);
			} finally {
				guarded.busy = false;
			}
		}
	};
	return guarded;
}
/** A disposed object need not be valid, so these methods are checked on entry only. */
function isDisposal(key) {
	return key === Symbol.dispose || key === Symbol.asyncDispose;
}
function isHidden(key) {
	return typeof key === "string" && key.startsWith("_");
}
//#endregion
//#region src/runtime/refusal.ts
const REFUSAL = /* @__PURE__ */ Symbol.for("contract.macro.refusal");
/** Compiled code returns this, or throws it from a nested callback. */
function refuse(site, values, details) {
	const thrown = details?.thrown;
	return isRefusal(thrown) ? thrown : {
		[REFUSAL]: true,
		site,
		values,
		details
	};
}
function asRefusal(thrown) {
	if (isRefusal(thrown)) return thrown;
	throw thrown;
}
function isRefusal(value) {
	return typeof value === "object" && value !== null && REFUSAL in value;
}
const demandsMore = "an inherited pre passed: an override may not demand more than its base";
//#endregion
//#region src/runtime/joined.ts
/** Goes on at once, unless there is a promise to wait for. */
function after(value, next) {
	return value instanceof Promise ? value.then(next) : next(value);
}
function inTurn(steps) {
	return steps.reduce((first, second) => first && second ? (...args) => after(first(...args), () => second(...args)) : first ?? second, void 0);
}
function joined(bases, name) {
	const stepOf = (key, base, index) => base[key] && ((self, bounds, at, value) => {
		const bound = bounds[index];
		return bound && base[key](self, bound, at, value);
	});
	let pre;
	bases.forEach((base, index) => {
		const own = stepOf("pre", base, index);
		pre = pre && own ? (base.inclusive ? narrowing : either)(pre, own) : pre ?? own;
	});
	return {
		...Object.fromEntries(STEPS.map((key) => [key, inTurn(bases.map((base, index) => stepOf(key, base, index)))])),
		bind: (self, args) => bases.map((base) => bind(base, self, args, name)),
		pre
	};
}
function bind(base, self, args, name) {
	try {
		return base.bind(self, args);
	} catch (thrown) {
		if (!base.observed) throw thrown;
		failAt("entry " + name, base.observed, void 0, { thrown });
		return;
	}
}
function either(base, own) {
	return (...args) => after(base(...args), (refusal) => refusal && own(...args));
}
function narrowing(base, own) {
	const blamed = (refusal, baseRefusal) => refusal && {
		...refusal,
		details: {
			...refusal.details,
			demandsMore: !baseRefusal && "an inherited pre passed: an override may not demand more than its base"
		}
	};
	return (...args) => after(base(...args), (baseRefusal) => after(own(...args), (refusal) => blamed(refusal, baseRefusal)));
}
//#endregion
//#region src/runtime/when-settled.ts
/**
* An async contract on an override that returns a promise without being async. Such an override cannot wait, so
* `refused` and `post` give it a promise to return, which holds the checks.
*/
function whenSettled(prompt, method, refused) {
	const running = /* @__PURE__ */ new WeakMap();
	const abandon = abandoning(method);
	const ignore = () => {};
	/** An async clause on entry runs beside the body, and is awaited with the result. */
	function leaveRunning(pending, bound) {
		if (!pending) return;
		abandon(pending);
		running.set(bound, Promise.all([running.get(bound), pending]));
		running.get(bound).catch(ignore);
	}
	const started = (step) => step && ((self, bound, at) => leaveRunning(step(self, bound, at), bound));
	const entered = (_self, bound) => running.get(bound);
	const resolved = inTurn([
		entered,
		prompt.exit,
		prompt.post
	]);
	const rejected = inTurn([
		entered,
		prompt.exit,
		prompt.onThrow
	]);
	return {
		...prompt,
		pre: withoutWaiting(prompt, method, refused, leaveRunning),
		refused(verdict, at, bound) {
			try {
				return refused(verdict, at, bound);
			} catch (error) {
				return Promise.reject(error);
			}
		},
		entry: started(prompt.entry),
		old: started(prompt.old),
		exit: (self, bound, at) => typeof at === "string" ? void 0 : abandon(prompt.exit?.(self, bound, at)),
		onThrow: (...args) => abandon(prompt.onThrow?.(...args)),
		post(self, bound, at, result) {
			if (!prompt.exit && !prompt.post && !prompt.onThrow && !running.has(bound)) return void 0;
			if (!isPromise(result)) return resolved(self, bound, at, result)?.then(() => result);
			return Promise.resolve(result).then((value) => after(resolved(self, bound, at, value), () => value), async (error) => {
				if (!isViolation(error)) await rejected(self, bound, [at, error], error);
				throw error;
			});
		}
	};
}
/**
* An async contract on an override that has no promise to put its checks in, as one of the two is a generator. An
* async clause runs beside it, and its violation is an unhandled rejection.
*/
function unawaited(prompt, method, refused) {
	const abandon = abandoning(method);
	const steps = STEPS.map((name) => [name, (...args) => abandon(prompt[name]?.(...args))]);
	return {
		...prompt,
		...Object.fromEntries(steps),
		pre: withoutWaiting(prompt, method, refused, abandon)
	};
}
/** A `pre` whose verdict comes later counts as passed for now. */
function withoutWaiting({ pre }, method, refused, leave) {
	return pre && ((self, bound, at) => {
		const verdict = pre(self, bound, at);
		if (!(verdict instanceof Promise)) return verdict;
		return leave(verdict.then((refusal) => refusal && !method.pre && refused(refusal, at, bound)), bound);
	});
}
/** Gives a function that warns, once, of a step that cannot be waited for. */
function abandoning({ name }) {
	let hasWarned = false;
	return (pending) => {
		if (!pending || hasWarned) return;
		warn(`${name} inherits an async clause, and cannot wait for it. Make it async.`);
		hasWarned = true;
	};
}
//#endregion
//#region src/runtime/inheritance.ts
function nothing() {}
/**
* Ends every chain, so that compiled code calls each step with no test. V8 then keeps a call's state in registers,
* which it cannot do for a value that may be `undefined`.
*/
const NO_BASE = {
	base: void 0,
	parent: void 0,
	bind: () => NO_BASE,
	pre: () => null,
	entry: nothing,
	old: nothing,
	exit: nothing,
	post: nothing,
	onThrow: nothing,
	onYield: nothing,
	refused
};
/** The contracts of the methods that `method` overrides, base first, as one. */
function inherit(method, declared) {
	const bases = declared.map((base) => !base.generator === !method.generator ? base : withoutResultChecks(base, method));
	if (bases.every((base, index) => !base.async && !base.observed && !(index && base.inclusive))) return bases.reduce(chained, NO_BASE);
	const prompt = joined(bases.map((base) => ({
		...base,
		base: NO_BASE
	})), method.name);
	const canWait = method.async || !bases.some((base) => base.async);
	const givesPromise = !method.generator && bases.some((base) => base.async && !base.generator);
	const adapted = canWait ? prompt : (givesPromise ? whenSettled : unawaited)(prompt, method, refused);
	const steps = Object.entries(adapted).filter(([, step]) => step);
	return {
		...NO_BASE,
		base: NO_BASE,
		...Object.fromEntries(steps)
	};
}
/** A generator's `post` sees what it returns at its end, and that of any other method sees the iterator. */
function withoutResultChecks(base, method) {
	if (base.post ?? base.onYield) warn(`${method.name} does not inherit the post or onYield of ${base.name}, as only one of the two is a generator.`);
	return {
		...base,
		post: void 0,
		onYield: void 0
	};
}
/** The fast way, for contracts that never wait: each compiled step calls that of its base itself. */
function chained(base, method) {
	const steps = [...STEPS, "pre"].map((name) => [name, method[name] ?? passedUp(base, name)]);
	return {
		...NO_BASE,
		base,
		parent: method.parent,
		bind: method.bind,
		...Object.fromEntries(steps)
	};
}
function passedUp(base, name) {
	const step = base[name];
	if (step === NO_BASE[name]) return step;
	return (self, bound, at, value) => step.call(base, self, bound.__up, at, value);
}
function refused(verdict, at) {
	const { site, values, details } = verdict;
	reportAt(refused, at, readSite(site, values), details);
}
//#endregion
//#region src/runtime/class.ts
const UNKNOWN = { prototype: {} };
function nearestMarked(object) {
	const prototype = Object.getPrototypeOf(object);
	return prototype ? state.classes.get(prototype) ?? nearestMarked(prototype) : void 0;
}
/**
* A marked class. Its compiled code makes the calls from one level to the next itself: V8 then sees one target
* at each call and inlines it, where code that every class shares would see them all. What every call reads is
* `private` and not `#private`, which takes more of the bytecode that V8 is willing to inline.
*/
var MarkedClass = class {
	own;
	reads;
	base = void 0;
	/** `base?.own`, for compiled code to call with no test. */
	bases = nothing;
	busy = false;
	prototype;
	/** The class, while `own` is all that its instances need: it is known to be, and none of them is half built. */
	exact = UNKNOWN;
	#keys;
	#interfaces;
	#methods;
	frames = state.frames;
	#guarded = /* @__PURE__ */ new WeakMap();
	#exact = UNKNOWN;
	#baseSources;
	links;
	lastType = UNKNOWN;
	lastPrototype = UNKNOWN;
	lastCheck;
	constructor({ prototype }, contract) {
		this.own = contract.doubleCheck;
		this.reads = contract.reads;
		this.prototype = prototype;
		this.#keys = new Set(Reflect.ownKeys(prototype));
		this.#interfaces = "implements" in contract ? requireInterfaces(prototype, contract.implements) : [];
		this.#methods = (contract.methods ?? []).map((method) => ({
			...method,
			parent: Object.getPrototypeOf(prototype)
		}));
		state.classes.set(prototype, this);
		warnIfPassedOver(prototype);
	}
	/** The check for a public method's `this`, if one is due. `type` is `this?.constructor`. */
	checkFor(self, type) {
		return type === this.lastType && self !== this.lastPrototype && this.frames.length === 0 ? this.lastCheck : this.findCheck(self, type);
	}
	/** As `checkFor`, for a method that may end after the `doubleCheck` that called it. */
	checkForLater(self, type) {
		const check = this.checkFor(self, type);
		return check && nearestMarked(self)?.guardedFor(self)?.busy ? void 0 : check;
	}
	findCheck(self, type) {
		if (!inherits(self, this.prototype) || type?.prototype === self) return void 0;
		const check = nearestMarked(self)?.guardedFor(self)?.own;
		if (this.frames.length) return check && unlessHalfBuilt(check);
		const prototype = Object.getPrototypeOf(self);
		if (type?.prototype !== prototype) return check;
		[this.lastType, this.lastPrototype, this.lastCheck] = [
			type,
			prototype,
			check
		];
		if (prototype !== this.prototype) laterOnce(this.#forget);
		else if (check === this.own) this.exact = this.#exact = type;
		return check;
	}
	#forget = () => {
		[this.lastType, this.lastPrototype, this.lastCheck] = [
			UNKNOWN,
			UNKNOWN,
			void 0
		];
	};
	/** What the method at this index of `methods` inherits. */
	inherited(index) {
		return (this.links ?? this.link())[index];
	}
	link() {
		return this.links = this.#methods.map((method) => {
			return inherit(method, this.#findSources().flatMap((source) => source.methods?.findLast((base) => isSameMethod(base, method)) ?? []).filter((base) => base.bind));
		});
	}
	/** Runs a field initialiser, or a default value of the constructor. */
	initialise(self, initialiser) {
		this.exact = UNKNOWN;
		return initialise(this.prototype, self, initialiser);
	}
	construct(args, self) {
		this.exact = UNKNOWN;
		return new Construction(this.prototype, args, self, this.#completed);
	}
	#completed = (object, at) => {
		if (!this.frames.some(({ prototype }) => prototype === this.prototype)) this.exact = this.#exact;
		if (!inherits(object, this.prototype)) return;
		if (nearestMarked(object) === this) warnOfLostContracts(object, this);
		const isOutermost = Object.getPrototypeOf(object) === this.prototype && !this.frames.some(({ self }) => self === object);
		if (at && isOutermost) this.guardedFor(object)?.own(object, at);
	};
	doubleCheck() {
		this.base ??= nearestMarked(this.prototype)?.doubleCheck();
		this.bases = this.base?.own ?? nothing;
		return this.own ? this : this.base;
	}
	guardedFor(object) {
		const prototype = Object.getPrototypeOf(object);
		const known = this.#guarded.get(prototype);
		const top = known ? void 0 : this.doubleCheck();
		return top ? this.#guarded.set(prototype, guardedFor(object, top)).get(prototype) : known;
	}
	#findSources() {
		if (this.#baseSources) return this.#baseSources;
		notePassedOver(this.prototype);
		const inherited = nearestMarked(this.prototype)?.sources() ?? [];
		const added = this.#interfaces.filter((item) => !inherited.includes(item));
		warnOfUncheckedMethods(this.prototype, added.flatMap((item) => item.methods ?? []));
		return this.#baseSources = [...inherited, ...new Set(added)];
	}
	sources() {
		return [...this.#findSources(), { methods: this.#methods }];
	}
	defines(key) {
		return this.#keys.has(key);
	}
};
/** Asks on exit too: an async method can outlast the constructor that started it. */
function unlessHalfBuilt(check) {
	return (self, at) => void (isHalfBuilt(self) || check(self, at));
}
function markClass(type, contract = {}) {
	return new MarkedClass(type, contract);
}
//#endregion
//#region src/runtime/generator.ts
/**
* Stands in for the operand of a `yield*`, and checks each value on its way out. A native `yield*` inside does
* the delegating, so that sent values, `throw()`, `return()` and iterators that lack them behave as ever.
*/
function eachYield(source, check) {
	const inner = (function* () {
		return yield* source;
	})();
	const forward = (method) => (argument) => {
		const step = readOnce(inner[method](argument));
		try {
			if (!step.done) check(step.value);
		} catch (error) {
			try {
				inner.return(void 0);
			} catch {}
			throw error;
		}
		return step;
	};
	return { [Symbol.iterator]: () => ({
		next: forward("next"),
		throw: forward("throw"),
		return: forward("return")
	}) };
}
/** `yield*` hands on its iterator's own result, whose getters must not run again for the check. */
function readOnce(step) {
	const isData = (key) => "value" in (Object.getOwnPropertyDescriptor(step, key) ?? {});
	return isData("done") && isData("value") ? step : {
		done: step.done,
		value: step.value
	};
}
/** As `eachYield`, in an async generator. */
function eachAsyncYield(source, check) {
	let end;
	const inner = (async function* () {
		end = {
			done: true,
			value: yield* source
		};
	})();
	const forward = (method) => async (argument) => {
		const step = await inner[method](argument);
		try {
			if (!step.done) await check(step.value);
		} catch (error) {
			await inner.return(void 0).catch(() => {});
			throw error;
		}
		return end ?? step;
	};
	return { [Symbol.asyncIterator]: () => ({
		next: forward("next"),
		throw: forward("throw"),
		return: forward("return")
	}) };
}
//#endregion
//#region src/runtime/loop.ts
/** Whether a variant's value is a non-negative integer, less than the last one if there was one. */
function decreases(last, present) {
	return (Number.isInteger(present) || typeof present === "bigint") && present >= 0 && (last === void 0 || present < last);
}
function failInLoop(iteration, site, values, details = {}) {
	const read = {
		...readSite(site, values),
		iteration
	};
	const notes = [];
	if (details.variant) {
		const [last, present] = details.variant;
		notes.push(last === void 0 ? `it is ${formatValue(present)}` : `it was ${formatValue(last)}, and is now ${formatValue(present)}`);
	}
	if (read.kind === "loop.variant") notes.push("a variant is an integer, 0 or more, that gets smaller with each iteration");
	report(failInLoop, read, details, notes, iteration ? ` ${read.kind === "loop.variant" ? "at" : "after"} iteration ${iteration}` : " before the first iteration");
}
//#endregion
export { ContractViolation, asRefusal, decreases, demandsMore, eachAsyncYield, eachYield, expectSettled, fail, failAt, failInLoop, formatValue, isDisposal, isHidden, isPromise, isViolation, markClass, noValue, notMarked, pass, ran, refuse, setTraceHandler, setViolationHandler };
