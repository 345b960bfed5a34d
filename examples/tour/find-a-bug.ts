// Run finds nothing wrong here. Press "Find a bug", or use
// `contract-macro test`: it makes inputs from the types, steers
// them past pre, and shrinks the ones that break a contract.
import { contract } from 'contract.macro';

function minutesSinceMidnight(time: string): number {
  contract({
    pre: () => /^(1[0-2]|[1-9]):[0-5]\d [ap]m$/.test(time),
    post: (result: number) => result >= 0 && result < 24 * 60,
  });
  const [hours, minutes] = time.split(/[: ]/).map(Number);
  return (time.endsWith('pm') ? hours + 12 : hours) * 60 + minutes;
}

function formatSize(bytes: number): string {
  contract({
    pre: () => Number.isInteger(bytes) && bytes >= 0 && bytes < 1e8,
    post: (text: string) => parseFloat(text) < 1000,
  });
  if (bytes < 1000) return `${bytes.toFixed(0)} B`;
  if (bytes < 1e6) return `${(bytes / 1000).toFixed(1)} kB`;
  return `${(bytes / 1e6).toFixed(1)} MB`;
}

function clamp(x: number, low: number, high: number): number {
  contract({
    pre: () => low <= high,
    post: (result: number) => low <= result && result <= high,
  });
  return x < low ? low : x > high ? high : x;
}

console.log('9:30 pm is minute', minutesSinceMidnight('9:30 pm'));
console.log('the file has', formatSize(1_234_567));
console.log('the volume is', clamp(11, 0, 10));
