import * as vscode from 'vscode';
import type { BudgetStatus, DocumentStatus } from '../../core/editing/messages';

const KILOBYTE = 1024;
const MOST_MODELS_SHOWN = 3;

/** The target models and the budgets of the active phone file. */
export class StatusBar {
  private readonly target = createItem('target', 'Microbrowser Target', 101);
  private readonly budgets = createItem('budgets', 'Microbrowser Budgets', 100.9);

  constructor() {
    this.target.command = 'microbrowser.selectModel';
    this.budgets.command = 'workbench.actions.view.problems';
  }

  show(status: DocumentStatus | undefined): void {
    if (status) this.showTargets(status);
    else this.target.hide();
    if (status?.budgets.length) this.showBudgets(status.budgets);
    else this.budgets.hide();
  }

  dispose(): void {
    this.target.dispose();
    this.budgets.dispose();
  }

  private showTargets({ targets }: DocumentStatus): void {
    const ids = targets.slice(0, MOST_MODELS_SHOWN).map(({ id }) => id);
    const more = targets.length > ids.length ? ` +${targets.length - ids.length}` : '';
    const profiles = [...new Set(targets.map(({ firmware }) => firmware))].sort();
    const names = targets.map(({ name, firmware }) => `${name}, firmware ${firmware}`);
    this.target.text = `$(device-mobile) ${ids.join(', ')}${more} · ${profiles.join(', ')}`;
    this.target.tooltip = ['Checked for:', ...names, 'Click to change the model.'].join('\n');
    this.target.show();
  }

  private showBudgets(budgets: readonly BudgetStatus[]): void {
    const isOver = budgets.some(({ used, limit }) => used > limit);
    this.budgets.text = `${isOver ? '$(warning) ' : ''}${budgets.map(briefly).join(' · ')}`;
    this.budgets.tooltip = budgets
      .map(({ label, used, limit, unit }) => `${label}: ${used} of ${limit} ${unit}`)
      .join('\n');
    this.budgets.backgroundColor = isOver
      ? new vscode.ThemeColor('statusBarItem.warningBackground')
      : undefined;
    this.budgets.show();
  }
}

function createItem(id: string, name: string, priority: number): vscode.StatusBarItem {
  const item = vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Right, priority);
  item.name = name;
  return item;
}

function briefly({ used, limit, unit }: BudgetStatus): string {
  if (unit === 'tags' || limit < 10 * KILOBYTE) return `${used}/${limit} ${unit}`;
  return `${Math.ceil(used / KILOBYTE)}/${Math.floor(limit / KILOBYTE)} KB`;
}
