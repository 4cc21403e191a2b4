import { spawnSync } from 'node:child_process';
import { SetupError } from './setup-error';

const OLDEST_MINOR = 9;
const PROBE = `import sys, json; print(json.dumps([sys.executable] + list(sys.version_info[:2])))`;

/** The path of a Python that can make virtual environments. */
export function findPython(): string {
  const chosen = process.env.TSLAB_OPTIMA_PYTHON;
  const usual =
    process.platform === 'win32' ? [['py', '-3'], ['python'], ['python3']] : [['python3'], ['python']];
  const found = (chosen ? [[chosen]] : usual).flatMap(([command, ...args]) => {
    const { status, stdout } = spawnSync(command, [...args, '-c', PROBE], { encoding: 'utf8' });
    const answer = status === 0 ? /^\[".*\]/m.exec(stdout) : null;
    return answer ? [JSON.parse(answer[0]) as [string, number, number]] : [];
  });
  const [python] = found.find(([, major, minor]) => major === 3 && minor >= OLDEST_MINOR) ?? [];
  if (!python) {
    const missing = chosen
      ? `TSLAB_OPTIMA_PYTHON (${chosen}) does not run as Python`
      : 'none was found on PATH';
    const state = found.length ? `${found[0][0]} is ${found[0][1]}.${found[0][2]}` : missing;
    throw new SetupError(
      `Jupyter needs Python 3.${OLDEST_MINOR} or later, and ${state}. Install it from https://www.python.org/downloads/, or set TSLAB_OPTIMA_PYTHON to its path.`,
    );
  }
  if (spawnSync(python, ['-c', 'import venv, ensurepip']).status !== 0) {
    throw new SetupError(
      `${python} cannot make virtual environments: its venv module is missing. On Debian and Ubuntu, run: sudo apt install python3-venv`,
    );
  }
  return python;
}
