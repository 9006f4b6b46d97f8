/** Gives a function from bytes to expat's first error in them. */
export async function loadExpat() {
  const { XmlParser, XmlParseError } = await import('expat-wasm');
  // In one piece, because where expat places some errors depends on where a chunk ends.
  XmlParser.CHUNK_SIZE = 32_768;
  return (bytes) => {
    const parser = new XmlParser({ separator: XmlParser.NO_NAMESPACES });
    try {
      parser.parse(bytes);
      return undefined;
    } catch (error) {
      if (!(error instanceof XmlParseError)) throw error;
      return `XML Error (${error.line},${error.column}) ${error.xmlMessage}`;
    } finally {
      parser.destroy();
    }
  };
}
