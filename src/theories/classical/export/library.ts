/** The folders of coq/ that a replay needs. */
export const COQ_FOLDERS = ["base", "tptp", "clauses", "classical"];
