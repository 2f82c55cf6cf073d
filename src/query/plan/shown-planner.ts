import type { Column } from '../../common/table.js';
import type { Attribute } from '../../graph/network/network.js';
import type { ShownSyntax, Word } from '../syntax/tree.js';
import type { ShownPlan } from './plan.js';
import { headOf, type SetPlanner, type Setting, type Variable } from './set-planner.js';

/** Results have these, and `diff`, `evaluate` and `report` read a meaning into them. */
const RESERVED =
  /^(query|rank|overall_rank|name|key|score|reason|group|group_key|similar|change|role|of|time|cluster|pair_a)$/;
const COLUMN_TYPES: Record<Attribute['kind'], Column['type']> = {
  number: 'number',
  text: 'text',
  date: 'time',
  boolean: 'flag',
};

/** Plans what SHOW adds. The statements of a text share one table, so a column has one type in all of them. */
export class ShownPlanner {
  private readonly columnTypes = new Map<string, Column['type']>();

  constructor(private readonly sets: SetPlanner) {}

  plan(items: readonly ShownSyntax[], type: string, alias: Word | undefined, setting: Setting): ShownPlan[] {
    const plans: ShownPlan[] = [];
    for (const item of items) {
      const head = item.kind === 'count' ? headOf(item.set) : item.alias;
      const isByType = head?.text.toLowerCase() === type && setting.group?.name.toLowerCase() !== type;
      const plan = this.item(item, { type, name: alias && !isByType ? alias.text : type }, setting);
      const isFree = (name: string): boolean =>
        !plans.some(({ column }) => column === name) && (this.columnTypes.get(name) ?? plan.type) === plan.type;
      const { title } = item;
      if (title && (RESERVED.test(title.text) || !/^[^,]+$/.test(title.text) || !isFree(title.text)))
        this.sets.paths.at(title)('A column needs a name of its own, without a comma. Choose another.');
      if (!title && (plan.column === 'name' || plan.column === 'key')) continue;
      // Some Parquet readers split a column's name at commas.
      const base =
        title?.text ?? (RESERVED.test(plan.column) ? `${type}_${plan.column}` : plan.column.replaceAll(',', '_'));
      let column = base;
      for (let number = 2; !isFree(column); number++) column = `${base}_${number}`;
      this.columnTypes.set(column, plan.type);
      plans.push({ ...plan, column });
    }
    return plans;
  }

  private item(item: ShownSyntax, member: Variable, setting: Setting): ShownPlan {
    if (item.kind === 'count') {
      const { type, plan } = this.sets.counted(item, member, setting);
      return { column: `count_${type.replace(/^.*\.@/, '')}`, type: 'integer', counted: plan };
    }
    const { name, kind } = this.sets.attribute(item, member, setting);
    return { column: name, type: COLUMN_TYPES[kind], attribute: name };
  }
}
