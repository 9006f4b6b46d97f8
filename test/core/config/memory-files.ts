export const ROOT = 'file:///site/';

/** A `FolderReader` over contents by path below `ROOT`, which remembers what it was asked for. */
export function memoryFiles(contents) {
  const asked = [];
  const read = async (url) => {
    asked.push(url);
    const content = contents[decodeURIComponent(url).replace(ROOT, '')];
    return content === undefined ? undefined : Buffer.from(content);
  };
  const list = async (folder) =>
    Object.keys(contents)
      .filter((path) => new URL('.', ROOT + path).href === folder)
      .map((path) => ({ name: path.split('/').at(-1), kind: 'file' }));
  return { asked, read, list };
}
