import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { change, work } from '../state/session.ts';
import { KINDS, MESSAGES, MODES, type Choices, type Kind } from '../work.ts';

const HINTS: Record<Kind, string> = {
  pre: 'What the caller must provide',
  post: 'What the function promises, with onThrow and onYield',
  doubleCheck: 'What holds on entry and on exit',
  loop: 'The clauses of contract.loop',
  assert: 'assert outside any clause',
};

export function Options(): VNode {
  const options = useComputed(() => work.value.options).value;
  const isProduction = useComputed(() => work.value.environment === 'production').value;
  const choose = (choices: Choices): void => change({ options: withoutDefaults({ ...options, ...choices }) });
  return (
    <section class="options" aria-label="Options">
      <div class="option-group" role="group" aria-labelledby="mode-label">
        <span id="mode-label">Mode</span>
        {KINDS.map((kind) => (
          <Option
            key={kind}
            name={kind}
            hint={HINTS[kind]}
            choices={MODES}
            chosen={options.mode?.[kind]}
            otherwise={isProduction ? 'off' : 'enforce'}
            onChoose={(mode) => choose({ mode: withoutDefaults({ ...options.mode, [kind]: mode }) })}
          />
        ))}
      </div>
      <div class="option-group">
        <Option
          name="invariantOnEntry"
          hint="Whether doubleCheck also runs on entry"
          choices={[true, false]}
          chosen={options.invariantOnEntry}
          otherwise={true}
          onChoose={(invariantOnEntry) => choose({ invariantOnEntry })}
        />
        <Option
          name="messages"
          hint="How much a violation says"
          choices={MESSAGES}
          chosen={options.messages}
          otherwise={isProduction ? 'source' : 'values'}
          onChoose={(messages) => choose({ messages })}
        />
      </div>
      {Object.keys(options).length > 0 && (
        <button class="link" onClick={() => change({ options: {} })}>
          Reset
        </button>
      )}
    </section>
  );
}

function withoutDefaults<T extends object>(choices: T): T {
  const isChosen = ([, value]: [string, unknown]): boolean =>
    value !== undefined && JSON.stringify(value) !== '{}';
  return Object.fromEntries(Object.entries(choices).filter(isChosen)) as T;
}

interface OptionProps<T> {
  name: string;
  hint: string;
  choices: readonly T[];
  chosen: T | undefined;
  /** What the environment gives when nothing is chosen. */
  otherwise: T;
  onChoose(choice: T | undefined): void;
}

/** A native menu, invisible, over a chip that shows the value in force. */
function Option<const T extends string | boolean>({
  name,
  hint,
  choices,
  chosen,
  otherwise,
  onChoose,
}: OptionProps<T>): VNode {
  const inForce = String(chosen ?? otherwise);
  return (
    <div class={chosen === undefined ? 'option' : 'option chosen'} title={hint}>
      <span aria-hidden="true">{name}</span>
      <b aria-hidden="true" data-value={inForce}>
        {inForce}
      </b>
      <select
        aria-label={name}
        value={String(chosen ?? '')}
        onChange={({ currentTarget }) => onChoose(choices.find((it) => String(it) === currentTarget.value))}
      >
        <option value="">default ({String(otherwise)})</option>
        {choices.map(String).map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
    </div>
  );
}
