import { useSignal, useSignalEffect } from '@preact/signals';
import type { VNode } from 'preact';

const [LEAST, MOST, STEP] = [20, 80, 4];

interface SplitterProps {
  label: string;
  axis: 'x' | 'y';
  /** The share of the first side, in percent. */
  initial: number;
}

export function Splitter({ label, axis, initial }: SplitterProps): VNode {
  const percent = useSignal(initial);
  const moveTo = (value: number): void => void (percent.value = Math.min(MOST, Math.max(LEAST, value)));
  useSignalEffect(() => document.body.style.setProperty(`--split-${axis}`, `${percent.value}%`));

  const drag = (handle: HTMLElement, { pointerId, clientX, clientY }: PointerEvent): void => {
    if (!handle.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = (handle.parentElement as HTMLElement).getBoundingClientRect();
    moveTo(100 * (axis === 'x' ? (clientX - left) / width : (clientY - top) / height));
  };
  const nudge = ({ key }: KeyboardEvent): void => {
    const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[key] ?? 0;
    moveTo(percent.value + direction * STEP);
  };
  return (
    <div
      class={`splitter ${axis}`}
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={axis === 'x' ? 'vertical' : 'horizontal'}
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      aria-valuenow={Math.round(percent.value)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) => drag(event.currentTarget, event)}
      onDblClick={() => moveTo(initial)}
      onKeyDown={nudge}
    />
  );
}
