/** How R, pandas, SAS, Stata, SQL and spreadsheets write a missing value. "None" and "-" may be real labels. */
const MISSING = /^(|\.|\?|na|n\/a|#n\/a|<na>|nan|null|\\n)$/i;

export function isMissing(text: string): boolean {
  return MISSING.test(text);
}
