import { subAttribute, type Attribute } from '../schema/attribute';
import type { ResourceType } from '../schema/registry';
import { resolveBelow, resolvePath } from '../schema/resolve-path';
import { quoted } from '../values';
import { keysOf, NEVER, not, type Condition } from './condition';
import { invalidFilter, type Comparison, type Filter } from './filter';
import { resolveTest } from './resolve-test';

interface Found {
  /** From the scope to the attribute. Empty for a list element that has no sub-attributes. */
  path: Attribute[];
  attribute: Attribute;
}

/** Looks a name up. `unassigned` is an attribute that only another resource type has. */
type Scope = (name: string) => Found | 'unassigned';

/** An element of a custom list is its own `value`, unless it is an object. */
const HAS_VALUE: Condition = {
  kind: 'or',
  conditions: [
    { kind: 'present', path: [], isSimple: true },
    { kind: 'present', path: ['value'] },
  ],
};

function found(name: string, path: Attribute[] | undefined, owner: string): Found {
  const attribute = path?.at(-1);
  if (!path || !attribute) throw invalidFilter(`${quoted(name)} is not an attribute of ${owner}`);
  if (attribute.returned === 'never') throw invalidFilter(`${quoted(name)} is never stored`);
  return { path, attribute };
}

/** `others` are the other types of a search at the root (RFC 7644 §3.4.2.1). */
export function resolveFilter(
  type: ResourceType,
  filter: Filter,
  others: ResourceType[] = [],
): Condition {
  return resolve(filter, (written) => {
    // Ping writes `email` for `emails`.
    const name = written.replace(/^email(?=\.|$)/i, 'emails');
    const path = resolvePath(type, name);
    if (!path && others.some((other) => resolvePath(other, name))) return 'unassigned';
    return found(written, path, `a ${type.name}`);
  });
}

/** Resolves what stands between the brackets of `parent[...]`. */
export function resolveValueFilter(parent: Attribute, filter: Filter): Condition {
  return resolve(filter, scopeOf(parent, []));
}

function scopeOf(parent: Attribute, prefix: Attribute[]): Scope {
  return (name) => {
    if (parent.type !== 'complex' && name.toLowerCase() === 'value') {
      return { path: prefix, attribute: parent };
    }
    const path = resolveBelow(parent, name);
    return found(name, path && [...prefix, ...path], quoted(parent.name));
  };
}

function resolve(filter: Filter, scope: Scope): Condition {
  if ('filters' in filter) {
    return { kind: filter.kind, conditions: filter.filters.map((part) => resolve(part, scope)) };
  }
  if (filter.kind === 'not') return not(resolve(filter.filter, scope));
  if (filter.kind === 'compare' && filter.value === null) return resolveNull(filter, scope);
  const target = scope(filter.path);
  if (target === 'unassigned') {
    return filter.kind === 'compare' && filter.operator === 'ne' ? not(NEVER) : NEVER;
  }
  if (filter.kind === 'compare') return resolveComparison(filter, target);
  if (filter.kind === 'some') return resolveSome(filter.filter, target);
  if (target.path.length === 0 && target.attribute.type === 'custom') return HAS_VALUE;
  return inList(target.path, (path) => ({ kind: 'present', path }));
}

function resolveNull({ path, operator }: Comparison, scope: Scope): Condition {
  const present = resolve({ kind: 'present', path }, scope);
  if (operator === 'ne') return present;
  if (operator === 'eq') return not(present);
  throw invalidFilter('only "eq" and "ne" compare with null');
}

function resolveSome(filter: Filter, { path, attribute }: Found): Condition {
  if (attribute.multiValued || attribute.type === 'custom') {
    return { kind: 'some', path: keysOf(path), condition: resolveValueFilter(attribute, filter) };
  }
  if (attribute.type !== 'complex') {
    throw invalidFilter(`${quoted(attribute.name)} has no sub-attributes to put in brackets`);
  }
  const present: Condition = { kind: 'present', path: keysOf(path) };
  return { kind: 'and', conditions: [present, resolve(filter, scopeOf(attribute, path))] };
}

/** Where the path crosses a list, the condition is on any one of its elements. */
function inList(path: Attribute[], build: (keys: string[]) => Condition): Condition {
  const end = path.findIndex(({ multiValued }) => multiValued) + 1;
  const condition = build(keysOf(path.slice(end)));
  return end === 0 ? condition : { kind: 'some', path: keysOf(path.slice(0, end)), condition };
}

function resolveComparison(comparison: Comparison, target: Found): Condition {
  // RFC 7644 §3.4.2.2, Entra and Ping: `emails eq "x"` and `manager eq "x"` compare `value`.
  const value = target.attribute.type === 'complex' && subAttribute(target.attribute, 'value');
  const path = value ? [...target.path, value] : target.path;
  const test = (keys: string[]): Condition =>
    resolveTest(value || target.attribute, keys, comparison);
  if (comparison.operator !== 'ne') return inList(path, test);
  const differs = inList(path, (keys) => not(test(keys)));
  if (differs.kind !== 'some') return differs;
  return { kind: 'or', conditions: [differs, not({ kind: 'present', path: differs.path })] };
}
