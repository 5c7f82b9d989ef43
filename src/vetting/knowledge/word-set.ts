/** The words of a list that is separated by white space. */
export const wordSet = (list: string): Set<string> => new Set(list.trim().split(/\s+/));
