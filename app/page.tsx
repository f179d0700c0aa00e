import { redirect } from 'next/navigation';
import { navigationFor } from '@/components/shell/navigation';
import { requireActor } from '@/lib/console/session';

export default async function HomePage(): Promise<never> {
  const [first] = navigationFor(await requireActor());
  redirect(first.href);
}
