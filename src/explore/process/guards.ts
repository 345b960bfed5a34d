// Refuses what made-up input could do harm with. It replaces Node's own functions, so it stops accidents, and not
// code that means to get round it.
import childProcess from 'node:child_process';
import dgram from 'node:dgram';
import dns from 'node:dns';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';
import path from 'node:path';
import workerThreads from 'node:worker_threads';
import { Exit, Forbidden } from '../run/failure.ts';
import { reportStray } from '../run/runner.ts';
import type { Permission } from './protocol.ts';

const REASONS: Record<Permission, string> = {
  write: 'it writes to files. Allow that with --allow-write',
  spawn: 'it starts or signals a process or a thread. Allow that with --allow-spawn',
  network: 'it uses the network. Allow that with --allow-net',
};

const CHANGES_FILES = [
  ...[
    'appendFile',
    'chmod',
    'chown',
    'copyFile',
    'cp',
    'lchmod',
    'lchown',
    'link',
    'lutimes',
    'mkdir',
    'mkdtemp',
  ],
  ...['mkdtempDisposable', 'rename', 'rm', 'rmdir', 'symlink', 'truncate', 'unlink', 'utimes', 'writeFile'],
  'createWriteStream',
];
const WRITE_FLAGS = fs.constants.O_WRONLY | fs.constants.O_RDWR | fs.constants.O_CREAT | fs.constants.O_TRUNC;

type Callable = (...args: unknown[]) => unknown;

/** `ownFolder` may always be written to: the loader keeps its cache there. */
export function installGuards(allowed: Permission[], ownFolder: string | undefined): void {
  guardExit();
  if (!allowed.includes('write')) guardFiles(ownFolder);
  if (!allowed.includes('spawn')) {
    refuse('spawn', childProcess, ['exec', 'execFile', 'fork', 'spawn'].flatMap(withSync));
    refuse('spawn', childProcess.ChildProcess.prototype, ['spawn']);
    refuse('spawn', workerThreads, ['Worker']);
    refuse('spawn', process, ['kill', 'execve'], (pid) => pid === process.pid);
  }
  if (!allowed.includes('network')) {
    refuse('network', net.Socket.prototype, ['connect']);
    refuse('network', net.Server.prototype, ['listen']);
    refuse('network', dgram.Socket.prototype, ['bind', 'connect', 'send']);
    refuse('network', globalThis, ['fetch'], (url) => /^(data|blob):/.test(String(url)));
    for (const holder of [dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype])
      refuse(
        'network',
        holder,
        Object.keys(holder).filter((name) => /^(lookup|resolve|reverse)/.test(name)),
      );
  }
  syncBuiltinESMExports();
}

function guardExit(): void {
  process.exit = (code) => {
    const exit = new Exit(`it called process.exit(${code ?? ''})`);
    reportStray(exit);
    throw exit;
  };
}

function guardFiles(ownFolder: string | undefined): void {
  const isOwn = (file: unknown): boolean =>
    !!ownFolder &&
    typeof file === 'string' &&
    (path.resolve(file) + path.sep).startsWith(ownFolder + path.sep);
  // A number is a file that is open already, such as the standard output.
  const isHarmless = (file: unknown): boolean => typeof file === 'number' || isOwn(file);
  const onlyReads = (flags: unknown): boolean =>
    typeof flags === 'number' ? !(flags & WRITE_FLAGS) : typeof flags !== 'string' || !/[wa+]/.test(flags);
  for (const holder of [fs, fs.promises]) {
    refuse('write', holder, CHANGES_FILES.flatMap(withSync), isHarmless);
    refuse('write', holder, withSync('open'), (file, flags) => onlyReads(flags) || isOwn(file));
  }
}

function withSync(name: string): string[] {
  return [name, `${name}Sync`];
}

function refuse(
  permission: Permission,
  holder: object,
  names: string[],
  isHarmless: (...args: unknown[]) => boolean = () => false,
): void {
  const functions = holder as Record<string, Callable>;
  for (const name of names) {
    const original = functions[name];
    if (typeof original !== 'function') continue;
    functions[name] = function (this: unknown, ...args) {
      if (isHarmless(...args)) return original.apply(this, args);
      const error = new Forbidden(REASONS[permission]);
      // The code may catch the error, and has not been tested then either.
      reportStray(error);
      throw error;
    };
  }
}
