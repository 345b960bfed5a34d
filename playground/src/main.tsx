import { render } from 'preact';
import { compileOnChange } from './state/compilation.ts';
import { restore } from './state/session.ts';
import { applyTheme } from './state/view.ts';
import { App } from './ui/App.tsx';

applyTheme();
await restore();
compileOnChange();
render(<App />, document.getElementById('app') as HTMLElement);
