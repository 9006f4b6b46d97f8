export const ROOT = 'file:///site/';

/** A `FileReader` over contents by path below `ROOT`, which remembers what it was asked for. */
export function memoryFiles(contents) {
  const asked = [];
  const read = async (url) => {
    asked.push(url);
    const content = contents[decodeURIComponent(url).replace(ROOT, '')];
    return content === undefined ? undefined : Buffer.from(content);
  };
  return { asked, read };
}
