import { fileURLToPath } from 'node:url';
import { InputError, type FileReader } from '../core/base';

const PEM_CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g;

/** Reads files in PEM or DER for an `HttpTransport`. Node would pass over a bad one without a word. */
export async function readCertificates(urls: readonly string[], files: FileReader): Promise<string[]> {
  const certificates: string[] = [];
  for (const url of urls) {
    const bytes = await files.read(url);
    if (!bytes) throw new InputError(`There is no certificate file ${fileURLToPath(url)}.`);
    // Most commands read no certificate, and start sooner without this module.
    const { X509Certificate } = await import('node:crypto');
    try {
      const parts = new TextDecoder().decode(bytes).match(PEM_CERTIFICATE) ?? [bytes];
      certificates.push(...parts.map((part) => new X509Certificate(part).toString()));
    } catch {
      throw new InputError(`${fileURLToPath(url)} is not a certificate in PEM or DER.`);
    }
  }
  return certificates;
}
