// A table with a row for each place: its coordinates, and perhaps a name and a weight.
import { InputError } from '../../input/errors';
import type { Point } from '../../pcenter/points';
import type { PCenterInput } from '../../pcenter/problem';
import { ColumnFinder, distinctLabelsAt } from '../tables/columns';
import { SITE_HEADINGS } from './long-costs';
import { type DecimalMark, numberReader } from '../tables/numbers';
import { type Sheet, placeOf } from '../tables/sheet';

export type PointColumns = Partial<Record<keyof typeof HEADINGS, string>>;

const HEADINGS = {
  name: ['name', 'id', 'label', 'place', 'town', 'city', 'village', 'client', 'customer', ...SITE_HEADINGS],
  lat: ['lat', 'latitude'],
  lon: ['lon', 'long', 'lng', 'longitude'],
  x: ['x', 'easting'],
  y: ['y', 'northing'],
  weight: ['weight'],
};

export function isPointList(sheet: Sheet, named: PointColumns = {}): boolean {
  const finder = new ColumnFinder(sheet, HEADINGS, named);
  const hasBoth = (first: 'x' | 'lat', second: 'y' | 'lon'): boolean =>
    first in named || (finder.find(first) !== undefined && finder.find(second) !== undefined);
  return hasBoth('lat', 'lon') || hasBoth('x', 'y');
}

interface Places {
  points: Point[];
  isGeographic: boolean;
  names?: string[];
  weights?: number[];
}

function readPlaces(
  sheet: Sheet,
  { columns: named = {}, decimal }: { columns?: PointColumns; decimal?: DecimalMark },
  areClients: boolean,
): Places {
  const finder = new ColumnFinder(sheet, HEADINGS, named);
  const isGeographic =
    !('x' in named) && ('lat' in named || new ColumnFinder(sheet, HEADINGS).find('lat') !== undefined);
  const axes = isGeographic
    ? [finder.require('lat'), finder.require('lon')]
    : [finder.require('x'), finder.require('y')];
  const optional = (role: 'name' | 'weight'): number | undefined =>
    role in named && areClients ? finder.require(role) : finder.find(role);
  // pandas and R write the names first, with no heading. So does a matrix, whose clients may be called x and y.
  const hasCorner = sheet.rows[0].cells[0] === '';
  const name = optional('name') ?? (hasCorner ? 0 : undefined);
  const weight = areClients ? optional('weight') : undefined;
  finder.noteUnread(finder.rest().filter((column) => column !== name));
  if (hasCorner)
    sheet.notes.push(`${sheet.name} was read as points. If it holds costs, pass { format: 'matrix' }.`);
  const body = sheet.rows.slice(1);
  if (body.length === 0)
    throw new InputError(`${sheet.name} has headings but no rows. Add a row for each place.`);
  const numberAt = numberReader(sheet, body, weight === undefined ? axes : [...axes, weight], decimal);
  const points = body.map((row) => axes.map((column) => numberAt(row, column)) as Point);
  const beyondPole = isGeographic ? points.findIndex(([latitude]) => Math.abs(latitude) > 90) : -1;
  if (beyondPole >= 0)
    throw new InputError(
      `${placeOf(sheet, body[beyondPole], axes[0])}: ${points[beyondPole][0]} is no latitude. Write degrees from -90 to 90.`,
    );
  return {
    points,
    isGeographic,
    names:
      name === undefined
        ? undefined
        : distinctLabelsAt(
            sheet,
            body.map((row) => [row, name]),
          ),
    weights: weight === undefined ? undefined : body.map((row) => numberAt(row, weight)),
  };
}

/** The sites are the same places, unless they have a sheet of their own. */
export function readPointList(
  sheet: Sheet,
  options: { columns?: PointColumns; decimal?: DecimalMark },
  siteSheet?: Sheet,
): PCenterInput {
  const [clients, sites] = [
    readPlaces(sheet, options, true),
    siteSheet && readPlaces(siteSheet, options, false),
  ];
  if (sites && sites.isGeographic !== clients.isGeographic) {
    throw new InputError(
      `One of ${sheet.name} and ${siteSheet!.name} has latitudes, and the other x and y. Give both the same kind.`,
    );
  }
  const metric = clients.isGeographic ? 'haversine' : 'euclidean';
  return {
    points: clients.points,
    sitePoints: sites?.points,
    metric,
    weights: clients.weights,
    clients: clients.names,
    sites: (sites ?? clients).names,
  };
}
