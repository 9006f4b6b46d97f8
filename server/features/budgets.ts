import { budgetsOf, imageBytesOf, type Budgets } from '../../core/checks';
import type { BudgetStatus, DocumentStatus } from '../../core/editing';
import type { Snapshot } from '../snapshot';

const BUDGETS: readonly (Pick<BudgetStatus, 'label' | 'unit'> & { readonly key: keyof Budgets })[] = [
  { key: 'tags', label: 'Tags (mb.limits.nodes)', unit: 'tags' },
  { key: 'bytes', label: 'Page and images (mb.limits.cache)', unit: 'bytes' },
  { key: 'push', label: 'Push size', unit: 'bytes' },
];

/** What the editor's status bar shows for a document. */
export async function statusOf({
  document,
  context,
  files,
  setup,
  isSure,
}: Snapshot): Promise<DocumentStatus> {
  const budgets = budgetsOf(document, context, await imageBytesOf(document, context, files));
  return {
    kind: document.kind,
    isSure,
    targets: context.targets.map(({ model: { id, name }, firmware }) => ({
      id,
      name,
      firmware: firmware.id,
    })),
    modelsFrom: setup.project?.models.length ? setup.project.url : undefined,
    budgets: BUDGETS.flatMap(({ key, ...naming }) => {
      const budget = budgets[key];
      return budget ? [{ ...naming, ...budget }] : [];
    }),
  };
}
