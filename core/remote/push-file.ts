import { InputError } from '../base/errors';
import { kindOfFile } from '../documents/kinds';
import { FIRMWARE } from '../facts/firmware';
import { URI_LIST_TYPE } from '../facts/uris';
import { pageAsData } from '../protocol/page-as-data';
import { dataPush, scanPush, type Push } from '../protocol/push-message';

/** A page, a push message or a URI list, with the name of its file. */
export interface PushText {
  readonly name: string;
  readonly text: string;
}

/** Throws an `InputError` for a kind of file that cannot be pushed. */
export function pushOfText({ name, text }: PushText, warn: (warning: string) => void): Push {
  switch (kindOfFile(name, text)) {
    case 'config':
      throw new InputError(`"${name}" is a configuration file. A phone loads that from its boot server.`);
    case 'scenario':
      throw new InputError(`"${name}" is a scenario. Run it with "microbrowser test".`);
    case 'template':
      throw new InputError(
        `"${name}" is a template. Push its output, or its path on your server with --url.`,
      );
    case 'uri-list':
      return dataPush(text.trim(), URI_LIST_TYPE);
    case 'page':
      return dataPush(pageAsData(text));
    case 'push': {
      // This firmware has every priority, so reading a message for it loses none.
      const scanned = scanPush(text, FIRMWARE['4.0']);
      if (scanned.kind === 'malformed')
        throw new InputError(`"${name}" is not a push message. ${scanned.reason}`);
      for (const { kind, message } of scanned.notes) if (kind !== 'unquoted-priority') warn(message);
      return scanned.push;
    }
  }
}
