import { spawn } from 'node:child_process';
import { once } from 'node:events';

export interface ChildOptions {
  env?: NodeJS.ProcessEnv;
  /** Sends the child's stdout to our stderr, for set-up chatter. */
  isChatter?: boolean;
}

/** Runs a program, without a shell, to its end. Returns its exit code. */
export async function runChild(
  command: string,
  args: readonly string[],
  { env, isChatter }: ChildOptions = {},
): Promise<number> {
  const child = spawn(command, args, {
    env,
    stdio: ['inherit', isChatter ? process.stderr : 'inherit', 'inherit'],
  });
  const forward = (signal: NodeJS.Signals): void => {
    // A terminal sends Ctrl-C to the child too, and a second one would skip Jupyter's question.
    if (signal !== 'SIGINT' || !process.stdin.isTTY) child.kill(signal);
  };
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  for (const signal of signals) process.on(signal, forward);
  try {
    const [code] = (await once(child, 'exit')) as [number | null];
    return code ?? 1;
  } finally {
    for (const signal of signals) process.off(signal, forward);
  }
}
