/** A finding in text that a request added has its field in brackets where others have a file: `(changelog)`. */
export const addedTextFile = (field: string): string => `(${field})`;

export const isAddedTextFile = (file: string): boolean => /^\([\w ]+\)$/.test(file);
