// Our problems and results as JSON. What JSON has no room for is an object with one key:
//   {"$bigint": "12"}   {"$fraction": "-1/3"}   {"$number": "Infinity"}
// A key of the user's that starts with $ gets one more.
import { fraction, isFraction } from '../exact/scalar';
import { isList, isRecord } from '../input/checks';
import { InputError, quote } from '../input/errors';
import { withWarningsOf } from '../input/warnings';
import type { TextFile } from './text-file';

const FORMAT = 'tslab-optima';
const VERSION = 1;
/** Reducing a fraction takes time quadratic in its length. Ψ's stay far below this. */
const LONGEST_NUMBER = 100_000;

export function toPlainJson(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : { $number: String(value) };
  if (typeof value === 'bigint') return { $bigint: String(value) };
  if (isFraction(value)) return { $fraction: `${value.s * value.n}/${value.d}` };
  if (isList(value)) return value.map(toPlainJson);
  return isRecord(value)
    ? Object.fromEntries(
        Object.entries(value).map(([key, item]) => [key.replace(/^\$/, '$$$$'), toPlainJson(item)]),
      )
    : value;
}

export function jsonText(value: object): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...(toPlainJson(value) as object) })}\n`;
}

function fromTag(tag: string, text: unknown): unknown {
  if (typeof text === 'string' && text.length <= LONGEST_NUMBER) {
    if (tag === '$number' && /^(-?Infinity|NaN)$/.test(text)) return Number(text);
    if (tag === '$bigint' && /^-?\d+$/.test(text)) return BigInt(text);
    if (tag === '$fraction' && /^-?\d+\/[1-9]\d*$/.test(text))
      return fraction(...(text.split('/').map(BigInt) as [bigint, bigint]));
  }
  throw new InputError(
    `${tag} is ${quote(text)}. Write it like {"$bigint": "12"}, {"$fraction": "-1/3"} or {"$number": "Infinity"}.`,
  );
}

function fromPlainJson(value: unknown): unknown {
  if (isList(value)) return value.map(fromPlainJson);
  if (!isRecord(value)) return value;
  const entries = Object.entries(value);
  if (entries.length === 1 && /^\$[^$]/.test(entries[0][0])) return fromTag(...entries[0]);
  return Object.fromEntries(entries.map(([key, item]) => [key.replace(/^\$\$/, '$$'), fromPlainJson(item)]));
}

function parse({ name, text }: TextFile): unknown {
  try {
    return fromPlainJson(JSON.parse(text));
  } catch (error) {
    if (error instanceof RangeError)
      throw new InputError(`${name} is nested too deeply. Give a problem or a result.`);
    if (!(error instanceof SyntaxError)) throw inFile(name, error);
    const position = /position (\d+)/.exec(error.message)?.[1];
    const before = text.slice(0, position === undefined ? undefined : Number(position)).split('\n');
    const place =
      position === undefined
        ? name
        : `${name}, line ${before.length}, column ${before[before.length - 1].length + 1}`;
    throw new InputError(
      `${place} is not valid JSON: ${error.message.replace(/ in JSON at.*/, '').replace(/\s+/g, ' ')}. Mend it there; the file may be cut short.`,
    );
  }
}

const inFile = (name: string, error: unknown): unknown =>
  error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;

export function isJson(files: readonly TextFile[], format?: string): boolean {
  const is = format === undefined ? /^\s*\{\s*["}]/.test(files[0].text) : format === 'json';
  if (is && files.length > 1)
    throw new InputError(`${files[0].name} is JSON, which holds a whole problem. Give it alone.`);
  return is;
}

export const isGeoJson = ({ text }: TextFile): boolean =>
  /^\s*\{/.test(text) && /"type"\s*:\s*"FeatureCollection"/.test(text);

/** The object in a file. One written by hand needs no format or version. */
export function readJson(file: TextFile): Record<string, unknown> {
  const parsed = parse(file);
  if (!isRecord(parsed)) throw new InputError(`${file.name} holds ${quote(parsed)}. Give a JSON object.`);
  const { format = FORMAT, version = VERSION, ...value } = parsed;
  if (format !== FORMAT)
    throw new InputError(
      `${file.name} has the format ${quote(format)}, not "${FORMAT}". Give a saved problem or result.`,
    );
  if (version !== VERSION)
    throw new InputError(
      `${file.name} has format version ${quote(version)}, and this release reads version ${VERSION}. Upgrade tslab-optima.`,
    );
  return value;
}

/** `create` checks the problem; `value` is the file's content if that has been read already. */
export function problemFromJson<Input, Problem extends object>(
  file: TextFile,
  kind: string,
  create: (input: Input) => Problem,
  value = readJson(file),
): Problem {
  if ((value.kind ?? kind) !== kind)
    throw new InputError(`${file.name} holds a ${quote(value.kind)}, not a "${kind}". Open it with io.load.`);
  try {
    const notes = isList(value.notes) && { notes: value.notes.map(String) };
    return withWarningsOf(value, { ...create(value as Input), ...notes });
  } catch (error) {
    throw inFile(file.name, error);
  }
}
