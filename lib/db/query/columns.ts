import { Prisma, type User } from '../client';

/** A time, or the text that `toISOString` makes of it. */
export type Instant = Date | string;

/** All that it takes to show a user. The derived columns would more than double a page's size. */
export interface ListedUser extends Pick<User, 'id' | 'document' | 'groupCount' | 'version'> {
  createdAt: Instant;
  updatedAt: Instant;
}

export function columnOf(field: string): string {
  return field.replace(/[A-Z]/g, '_$&').toLowerCase();
}

function columnsOf(fields: string[]): string {
  return fields.map((field) => `r."${columnOf(field)}" AS "${field}"`).join(', ');
}

/** Making a `Date` only to print it would be a tenth of the work of a page. */
function printed(column: string): string {
  return `to_char(r.${column} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}

/** Select lists for a row `r`, with the field names of the Prisma models. */
export const COLUMNS = {
  user: Prisma.raw(columnsOf(Object.keys(Prisma.UserScalarFieldEnum))),
  group: Prisma.raw(columnsOf(Object.keys(Prisma.GroupScalarFieldEnum))),
  listedUser: Prisma.raw(`${columnsOf(['id', 'document', 'groupCount', 'version'])},
    ${printed('created_at')} AS "createdAt", ${printed('updated_at')} AS "updatedAt"`),
};

/** Given IS NULL and no statistics, the planner would walk the index of live names. */
export const IS_LIVE = Prisma.raw('num_nonnulls(deleted_at) < 1');

/** A query's rows as one JSON text, which Prisma hands on without visiting each value. */
export function asJsonText(rows: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(SELECT coalesce(json_agg(listed)::text, '[]') FROM (${rows}) listed)`;
}
