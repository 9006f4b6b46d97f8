import { ADMIN_LOGIN } from '../../core/config';
import type { Login } from '../../core/protocol';
import type { LoginAnswer, LoginQuestion } from '../../webview/console/messages';
import { askLoginInBoxes, describePhones } from '../directory/dialogs';
import type { KnownPhone } from '../directory/known-phone';
import {
  LOGIN_PARAMETERS,
  userOf,
  type AskLogin,
  type LoginRequest,
  type Purpose,
} from '../directory/logins';

export interface LoginForm {
  isShown(): boolean;
  /** Undefined when the user backs out. The form stays open after an answer. */
  ask(question: LoginQuestion): Promise<LoginAnswer | undefined>;
  close(): void;
}

/** Resolves to the reason when the phone refuses the login. */
type TryLogin = (phone: KnownPhone, purpose: Purpose, login: Login) => Promise<string | undefined>;

/** Asks for a login until the phone takes it. A group's is not tested, since its phones may differ. */
export class LoginPrompt {
  /** The console's, while that is open. */
  form: LoginForm | undefined;

  constructor(private readonly tryLogin: TryLogin) {}

  readonly ask: AskLogin = async (request) => {
    const { phones, purpose, pushLogin } = request;
    const form = this.form?.isShown() ? this.form : undefined;
    const [only] = phones.length === 1 ? phones : [];
    try {
      for (let question = questionFor(request); ;) {
        const answer = await (form ? form.ask(question) : askLoginInBoxes(question));
        const login = answer === 'push login' ? pushLogin : answer;
        if (!login || !only) return login;
        const user = userOf(only, purpose) || login.user;
        const refusal = await this.tryLogin(only, purpose, { user, password: login.password });
        if (refusal === undefined) return login;
        question = { ...question, refusal, user: question.user === undefined ? undefined : user };
      }
    } finally {
      form?.close();
    }
  };
}

const ADMIN_SOURCES = { user: 'the administrator of its web pages', password: "that user's password" };

function questionFor({ phones, purpose, lastUser, pushLogin }: LoginRequest): LoginQuestion {
  const usualUser = purpose === 'capture' ? ADMIN_LOGIN.user : '';
  return {
    about: describePhones(phones),
    purpose,
    sources: purpose === 'capture' ? ADMIN_SOURCES : LOGIN_PARAMETERS[purpose],
    user: phones.every((phone) => userOf(phone, purpose) !== '') ? undefined : lastUser || usualUser,
    offer: purpose === 'push' ? 'also for polls' : pushLogin && 'push login',
  };
}
