// A violation or an uncaught error, with links to its lines.
import type { VNode } from 'preact';
import type { Detail, Uncaught, Violation } from '../runner/protocol.ts';
import { Icon } from './Icon.tsx';
import { LineLink } from './LineLink.tsx';
import { Value } from './ValueList.tsx';

export function Failure({ failure }: { failure: Violation | Uncaught }): VNode {
  if (failure.type === 'violation') return <Report violation={failure} />;
  return (
    <p class="log error uncaught">
      Uncaught {failure.text} {failure.at && <LineLink to={failure.at} />}
    </p>
  );
}

function Report({ violation }: { violation: Violation }): VNode {
  const { headline, details, blame, observed, at, calledAt } = violation;
  return (
    <div class={observed ? 'violation observed' : 'violation'}>
      <Icon name="alert" />
      <div>
        <p class="headline">{headline}</p>
        {details.length > 0 && <div class="details">{details.map(toLine)}</div>}
        <p class="facts">
          <span class="blame">
            Blame: <b>the {blame}</b>
            {calledAt && ', at '}
            {calledAt && <LineLink to={calledAt} />}
          </span>
          <span class="contract">
            Contract: <LineLink to={at} />
          </span>
          {observed && <span>Observed, so the program went on</span>}
        </p>
      </div>
    </div>
  );
}

/** The indent is padding, so that a wrapped line keeps it. */
function toLine({ indent, text, value }: Detail): VNode {
  return (
    <p class={value === undefined ? 'note' : 'value'} style={{ paddingLeft: `${indent}ch` }}>
      <Value text={text} value={value} />
    </p>
  );
}
