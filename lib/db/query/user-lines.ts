import { Prisma, type User } from '../client';

/** A time, or the text that `toISOString` makes of it. */
export type Instant = Date | string;

/** All that it takes to show a user: its attributes as stored, or already serialised. */
export type ListedUser = Pick<User, 'id' | 'groupCount' | 'version'> &
  Record<'createdAt' | 'updatedAt', Instant> &
  (Pick<User, 'document'> | { shown: string });

function printed(column: string): string {
  return `to_char(r.${column} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}

/**
 * The user `r` as a line of text. Lines travel as one value and go into an answer almost as they
 * are, where rows would be visited field by field, and JSON parsed only to be serialised again.
 * JSON text holds neither a raw tab nor a raw line break.
 */
export const USER_LINE = Prisma.raw(`concat_ws(E'\\t', r.id, r.group_count, r.version,
  ${printed('created_at')}, ${printed('updated_at')}, coalesce(r.shown, E'\\t' || r.document::text))`);

export function userOfLine(line: string): ListedUser {
  const [id = '', groups, version, createdAt = '', updatedAt = '', shown, document = ''] =
    line.split('\t');
  const [groupCount, number] = [Number(groups), Number(version)];
  return shown
    ? { id, groupCount, version: number, createdAt, updatedAt, shown }
    : { id, groupCount, version: number, createdAt, updatedAt, document: JSON.parse(document) };
}
