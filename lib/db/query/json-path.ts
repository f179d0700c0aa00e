import type { Condition, Test } from '@/lib/scim';

/** A jsonpath string has JSON's escapes, so a client's text stays text. */
export function accessor(path: string[]): string {
  return path.map((key) => `.${JSON.stringify(key)}`).join('');
}

const SIGNS = { eq: '==', gt: '>', ge: '>=', lt: '<', le: '<=' };

function comparison({ operator, value }: Test): string {
  if (operator === 'sw') return `@ starts with ${JSON.stringify(value)}`;
  if (operator !== 'co' && operator !== 'ew') {
    return `@ ${SIGNS[operator]} ${JSON.stringify(value)}`;
  }
  const pattern = String(value).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  // Without the flag `m`, `$` is the end of the text and not of a line.
  return `@ like_regex ${JSON.stringify(operator === 'ew' ? `${pattern}$` : pattern)} flag "s"`;
}

/**
 * A condition on `@` as a jsonpath predicate. Strings compare by code point whatever the locale,
 * lax mode looks into lists, and `exists` turns a mismatch of types into a plain false.
 */
export function predicate(condition: Condition): string {
  switch (condition.kind) {
    case 'and':
      return `(${condition.conditions.map(predicate).join(' && ') || '1 == 1'})`;
    case 'or':
      return `(${condition.conditions.map(predicate).join(' || ') || '1 == 0'})`;
    case 'not':
      return `!(${predicate(condition.condition)})`;
    case 'present':
      return `exists(@${accessor(condition.path)}${condition.isSimple ? ' ? (@.type() != "object")' : ''})`;
    case 'some':
      return `exists(@${accessor(condition.path)} ? (${predicate(condition.condition)}))`;
    case 'compare':
      return `exists(@${accessor(condition.path)} ? (${comparison(condition)}))`;
  }
}
