// A table with a row for each pair of site and client, and a column for each criterion.
import { isList } from '../../input/checks';
import { InputError, counted, quote } from '../../input/errors';
import type { Grid } from '../../input/grid';
import { ColumnFinder, distinctLabelsAt, labelAt, namedColumn } from '../tables/columns';
import { plainName } from '../tables/headings';
import { MOST_CELLS, type Row, type Sheet, tooManyCells } from '../tables/sheet';
import { type DecimalMark, looksNumeric, numberReader } from '../tables/numbers';

export interface CostColumns {
  site?: string;
  client?: string;
  criteria?: readonly string[];
}

export const SITE_HEADINGS = [
  'site',
  'facility',
  'store',
  'depot',
  'warehouse',
  'station',
  'center',
  'centre',
  'candidate',
  'origin',
  'source',
  'from',
  'name',
];
const CLIENT_HEADINGS = [
  'client',
  'customer',
  'destination',
  'demandpoint',
  'town',
  'village',
  'district',
  'tract',
  'target',
  'to',
];
/** Numeric columns that describe a place, not the cost of a trip. */
const NOT_COSTS =
  /^(|unnamed\d*|index|(object|site|client|origin|destination)?id|demand|population|pop|weight|capacity|x|y|lat|latitude|lon|long|lng|longitude)$/;

/** The columns of sites and clients, if this is a long table. */
export function pairColumns(sheet: Sheet, columns?: CostColumns): [number, number] | undefined {
  const finder = new ColumnFinder(sheet, { site: SITE_HEADINGS, client: CLIENT_HEADINGS });
  const [site, client] = (['site', 'client'] as const).map((role) =>
    columns?.[role] === undefined ? finder.find(role) : namedColumn(sheet, columns[role], `columns.${role}`),
  );
  if (site !== undefined && client !== undefined && site !== client) return [site, client];
  if (!(columns?.site ?? columns?.client ?? columns?.criteria)) return undefined;
  throw new InputError(
    `${sheet.name} needs one column of sites and another of clients. Name them with { columns: { site, client } }.`,
  );
}

function costColumns(sheet: Sheet, pair: number[], named: unknown): number[] {
  if (named !== undefined) {
    if (!isList(named) || named.length === 0)
      throw new InputError(`columns.criteria is ${quote(named)}. Give an array of column names.`);
    return named.map((name, at) => namedColumn(sheet, name, `columns.criteria[${at}]`));
  }
  const [{ cells: headings }, ...body] = sheet.rows;
  const others = [...headings.keys()].filter((column) => !pair.includes(column));
  const candidates = others.filter((column) => !NOT_COSTS.test(plainName(headings[column])));
  // A column with any digit in front counts, so that "12 km" is an error and not a silently lost criterion.
  const numeric = candidates.filter((column) =>
    body.some((row) => looksNumeric(row.cells[column]) || /^\W?\d/.test(row.cells[column])),
  );
  if (numeric.length === 0) {
    throw new InputError(
      `${sheet.name} has no column of costs beside the sites and clients. Name one with { columns: { criteria: ['…'] } }.`,
    );
  }
  for (const column of others.filter((other) => !numeric.includes(other))) {
    sheet.notes.push(
      `The column ${quote(headings[column])} was not read as a cost. To choose the costs, pass { columns: { criteria } }.`,
    );
  }
  return numeric;
}

/** One grid of costs for each criterion, under the criterion's name. */
export function readLongCosts(
  sheet: Sheet,
  pair: [number, number],
  options: { columns?: CostColumns; decimal?: DecimalMark; missing?: number },
): [string, Grid][] {
  const [header, ...body] = sheet.rows;
  if (body.length === 0)
    throw new InputError(`${sheet.name} has headings but no rows. Add a row for each site and client.`);
  const criteria = costColumns(sheet, pair, options.columns?.criteria);
  const names = distinctLabelsAt(
    sheet,
    criteria.map((column) => [header, column]),
  );
  const numberAt = numberReader(sheet, body, criteria, options.decimal);

  const rowsBySite = new Map<string, Map<string, Row>>();
  const clientSet = new Set<string>();
  for (const row of body) {
    const [site, client] = pair.map((column) => labelAt(sheet, row, column));
    const rows = rowsBySite.get(site) ?? new Map<string, Row>();
    if (rows.has(client)) {
      throw new InputError(
        `${sheet.name}, line ${row.line} repeats the pair ${quote(site)}, ${quote(client)} of line ${rows.get(client)!.line}. Remove one.`,
      );
    }
    rowsBySite.set(site, rows.set(client, row));
    clientSet.add(client);
  }

  const [sites, clients] = [[...rowsBySite.keys()], [...clientSet]];
  if (options.missing === Infinity && sites.length * clients.length > MOST_CELLS)
    throw tooManyCells(`The matrix of ${sheet.name}`);
  const pairs = [...rowsBySite].map(([site, rows]) =>
    clients.map((client) => {
      if (rows.has(client) || options.missing === Infinity) return rows.get(client);
      throw new InputError(
        `${sheet.name} has no row for the site ${quote(site)} and the client ${quote(client)} ` +
          `(${counted(sites.length * clients.length - body.length, 'pair')} missing in all). Check the names' spelling. If such pairs are unreachable, pass { missing: Infinity }.`,
      );
    }),
  );
  const shape = { rows: sites.length, columns: clients.length, rowLabels: sites, columnLabels: clients };
  return criteria.map((column, at) => [
    names[at],
    {
      ...shape,
      at: (site, client) => (pairs[site][client] ? numberAt(pairs[site][client], column, true) : Infinity),
    },
  ]);
}
