// A table with a row for each pair of site and client, and a column for each criterion.
import { InputError, counted, quote } from '../../input/errors';
import type { Grid } from '../../input/grid';
import { distinctLabelsAt, labelAt } from '../tables/columns';
import { type DecimalMark, numberReader } from '../tables/numbers';
import { MOST_CELLS, type Row, type Sheet, tooManyCells } from '../tables/sheet';
import { type NoRouteOption, RouteCosts } from './no-route';
import { type CostColumns, type Pair, costColumns } from './pair-columns';

export interface LongOptions extends NoRouteOption {
  columns?: CostColumns;
  decimal?: DecimalMark;
  missing?: number;
}

type RowsBySite = Map<string, Map<string, Row>>;

/** Where each cost is found. A place's cost to itself may have no row, and be zero. */
interface Layout {
  sites: string[];
  clients: string[];
  rowOf: (site: string, client: string) => Row | 'zero' | undefined;
}

function gatherRows(sheet: Sheet, [siteColumn, clientColumn]: Pair): { rows: RowsBySite; clients: string[] } {
  const rows: RowsBySite = new Map();
  const clients = new Set<string>();
  for (const row of sheet.rows.slice(1)) {
    const site = labelAt(sheet, row, siteColumn);
    const client = labelAt(sheet, row, clientColumn);
    const ofSite = rows.get(site) ?? new Map<string, Row>();
    if (ofSite.has(client)) {
      throw new InputError(
        `${sheet.name}, line ${row.line} repeats the pair ${quote(site)}, ${quote(client)} of line ${ofSite.get(client)!.line}. Remove one, or pass { format: 'graph' } if the rows are roads.`,
      );
    }
    rows.set(site, ofSite.set(client, row));
    clients.add(client);
  }
  return { rows, clients: [...clients] };
}

/** Sites and clients that are the same places may leave out the diagonal, and one direction of every pair. */
function layoutOf(sheet: Sheet, rows: RowsBySite, clients: string[]): Layout {
  const sites = [...rows.keys()];
  const listed = (site: string, client: string): Row | undefined => rows.get(site)?.get(client);
  const places = [...new Set([...sites, ...clients])];
  const selfCount = places.filter((place) => listed(place, place)).length;
  const orZero = (site: string, client: string, row?: Row): Row | 'zero' | undefined =>
    row ?? (site === client && selfCount === 0 ? 'zero' : undefined);

  const isTriangle =
    places.length > 2 &&
    sheet.rows.length - 1 - selfCount === (places.length * (places.length - 1)) / 2 &&
    [...rows].every(([site, ofSite]) =>
      [...ofSite.keys()].every((client) => client === site || !listed(client, site)),
    );
  if (isTriangle && (selfCount === 0 || selfCount === places.length)) {
    sheet.notes.push(
      `${sheet.name} lists each pair of places once. The costs were taken to be the same both ways.`,
    );
    const rowOf: Layout['rowOf'] = (site, client) =>
      orZero(site, client, listed(site, client) ?? listed(client, site));
    return { sites: places, clients: places, rowOf };
  }
  if (selfCount > 0 || places.length !== sites.length || places.length !== clients.length)
    return { sites, clients, rowOf: listed };
  sheet.notes.push(`${sheet.name} has no row from a place to itself. That cost was taken to be 0.`);
  return { sites, clients: sites, rowOf: (site, client) => orZero(site, client, listed(site, client)) };
}

function checkGaps(sheet: Sheet, { sites, clients, rowOf }: Layout, missing?: number): void {
  const siteNames = new Set(sites);
  // In a list of roads, one road's end is the next one's start, and none leads to where it began.
  const mayBeRoads =
    clients.some((client) => siteNames.has(client)) &&
    sites.every((site) => typeof rowOf(site, site) !== 'object');
  if (missing === Infinity && sites.length * clients.length > MOST_CELLS)
    throw tooManyCells(`The matrix of ${sheet.name}`);
  const site = sites.find((each) => clients.some((client) => !rowOf(each, client)));
  if (site === undefined) return;
  if (missing === Infinity) {
    if (mayBeRoads)
      sheet.warnings.push(
        `${sheet.name}: pairs with no row were read as unreachable, but the rows may be roads, along which a route can go on. Say which with { format: 'long' } or { format: 'graph' }.`,
      );
    return;
  }
  const client = clients.find((each) => each !== site && !rowOf(site, each)) ?? site;
  const advice = mayBeRoads
    ? "If the rows are roads, pass { format: 'graph' } to take the shortest paths along them. If they are whole trips and there are no others,"
    : "Check the names' spelling. If such pairs are unreachable,";
  throw new InputError(
    `${sheet.name} has no row for the site ${quote(site)} and the client ${quote(client)} ` +
      `(${counted(sites.length * clients.length - sheet.rows.length + 1, 'pair')} missing in all). ${advice} pass { missing: Infinity }.`,
  );
}

/** One grid of costs for each criterion, under the criterion's name. */
export function readLongCosts(
  sheet: Sheet,
  pair: Pair,
  options: LongOptions & { format?: string },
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
  const gathered = gatherRows(sheet, pair);
  const layout = layoutOf(sheet, gathered.rows, gathered.clients);
  checkGaps(options.format ? { ...sheet, warnings: [] } : sheet, layout, options.missing);

  const { sites, clients, rowOf } = layout;
  const pairs = sites.map((site) => clients.map((client) => rowOf(site, client)));
  const shape = { rows: sites.length, columns: clients.length, rowLabels: sites, columnLabels: clients };
  return criteria.map((column, at) => {
    const routes = new RouteCosts(options);
    const costOf = (row: Row | 'zero' | undefined): number => {
      if (row === 'zero') return 0;
      return !row || routes.isMarker(row.cells[column]) ? Infinity : routes.of(numberAt(row, column, true));
    };
    const costs = pairs.map((line) => line.map(costOf));
    routes.warnOfMinusOne(sheet);
    return [names[at], { ...shape, at: (site, client) => costs[site][client] }];
  });
}
