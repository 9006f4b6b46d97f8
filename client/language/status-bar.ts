import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import type { BudgetStatus, DocumentStatus } from '../../core/editing';

const KILOBYTE = 1024;
const MOST_MODELS_SHOWN = 3;
/** The tooltip's exact size changes with each keystroke. It can wait, since nobody points at it while typing. */
const TYPING_REST_MS = 500;

/** The target models and the budgets of the active phone file. */
export class StatusBar {
  private readonly target = createItem('target', 'Microbrowser Target', 101);
  private readonly budgets = createItem('budgets', 'Microbrowser Budgets', 100.9);
  private shown: DocumentStatus | undefined;
  private rest: NodeJS.Timeout | undefined;

  constructor() {
    this.target.command = 'microbrowser.selectModel';
    this.budgets.command = 'workbench.actions.view.problems';
  }

  /** VS Code draws an item anew whenever it is given a value, even the one that it has. */
  show(status: DocumentStatus | undefined): void {
    const before = this.shown;
    this.shown = status;
    if (!status) this.target.hide();
    else if (!isDeepStrictEqual(status.targets, before?.targets)) this.showTargets(status);
    const budgets = status?.budgets ?? [];
    clearTimeout(this.rest);
    if (budgets.length === 0) this.budgets.hide();
    else if (summaryOf(budgets) !== summaryOf(before?.budgets ?? [])) this.showBudgets(budgets);
    else this.rest = setTimeout(this.showBudgets.bind(this, budgets), TYPING_REST_MS);
  }

  dispose(): void {
    clearTimeout(this.rest);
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
    this.budgets.text = summaryOf(budgets);
    this.budgets.tooltip = budgets
      .map(({ label, used, limit, unit }) => `${label}: ${used} of ${limit} ${unit}`)
      .join('\n');
    this.budgets.backgroundColor = budgets.some(isOver)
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

function isOver({ used, limit }: BudgetStatus): boolean {
  return used > limit;
}

function summaryOf(budgets: readonly BudgetStatus[]): string {
  return `${budgets.some(isOver) ? '$(warning) ' : ''}${budgets.map(briefly).join(' · ')}`;
}

function briefly({ used, limit, unit }: BudgetStatus): string {
  if (unit === 'tags' || limit < 10 * KILOBYTE) return `${used}/${limit} ${unit}`;
  return `${Math.ceil(used / KILOBYTE)}/${Math.floor(limit / KILOBYTE)} KB`;
}
