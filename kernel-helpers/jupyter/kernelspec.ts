import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';

export const KERNEL_NAME = 'tslab-optima';

/** Writes the kernel's description into a Jupyter data folder, and returns the kernel's folder. */
export function writeKernelspec(dataFolder: string): string {
  const folder = join(dataFolder, 'kernels', KERNEL_NAME);
  const spec = {
    // Absolute paths, since VS Code may start kernels with another PATH.
    argv: [process.execPath, join(__dirname, '..', 'kernel', 'main.js'), '{connection_file}'],
    display_name: 'TypeScript (optima)',
    language: 'typescript',
    interrupt_mode: process.platform === 'win32' ? 'message' : 'signal',
  };
  mkdirSync(folder, { recursive: true });
  writeFileAtomic.sync(join(folder, 'kernel.json'), `${JSON.stringify(spec, null, 2)}\n`);
  return folder;
}
