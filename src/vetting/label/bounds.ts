/** The first entries of a list, as many as fit in so many bytes of JSON. */
export function takeWithin<Entry>(maxBytes: number, entries: Entry[]): Entry[] {
  let bytes = 0;
  return entries.filter((entry) => {
    bytes += Buffer.byteLength(`${JSON.stringify(entry)},`);
    return bytes <= maxBytes;
  });
}
