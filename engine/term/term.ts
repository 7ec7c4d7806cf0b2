/** A node of a `TermStore`. Terms are equal up to α exactly when their numbers are. */
export type Term = number & { readonly brand: 'Term' };
