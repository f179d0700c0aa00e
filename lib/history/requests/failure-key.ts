import { Prisma } from '@/lib/db/client';

/**
 * Equal for repeats of one failure, as SQL over the request `r`. Ids, numbers and quoted values
 * are left out of the message. Where the quotes hold an attribute or a domain they stay, because
 * each of those needs a fix of its own.
 */
export const FAILURE_KEY = Prisma.sql`concat_ws(' ',
  r.credential_id, r.method, lower(substring(r.path FROM '^/*([^/?]*)')), r.problem_code,
  regexp_replace(r.problem,
    CASE WHEN r.problem_code IN
      ('invalidValue', 'invalidPath', 'mutability', 'unknownAttribute', 'missingAttribute',
        'unverifiedDomain')
    THEN '[[].*]|[0-9a-f-]{36}|[0-9]+' ELSE '".*"|[0-9a-f-]{36}|[0-9]+' END, '', 'g'))`;
