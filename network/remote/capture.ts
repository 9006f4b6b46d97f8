import { InputError, resolveUrl, type HttpResponse } from '../../core/base';
import { INPUT_LIMITS } from '../../core/facts';
import { attributeValue, parseBytes } from '../../core/markup';
import { decodePicture, imageFormat } from '../../core/media';
import { CAPTURE_PATHS, CAPTURE_STEPS } from '../../core/protocol';
import type { CaptureResult } from '../../core/remote';
import type { Authorizer } from '../authorizer';
import type { PhoneLink } from '../phone-link';
import { isSuccess, refusal } from '../push-result';

/** Late firmware locks the login after five failures, so the first refusal ends it. */
export async function captureScreen(
  link: PhoneLink,
  authorizer: Authorizer,
  stop: AbortSignal,
): Promise<CaptureResult> {
  async function get(uri: string): Promise<HttpResponse> {
    const request = { method: 'GET', uri, headers: [], maxBytes: INPUT_LIMITS.documentBytes } as const;
    const greeting = await link.send(request, undefined, stop);
    const authorization = authorizer.answerAny(greeting, request);
    return authorization === undefined ? greeting : link.send(request, authorization, stop);
  }

  for (const path of CAPTURE_PATHS) {
    let response = await get(path);
    const inPage =
      isSuccess(response) && !imageFormat(response.body) && pictureIn(response.body, link.origin + path);
    if (inPage) response = await get(inPage);
    if ([401, 403].includes(response.status)) return refusal(response, link.host, 'capture');
    if (!isSuccess(response) || !imageFormat(response.body)) continue;
    try {
      return { ok: true, picture: await decodePicture(response.body) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return {
        ok: false,
        failure: 'no-result',
        message: `${link.host} sent a picture that cannot be read. ${error.message}`,
      };
    }
  }
  return {
    ok: false,
    failure: 'refused',
    message: `${link.host} does not give out its screen. ${CAPTURE_STEPS}`,
  };
}

/** The path of the first picture that is on the phone itself, since the login must go nowhere else. */
function pictureIn(page: Uint8Array, pageUrl: string): string | undefined {
  const url = parseBytes(page)
    .elements.flatMap((element) => (element.name === 'img' ? (attributeValue(element, 'src') ?? []) : []))
    .map((source) => resolveUrl(source, pageUrl))
    .find((found) => found?.origin === new URL(pageUrl).origin);
  return url && url.pathname + url.search;
}
