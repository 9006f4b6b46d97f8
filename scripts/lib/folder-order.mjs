import path from 'node:path';

/**
 * An ESLint rule that keeps the folders below a top folder in layers. Its options are the top folder and the rows of
 * its folders. A folder may import only those of earlier rows, by `import`, `export … from` or `import()`. Loose files
 * of the top folder are not judged.
 */
export const folderOrder = {
  meta: { schema: [{ type: 'string' }, { type: 'array' }] },
  create({ cwd, filename, options: [top, rows], report }) {
    const folderOf = (file) => {
      const [first, second, third] = path.relative(cwd, file).split(path.sep);
      const isFolder = third !== undefined || rows.flat().includes(second);
      return first === top && isFolder ? second : undefined;
    };
    const rowOf = (folder) => rows.findIndex((row) => row.includes(folder));
    const own = folderOf(filename);

    function check({ source }) {
      if (own === undefined || !source?.value?.startsWith('.')) return;
      const other = folderOf(path.resolve(path.dirname(filename), source.value));
      if (other === undefined || other === own) return;
      if (rowOf(own) < 0)
        report({ node: source, message: `Give ${top}/${own}/ a row in eslint.config.mjs.` });
      else if (rowOf(other) >= rowOf(own))
        report({
          node: source,
          message: `${top}/${own}/ must not import ${top}/${other}/, which is no earlier layer.`,
        });
    }
    return {
      ImportDeclaration: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
      ImportExpression: check,
    };
  },
};
