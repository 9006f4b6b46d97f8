const DEFAULT_SEED = 650;

function integerFromEnvironment(name) {
  const text = process.env[name];
  if (!text) return undefined;
  if (!/^-?\d+$/.test(text)) throw new Error(`${name} must be a whole number, not "${text}".`);
  return Number(text);
}

/** Whether `npm run fuzz` is running, so that a test may take minutes. */
export function isLongRun() {
  return integerFromEnvironment('MICROBROWSER_FUZZ_TIMES') !== undefined;
}

/**
 * Parameters for `fc.assert` and `fc.sample`: the same cases on every run, unless MICROBROWSER_FUZZ_SEED asks
 * for others. MICROBROWSER_FUZZ_TIMES multiplies their number, and MICROBROWSER_FUZZ_RUNS sets it.
 */
export function fuzzParameters(runs = 200) {
  return {
    seed: integerFromEnvironment('MICROBROWSER_FUZZ_SEED') ?? DEFAULT_SEED,
    numRuns:
      integerFromEnvironment('MICROBROWSER_FUZZ_RUNS') ??
      runs * (integerFromEnvironment('MICROBROWSER_FUZZ_TIMES') ?? 1),
  };
}
