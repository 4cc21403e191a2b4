// A network as three tables: nodes, arcs and side constraints. Each is told by its headings, so their order is free.
// An empty cell may mean "no limit" or "does not apply", and never zero.
import type { FlowArc, FlowConstraint, FlowInput, FlowNode } from '../../flow/problem';
import { InputError, quote, quoteList } from '../../input/errors';
import { distinctLabelsAt, labelAt } from '../tables/columns';
import { plainName } from '../tables/headings';
import { FlowTable, type FlowTableOptions, type Role } from './flow-table';
import { type Sheet, placeOf } from '../tables/sheet';

function readConstraints(table: FlowTable): FlowConstraint[] {
  const name = table.required('name');
  table.prepare(['min', 'max', 'equals'], []);
  return table.body.map((row) => {
    const limits = table.limits(row, ['min', 'max', 'equals']);
    table.checkOrder(row, limits.min, limits.max);
    if ('equals' in limits && Object.keys(limits).length > 1)
      throw new InputError(
        `${table.sheet.name}, line ${row.line} has "equals" beside a min or max. Keep one kind.`,
      );
    return { name: labelAt(table.sheet, row, name), ...limits };
  });
}

function readNodes(table: FlowTable, resources?: string[]): FlowNode[] {
  const { sheet, body } = table;
  const [id, signColumn] = [table.required('id'), table.column('sign')];
  const ids = distinctLabelsAt(
    sheet,
    body.map((row) => [row, id]),
  );
  table.prepare(
    ['supply', 'demand', 'sign', 'min', 'max', 'cost', 'x', 'y'],
    signColumn === undefined ? [] : resources,
  );
  return body.map((row, at): FlowNode => {
    const sign = table.sign(row);
    const common = { id: ids[at], ...table.limits(row, ['x', 'y']) };
    if (sign === 0) {
      const stray = table.strayColumn(row);
      if (stray !== undefined)
        throw new InputError(
          `${placeOf(sheet, row, stray)}: ${quote(row.cells[stray])} applies only to a variable node. Give the row a sign, 1 or -1.`,
        );
      const filled = (['supply', 'demand'] as const).filter((role) => table.isFilled(row, role));
      const { supply = 0, demand = 0 } = table.numbers(row, filled.length ? filled : ['supply', 'demand']);
      return { ...common, supply: supply - demand };
    }
    if (Object.values(table.limits(row, ['supply', 'demand'])).some(Boolean))
      throw new InputError(`${sheet.name}, line ${row.line} has both a sign and a supply. Keep one.`);
    const bounds = { ...table.numbers(row, ['min', 'cost']), ...table.limits(row, ['max']) };
    table.checkOrder(row, bounds.min ?? 0, bounds.max);
    return { ...common, sign, ...bounds, ...table.uses(row) };
  });
}

function readArcs(table: FlowTable, nodes: FlowNode[], nodeSheet: string, resources?: string[]): FlowArc[] {
  const { sheet, body } = table;
  const [ends, name, ids] = [
    [table.required('from'), table.required('to')],
    table.column('name'),
    new Set(nodes.map(({ id }) => id)),
  ];
  table.required('cost');
  table.prepare(['cost', 'capacity', 'lower'], resources);
  return body.map((row) => {
    const [from, to] = ends.map((column) => {
      if (ids.has(labelAt(sheet, row, column))) return row.cells[column];
      throw new InputError(
        `${placeOf(sheet, row, column)}: ${quote(row.cells[column])} is not a node of ${nodeSheet}. Add it there, or mend the spelling.`,
      );
    });
    const { cost, ...bounds } = {
      ...table.numbers(row, ['cost', 'lower']),
      ...table.limits(row, ['capacity']),
    };
    table.checkOrder(row, bounds.lower ?? 0, bounds.capacity);
    return {
      from,
      to,
      cost,
      ...bounds,
      ...(name !== undefined && row.cells[name] !== '' && { name: row.cells[name] }),
      ...table.uses(row),
    };
  });
}

function kindOf(sheet: Sheet, options: FlowTableOptions): 'arcs' | 'nodes' | 'constraints' {
  const has = (...roles: Role[]): boolean =>
    roles.some((role) => new FlowTable(sheet, options).column(role) !== undefined);
  if (has('from') && has('to')) return 'arcs';
  if (has('supply', 'demand', 'sign')) return 'nodes';
  if (has('name') && has('min', 'max', 'equals')) return 'constraints';
  throw new InputError(
    `${sheet.name} has the columns ${quoteList(sheet.rows[0].cells)}. Arcs need "from" and "to"; nodes "supply", "demand" or "sign"; ` +
      'constraints "name" and "min", "max" or "equals". Name other headings in { columns }, or choose sheets with { sheet }.',
  );
}

export function readFlowTables(sheets: readonly Sheet[], options: FlowTableOptions): FlowInput {
  const kinds = sheets.map((sheet) => kindOf(sheet, options));
  const [nodeTable, arcTable, constraintTable] = (['nodes', 'arcs', 'constraints'] as const).map((kind) => {
    const own = sheets.filter((_, at) => kinds[at] === kind);
    if (own.length > 1)
      throw new InputError(`${own[0].name} and ${own[1].name} are both tables of ${kind}. Give only one.`);
    if (own.length === 0 && kind !== 'constraints')
      throw new InputError(`There is no table of ${kind} beside ${sheets[0].name}. Give its path too.`);
    return own[0] && new FlowTable(own[0], options);
  });
  for (const [role, heading] of Object.entries(options.columns ?? {})) {
    if (
      sheets.some(({ rows }) => rows[0].cells.some((cell) => plainName(cell) === plainName(String(heading))))
    )
      continue;
    throw new InputError(
      `columns.${role} is ${quote(heading)}, but no table has that column. Mend the spelling.`,
    );
  }
  const constraints = constraintTable && readConstraints(constraintTable);
  const resources = constraints?.map(({ name }) => name);
  const nodes = readNodes(nodeTable, resources);
  const arcs = readArcs(arcTable, nodes, nodeTable.sheet.name, resources);
  const unknown =
    resources?.findIndex((name) => ![...arcTable.usedNames, ...nodeTable.usedNames].includes(name)) ?? -1;
  if (unknown >= 0) {
    throw new InputError(
      `${placeOf(constraintTable.sheet, constraintTable.body[unknown], constraintTable.required('name'))}: ${quote(resources[unknown])} is no column of the arcs or nodes. ` +
        `The arcs have ${quoteList(arcTable.sheet.rows[0].cells)}; mend the spelling.`,
    );
  }
  return { nodes, arcs, constraints };
}
