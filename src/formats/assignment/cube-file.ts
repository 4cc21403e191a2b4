// A cube as its n³ costs, the last index fastest. The public collections put nothing in front, or "3 n", or "3 n n n".
import { type AssignmentProblem, createProblem } from '../../assignment/problem';
import type { Steps } from '../../driver';
import { InputError, counted } from '../../input/errors';
import { forEachLine, numberAt } from '../lines';
import type { TextFile } from '../text-file';

export function* readCubeNumbers(file: TextFile): Steps<AssignmentProblem> {
  const numbers: number[] = [];
  yield* forEachLine(file, (words, line) => {
    for (const word of words) numbers.push(numberAt(file, line, word, 'a cost'));
  });
  const size = Math.floor(Math.cbrt(numbers.length) + 1e-9);
  const header = numbers.slice(0, numbers.length - size ** 3);
  if (
    ![[], [size], [3, size], [size, size, size], [3, size, size, size]].some(
      (known) => known.join() === header.join(),
    )
  ) {
    throw new InputError(
      `${file.name} has ${counted(numbers.length, 'number')}, which is not n³ costs after a header "3 n" or "3 n n n". It may be cut short.`,
    );
  }
  const line = (index: number): number[] =>
    numbers.slice(header.length + index * size, header.length + (index + 1) * size);
  return createProblem({
    costs: Array.from({ length: size }, (_, k) =>
      Array.from({ length: size }, (__, i) => line(k * size + i)),
    ),
  });
}
