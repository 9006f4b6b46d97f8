import type { Target } from '../facts/target';

const SUFFIX = /\.((?:SPIP|SSIP|VVX|SL)\d\w*|SSDuo)$/;

/** A parameter such as `mb.main.home.SPIP650` counts on that model only. */
export function splitModelSuffix(name: string): [parameter: string, suffix: string | undefined] {
  const found = SUFFIX.exec(name);
  return [name.slice(0, found?.index), found?.[1]];
}

/** The parameter that an assignment sets on this phone. Undefined when it is for other phones. */
export function parameterOn(name: string, { model, firmware }: Target): string | undefined {
  const [parameter, suffix] = splitModelSuffix(name);
  return suffix === undefined || (suffix === model.suffix && firmware.modelSuffixes) ? parameter : undefined;
}

/** The values as that phone takes them: one with its own suffix wins over the plain one. */
export function valuesOn(values: ReadonlyMap<string, string>, target: Target): ReadonlyMap<string, string> {
  const own = [...values].flatMap(([name, value]) => {
    const parameter = parameterOn(name, target);
    return parameter === undefined || parameter === name ? [] : [[parameter, value] as const];
  });
  return own.length === 0 ? values : new Map([...values, ...own]);
}
