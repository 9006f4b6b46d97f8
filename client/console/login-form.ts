import type { LoginAnswer, LoginQuestion } from '../../webview/console/messages';
import type { LoginForm } from '../remote/login-prompt';

/** The host's end of the login form in the console's page. */
export class ConsoleLoginForm implements LoginForm {
  private waiting: ((answer: LoginAnswer | undefined) => void) | undefined;

  constructor(
    readonly isShown: () => boolean,
    private readonly show: (question: LoginQuestion | undefined) => void,
  ) {}

  ask(question: LoginQuestion): Promise<LoginAnswer | undefined> {
    this.answer(undefined);
    if (!this.isShown()) return Promise.resolve(undefined);
    this.show(question);
    return new Promise((resolve) => (this.waiting = resolve));
  }

  /** A page that is hidden or closed loses its form, which counts as backing out. */
  answer(answer: LoginAnswer | undefined): void {
    this.waiting?.(answer);
    this.waiting = undefined;
  }

  close(): void {
    if (!this.waiting) this.show(undefined);
  }
}
