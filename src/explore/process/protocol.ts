// The messages between the command and its child processes.
import type { Options } from '../../options.ts';
import type { Bug, Searched } from '../report/result.ts';
import type { Script } from '../report/script.ts';
import type { Settings, Suspect } from '../search/explore.ts';
import type { Target } from '../shapes/shape.ts';

export type Permission = 'write' | 'spawn' | 'network';

/** The first message. It fixes which copy of the code the child has. */
export interface Setup {
  root: string;
  options: Options;
  envName: string;
  /** By absolute name: what to compile in the place of these files. */
  sources: Record<string, string>;
  inputsFile: string | undefined;
  allowed: Permission[];
}

export type Job =
  /** With `journal`, each input is written to that file before it runs, to name the one that kills the process. */
  | { type: 'explore'; target: Target; settings: Settings; journal?: string | undefined }
  | { type: 'confirm'; target: Target; suspect: Suspect };

interface Done {
  explore: { type: 'explored' } & Searched;
  confirm: { type: 'confirmed'; bug: Bug | undefined };
}

export type Answer<Type extends Job['type'] = Job['type']> =
  | { type: 'untested'; reason: string }
  /** The inputs file is at fault, and so no target can be run. */
  | { type: 'bad inputs'; reason: string }
  | Done[Type];

/** The user's code may send messages of its own, so ours are marked. */
export interface Message {
  contractMacro: Answer | { type: 'loaded' } | { type: 'alive' };
}

export interface JournalEntry {
  script: Script;
  /** The largest number in the input. */
  magnitude: number;
}
