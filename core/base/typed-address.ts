import { resolvePath } from './file-urls';

const HOST_WITHOUT_SCHEME = /^(?:(?:localhost|\d+(?:\.\d+){3})(?::\d+)?|[\w.-]{2,}:\d+)(?:[/?]|$)/i;

/** The URL that text such as `localhost:8000/menu` stands for. Undefined for what could as well be a path. */
export function urlOfBareHost(typed: string): string | undefined {
  const text = typed.trim();
  return HOST_WITHOUT_SCHEME.test(text) ? `http://${text}` : undefined;
}

/** A host without what comes along when it is copied from a browser. */
export function bareHost(typed: string): string {
  return typed.trim().replace(/^https?:\/\/|\/$/gi, '');
}

/** `URL` would take the drive of a Windows path for a scheme. */
export function isOnDrive(typed: string): boolean {
  return /^[a-z]:[\\/]/i.test(typed);
}

/** The URL of a path such as `C:\app\index.xhtml`. Undefined for any other text. */
export function urlOnDrive(typed: string): string | undefined {
  return isOnDrive(typed) ? resolvePath(typed.slice(3), `file:///${typed.slice(0, 2)}/`) : undefined;
}
