import type { Attribute } from '../schema/attribute';
import type { Operator } from './filter';

/** True when any value at `path` passes. The empty path is the list element itself. */
export interface Test {
  kind: 'compare';
  path: string[];
  operator: Exclude<Operator, 'ne'>;
  /** Folded unless the attribute is case-exact. A dateTime is in UTC, as `toISOString` writes it. */
  value: string | number | boolean;
  caseExact: boolean;
}

/** A filter with its names, types and case rules settled. Memory and SQL both run this form. */
export type Condition =
  | { kind: 'and' | 'or'; conditions: Condition[] }
  | { kind: 'not'; condition: Condition }
  | { kind: 'some'; path: string[]; condition: Condition }
  /** With `isSimple`, an object does not count. */
  | { kind: 'present'; path: string[]; isSimple?: boolean }
  | Test;

export const NEVER: Condition = { kind: 'or', conditions: [] };

export function not(condition: Condition): Condition {
  return { kind: 'not', condition };
}

/** The keys that lead to an attribute in a folded document. */
export function keysOf(path: Attribute[]): string[] {
  return path.map(({ name, type }) => (type === 'custom' ? name.toLowerCase() : name));
}
