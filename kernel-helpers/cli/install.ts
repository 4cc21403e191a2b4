import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { KERNEL_NAME, writeKernelspec } from '../jupyter/kernelspec';

/** Where Jupyter and VS Code look for the user's kernels. */
function userDataFolder(): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Jupyter');
  if (process.platform === 'win32')
    return APPDATA ? join(APPDATA, 'jupyter') : join(homedir(), '.jupyter', 'data');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'jupyter');
}

export function install({ prefix }: { prefix?: string }): number {
  const folder = writeKernelspec(resolve(prefix ? join(prefix, 'share', 'jupyter') : userDataFolder()));
  console.log(`Registered the kernel ${KERNEL_NAME} in ${folder}`);
  console.log(
    'For interactive figures in your own JupyterLab, run `pip install plotly` there. To undo, delete that folder.',
  );
  return 0;
}
