const ENDING = /\.(gz|xz|lzma|bz2|zst|lz4|zip)$/i;

/** A file's name without the ending of an archive. Names serve only to pair files: formats are told by content. */
export const unpackedName = (name: string): string => name.replace(ENDING, "");
