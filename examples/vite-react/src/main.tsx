import { createRoot } from 'react-dom/client';
import { Bill } from './Bill.tsx';

const root = document.getElementById('root')!;

createRoot(root, {
  onUncaughtError(error) {
    console.error(error);
    root.after(Object.assign(document.createElement('pre'), { textContent: String(error) }));
  },
}).render(<Bill cents={10_000} />);
