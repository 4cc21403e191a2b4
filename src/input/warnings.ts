// Warnings are doubts about how the data were read. They travel from a problem to everything that is made from it.
import { isList, isRecord } from './checks';

export interface Warned {
  /** Doubts about how the data were read, each with the option that settles it. Empty if there are none. */
  warnings?: string[];
}

export function warningsOf(value: unknown): string[] {
  return isRecord(value) && isList(value.warnings) ? value.warnings.map(String) : [];
}

/** Adds them to the value itself, in front of its own. */
export function withWarnings<Value extends object>(value: Value, warnings: readonly string[]): Value {
  const all = [...new Set([...warnings, ...warningsOf(value)])];
  // An empty list can be read, but stays out of comparisons, printouts and saved files.
  const enumerable = all.length > 0 || Object.prototype.propertyIsEnumerable.call(value, 'warnings');
  return Object.defineProperty(value, 'warnings', {
    value: all,
    enumerable,
    writable: true,
    configurable: true,
  });
}

/** For a result, or a changed copy of a problem. */
export const withWarningsOf = <Value extends object>(source: unknown, value: Value): Value =>
  withWarnings(value, warningsOf(source));
