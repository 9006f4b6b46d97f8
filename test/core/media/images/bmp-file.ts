/** Writes a BMP from stored rows, which it pads. Fields that are not given have the values of a plain file. */
export function bmpFile({
  width,
  rows,
  height = rows.length,
  bits = 24,
  headerBytes = 40,
  method = 0,
  colours = 0,
  palette = [],
  masks = [],
  gap = 0,
}) {
  const header = Buffer.alloc(Math.max(14 + headerBytes, masks.length > 0 ? 66 : 0));
  const isCore = headerBytes === 12;
  const entries = palette.flatMap((rgb) => [
    rgb & 0xff,
    (rgb >> 8) & 0xff,
    rgb >> 16,
    ...(isCore ? [] : [0]),
  ]);
  header.write('BM');
  header.writeUInt32LE(header.length + entries.length + gap, 10);
  header.writeUInt32LE(headerBytes, 14);
  const sizeBytes = isCore ? 2 : 4;
  header.writeIntLE(width, 18, sizeBytes);
  header.writeIntLE(height, 18 + sizeBytes, sizeBytes);
  header.writeUInt16LE(1, 18 + 2 * sizeBytes);
  header.writeUInt16LE(bits, 20 + 2 * sizeBytes);
  if (headerBytes >= 40) {
    header.writeUInt32LE(method, 30);
    header.writeUInt32LE(colours, 46);
  }
  masks.forEach((mask, index) => header.writeUInt32LE(mask, 54 + index * 4));
  const pixels = rows.flatMap((row) => [...row, ...Array(-row.length & 3).fill(0)]);
  return Uint8Array.from([...header, ...entries, ...Array(gap).fill(0xee), ...pixels]);
}
