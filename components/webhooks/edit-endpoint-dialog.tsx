'use client';

import { type ReactNode, type SubmitEvent, useState } from 'react';
import { updateEndpointAction } from '@/app/(console)/settings/webhooks/actions';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Dialog, DialogClose, DialogFooter } from '@/components/ui/dialog';
import { useAction } from '@/components/ui/use-action';
import type { EndpointSummary } from '@/lib/delivery/webhooks/endpoint-summary';
import { EndpointFields, readEndpointFields } from './endpoint-fields';

export function EditEndpointDialog({ endpoint }: { endpoint: EndpointSummary }): ReactNode {
  const [open, setOpen] = useState(false);
  // What the form was filled from, which the page may move on from while the dialog is open.
  const [from, setFrom] = useState(endpoint);
  const update = useAction(updateEndpointAction, {
    inlineError: true,
    success: 'Saved the endpoint.',
    onSuccess: () => setOpen(false),
  });

  function toggle(next: boolean): void {
    update.reset();
    setFrom(endpoint);
    setOpen(next);
  }

  function save(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const fields = readEndpointFields(new FormData(event.currentTarget));
    void update.run({ id: endpoint.id, from, ...fields });
  }

  return (
    <Dialog
      trigger={<Button>Edit</Button>}
      title={`Edit ${endpoint.name}`}
      description="The signing secret stays the same."
      open={open}
      onOpenChange={toggle}
    >
      <form onSubmit={save} className="grid grid-cols-1 gap-4">
        <EndpointFields endpoint={from} errors={update.fields} />
        {update.error && <Callout tone="danger">{update.error}</Callout>}
        <DialogFooter className="mt-1">
          <DialogClose />
          <Button type="submit" variant="primary" pending={update.pending}>
            Save
          </Button>
        </DialogFooter>
      </form>
    </Dialog>
  );
}
