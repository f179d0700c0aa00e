import { ArrowLeftRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Pager } from '@/components/table/pager';
import { Results } from '@/components/table/results';
import { Callout } from '@/components/ui/callout';
import { Section } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { adviceFor } from '@/lib/history/requests/advice';
import type { BrowsedRequests } from '@/lib/history/requests/browse-requests';
import type { FailureGroup } from '@/lib/history/requests/group-failures';
import { PROBLEM_ADVICE } from '@/lib/history/requests/problem-advice';
import type { RequestQuery } from '@/lib/history/requests/request-query';
import { WARNING_ADVICE } from '@/lib/history/requests/warning-advice';
import { AdviceCallout } from './advice-callout';
import { FailureGroups } from './failure-groups';
import { RequestList } from './request-list';

interface RequestResultsProps {
  query: RequestQuery;
  /** Missing if the search took too long. */
  found: BrowsedRequests | undefined;
  /** The path of the list. A request's page is below it. */
  base: string;
  linkToFix?: boolean;
}

/** The failures by cause, over the single requests. It goes inside `UrlState`. */
export function RequestResults(props: RequestResultsProps): ReactNode {
  const { query, found, base, linkToFix } = props;
  if (!found) {
    return (
      <Callout tone="warning" title="That search took too long">
        The log is large. Choose a range of dates, and it will search only those.
      </Callout>
    );
  }
  const { page, failures } = found;
  const repeated = query.like ? failures[0] : undefined;

  function groupHref({ id, count }: FailureGroup): string {
    if (count === 1) return `${base}/${id}`;
    const params = Object.entries({ ...query, after: '', before: '', like: id });
    return `${base}?${new URLSearchParams(params.filter(([, value]) => value))}`;
  }

  return (
    <div className="mt-5 grid grid-cols-1 gap-6">
      {query.warning && (
        <AdviceCallout
          advice={WARNING_ADVICE[query.warning]}
          tone="warning"
          messages={[]}
          linkToFix={linkToFix}
        />
      )}
      {repeated && repeated.unresolved > 0 && (
        <AdviceCallout
          advice={adviceFor(PROBLEM_ADVICE, repeated.problemCode)}
          tone="danger"
          messages={[]}
          linkToFix={linkToFix}
        />
      )}
      {failures.length > 0 && (
        <Section title={repeated ? 'This failure' : 'Failures by cause'}>
          <FailureGroups
            groups={failures}
            href={groupHref}
            unfolded={query.outcome === 'failed' ? 10 : 3}
          />
        </Section>
      )}
      <Section title={query.like ? 'Its repeats' : 'Requests'}>
        <Results>
          {page.rows.length > 0 ? (
            <RequestList label="Requests" requests={page.rows} href={(id) => `${base}/${id}`} />
          ) : (
            <EmptyState
              icon={ArrowLeftRight}
              title="No requests match"
              description="Try a wider range of dates or fewer filters."
            />
          )}
        </Results>
        <Pager previous={page.previous} next={page.next} labels={['Newer', 'Older']} />
      </Section>
    </div>
  );
}
