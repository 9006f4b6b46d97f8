import { URI_LIST_TYPE } from '../../core/facts';
import { contentTypeOf, isUriListType, pageAsData, type Push } from '../../core/protocol';
import type { Draft } from '../../webview/console/messages';

export function pushOf({ kind, priority, text }: Draft): Push {
  switch (kind) {
    case 'data':
      return { kind, priority, content: pageAsData(text) };
    case 'url':
      return { kind, priority, content: text.trim() };
    case 'uri':
      return { kind: 'data', priority, content: text.trim(), contentType: URI_LIST_TYPE };
  }
}

export function draftOf(push: Push): Draft {
  const isList = push.kind === 'data' && isUriListType(contentTypeOf(push));
  return { kind: isList ? 'uri' : push.kind, priority: push.priority, text: push.content };
}
