import type { Steps } from '../../driver';
import { createProblem } from '../../flow/read-network';
import type { FlowProblem } from '../../flow/problem';
import { oneOf } from '../../input/checks';
import { type TableOptions, allSheets, openFiles, withNotes } from '../data-file';
import { readDimacs, readRcsp } from './flow-collections';
import { FLOW_HEADINGS, type FlowTableOptions } from './flow-table';
import { readFlowTables } from './flow-tables';
import { isJson, problemFromJson } from '../json';

const FORMATS = ['tables', 'dimacs', 'rcsp', 'json'] as const;

export interface FlowFileOptions extends TableOptions, FlowTableOptions {
  /** Detected from the content by default. */
  format?: (typeof FORMATS)[number];
}

const detectFormat = (text: string): FlowFileOptions['format'] =>
  /^\s*\d+\s/.test(text) ? 'rcsp' : /^[ \t]*(p[ \t]+[a-z]+|[na])[ \t]+\d/im.test(text) ? 'dimacs' : 'tables';

export function* readFlow(given: unknown, options: FlowFileOptions): Steps<FlowProblem> {
  const files = openFiles(given, options, Object.keys(FLOW_HEADINGS));
  const format = oneOf(
    options.format ?? (files.length === 1 ? detectFormat(files[0].text) : 'tables'),
    FORMATS,
    'format',
  );
  if (isJson(files, options.format)) return problemFromJson(files[0], 'flow.problem', createProblem);
  if (format === 'tables' || files.length > 1)
    return withNotes(createProblem(readFlowTables(yield* allSheets(files, options), options)), files);
  return withNotes(yield* (format === 'dimacs' ? readDimacs : readRcsp)(files[0]), files);
}
