interface KeyPair {
  readonly key: string;
  readonly cert: string;
}

const ALT_NAME = { dns: 2, ip: 7 } as const;

let shared: Promise<KeyPair> | undefined;

/** Self-signed, made when first needed, and shared by all simulated phones. The key never leaves memory. */
export function phoneCertificate(): Promise<KeyPair> {
  return (shared ??= makeCertificate());
}

async function makeCertificate(): Promise<KeyPair> {
  const { default: selfsigned } = await import('selfsigned');
  const altNames = [
    { type: ALT_NAME.ip, ip: '127.0.0.1' },
    { type: ALT_NAME.dns, value: 'localhost' },
  ];
  const made = await selfsigned.generate([{ name: 'commonName', value: 'Simulated phone' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames }],
  });
  return { key: made.private, cert: made.cert };
}
