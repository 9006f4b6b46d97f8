/** Finds where code ends, from just after its opening delimiter. Code that never ends takes the rest of the file. */
export type Ending = (text: string, from: number) => number;

/** Ends at a quote after an even number of backslashes. A group for each escape would overflow the stack. */
export const STRING = /"[^]*?(?:"(?<=[^\\](?:\\\\)*")|$)|'[^]*?(?:'(?<=[^\\](?:\\\\)*')|$)/;
export const HEREDOC = /<<<[ \t]*["']?(?<label>\w+)\b["']?[^]*?(?:[\r\n][ \t]*\k<label>\b|$)/;
export const COMMENT = /\/\*[^]*?(?:\*\/|$)|(?:\/\/|#(?!\[)).*?(?=\?>|[\r\n\u2028\u2029]|$)/;

export function anyOf(...patterns: readonly RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), 'g');
}

/** Ends at the first `closer` that is not part of something `skipped`. */
export function until(closer: RegExp, ...skipped: readonly RegExp[]): Ending {
  const tokens = anyOf(new RegExp(`(${closer.source})`), ...skipped);
  return (text, from) => {
    tokens.lastIndex = from;
    for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
      if (token[1] !== undefined) return tokens.lastIndex;
    }
    return text.length;
  };
}

/** Ends at the first `closer` outside strings and brackets. */
export function outsideBrackets(closer: string): Ending {
  const tokens = anyOf(STRING, /[()[\]{}>]/);
  return (text, from) => {
    let depth = 0;
    tokens.lastIndex = from;
    for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
      if (depth <= 0 && text.startsWith(closer, token.index)) return token.index + closer.length;
      if ('([{'.includes(token[0])) depth++;
      else if (')]}'.includes(token[0])) depth--;
    }
    return text.length;
  };
}

/** For code that its opening pattern matches whole. */
export const atOnce: Ending = (_text, from) => from;

const TO_PARENTHESIS = outsideBrackets(')');
const TO_BRACKET = outsideBrackets(']');

/** Ends after the members, calls and indexes that follow a name, as in `user.phones[0].trim()`. */
export const afterMembers: Ending = (text, from) => {
  const step = /\??\.[a-z_]\w*|[([]/iy;
  let end = (step.lastIndex = from);
  for (let match = step.exec(text); match; match = step.exec(text)) {
    const ending = match[0] === '(' ? TO_PARENTHESIS : match[0] === '[' ? TO_BRACKET : atOnce;
    end = step.lastIndex = ending(text, step.lastIndex);
  }
  return end;
};
