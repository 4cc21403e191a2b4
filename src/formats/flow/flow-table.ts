// One table of a network: its columns by role, and its cells as numbers, limits and uses.
import type { FlowArc } from '../../flow/problem';
import { InputError, quote, quoteList } from '../../input/errors';
import { ColumnFinder, distinctLabelsAt } from '../tables/columns';
import { type DecimalMark, type NumberReader, looksNumeric, numberReader } from '../tables/numbers';
import { type Row, type Sheet, placeOf } from '../tables/sheet';

export const FLOW_HEADINGS = {
  from: ['from', 'source', 'tail', 'origin', 'start'],
  to: ['to', 'target', 'head', 'destination', 'end'],
  cost: ['cost', 'unitcost', 'price', 'weight'],
  capacity: ['capacity', 'cap', 'upper', 'max', 'ub'],
  lower: ['lower', 'min', 'lb'],
  id: ['id', 'node', 'name'],
  supply: ['supply', 'balance'],
  demand: ['demand'],
  sign: ['sign'],
  min: ['min', 'lower', 'atleast'],
  max: ['max', 'upper', 'capacity', 'limit', 'atmost'],
  x: ['x'],
  y: ['y'],
  name: ['constraint', 'resource', 'name'],
  equals: ['equals', 'equal', 'exactly'],
};

const MINUS_INFINITY = /^-(inf|infinity|∞)$/i;

const SIGN_WORDS = new Map([
  ['produces', 1],
  ['stores', -1],
]);

export type Role = keyof typeof FLOW_HEADINGS;

export interface FlowTableOptions {
  /** The headings of the columns, where they are not the usual ones. */
  columns?: Partial<Record<Role, string>>;
  decimal?: DecimalMark;
}

export class FlowTable {
  readonly body: Row[];
  private readonly finder: ColumnFinder<Role>;
  private readonly columns = new Map<Role, number | undefined>();
  private useColumns: [string, number][] = [];
  private numberAt!: NumberReader;

  constructor(
    readonly sheet: Sheet,
    private readonly options: FlowTableOptions,
  ) {
    [this.body, this.finder] = [sheet.rows.slice(1), new ColumnFinder(sheet, FLOW_HEADINGS, options.columns)];
  }

  get usedNames(): string[] {
    return this.useColumns.map(([name]) => name);
  }

  column(role: Role): number | undefined {
    if (!this.columns.has(role)) this.columns.set(role, this.finder.find(role));
    return this.columns.get(role);
  }

  required(role: Role): number {
    return this.column(role) ?? this.finder.require(role);
  }

  /** Takes the numeric roles. Of the other columns, those that `resources` names are uses; without that list, all numeric ones. */
  prepare(roles: Role[], resources?: readonly string[]): void {
    const numeric = roles.flatMap((role) => this.column(role) ?? []);
    const [headings, rest] = [this.sheet.rows[0].cells, this.finder.rest()];
    const nameOf = (column: number): string | undefined =>
      resources
        ? resources.find((name) => name.toLowerCase() === headings[column].toLowerCase())
        : headings[column] && this.body.every(({ cells }) => looksNumeric(cells[column]))
          ? headings[column]
          : undefined;
    this.useColumns = rest.flatMap((column): [string, number][] =>
      nameOf(column) ? [[nameOf(column)!, column]] : [],
    );
    distinctLabelsAt(
      this.sheet,
      this.useColumns.map(([, column]) => [this.sheet.rows[0], column]),
    );
    this.finder.noteUnread(rest.filter((column) => !nameOf(column)));
    if (!resources && this.useColumns.length)
      this.sheet.notes.push(
        `Read from ${this.sheet.name} as resources, with no constraint on them: ${quoteList(this.usedNames)}.`,
      );
    this.numberAt = numberReader(
      this.sheet,
      this.body,
      [...numeric, ...this.useColumns.map(([, column]) => column)],
      this.options.decimal,
    );
  }

  isFilled(row: Row, role: Role): boolean {
    return this.column(role) !== undefined && row.cells[this.column(role)!] !== '';
  }

  /** The row's numbers for the roles whose columns exist. */
  numbers(row: Row, roles: Role[]): Record<string, number> {
    const read = (role: Role, column: number): number =>
      (role === 'lower' || role === 'min') && MINUS_INFINITY.test(row.cells[column])
        ? -Infinity
        : this.numberAt(row, column);
    return Object.fromEntries(
      roles.flatMap((role) =>
        this.column(role) === undefined ? [] : [[role, read(role, this.column(role)!)]],
      ),
    );
  }

  /** The same, for limits that may be left empty or infinite. */
  limits(row: Row, roles: Role[]): Record<string, number> {
    const given = roles.filter(
      (role) =>
        this.isFilled(row, role) && !(role === 'min' && MINUS_INFINITY.test(row.cells[this.column(role)!])),
    );
    return Object.fromEntries(
      given
        .map((role): [string, number] => [
          role,
          this.numberAt(row, this.column(role)!, role === 'capacity' || role === 'max'),
        ])
        .filter(([, value]) => value !== Infinity),
    );
  }

  /** Zero for a fixed node. It may be any spelling of the number: pandas writes 1.0 in a column that has empty cells. */
  sign(row: Row): number {
    if (!this.isFilled(row, 'sign')) return 0;
    const column = this.column('sign')!;
    const cell = row.cells[column];
    const sign = looksNumeric(cell) ? this.numberAt(row, column, true) : SIGN_WORDS.get(cell.toLowerCase());
    if (sign === 1 || sign === -1 || sign === 0) return sign;
    throw new InputError(
      `${placeOf(this.sheet, row, column)}: ${quote(cell)} is no sign. Write 1, -1, or nothing for a fixed node.`,
    );
  }

  uses(row: Row): Pick<FlowArc, 'uses'> {
    return this.useColumns.length
      ? {
          uses: Object.fromEntries(
            this.useColumns.map(([name, column]) => [name, this.numberAt(row, column)]),
          ),
        }
      : {};
  }

  /** The first column that only a variable node may fill, if this row does with anything but zero. */
  strayColumn(row: Row): number | undefined {
    const columns = [
      ...(['min', 'max', 'cost'] as const).flatMap((role) => this.column(role) ?? []),
      ...this.useColumns.map(([, column]) => column),
    ];
    return columns.find((column) => row.cells[column] !== '' && this.numberAt(row, column, true) !== 0);
  }

  checkOrder(row: Row, low = -Infinity, high = Infinity): void {
    if (low > high)
      throw new InputError(
        `${this.sheet.name}, line ${row.line}: the lower limit ${low} is above the upper limit ${high}. Change one of them.`,
      );
  }
}
