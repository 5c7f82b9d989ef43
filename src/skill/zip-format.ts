// The parts of the ZIP format that we read or write ourselves, as section 4.3 of PKWARE's APPNOTE.TXT lays them out.

export const COMPRESSION = { store: 0, deflate: 8 };

/** It stands before each file's data. `size` leaves out the name and extra field that follow; the rest are offsets. */
export const LOCAL_HEADER = {
  size: 30,
  compression: 8,
  crc: 14,
  packedSize: 18,
  unpackedSize: 22,
  nameLength: 26,
  extraLength: 28,
};

/** The central directory, after the last file's data, has one for each file. */
export const CENTRAL_HEADER = {
  size: 46,
  compression: 10,
  crc: 16,
  packedSize: 20,
  unpackedSize: 24,
  nameLength: 28,
  extraLength: 30,
  localHeaderOffset: 42,
};

/** It follows the central directory, and only a comment can follow it. */
export const END_RECORD = { size: 22, directoryOffset: 16, commentLength: 20 };
