// A spreadsheet runs a cell that starts like a formula. An apostrophe before it keeps it text.
const STARTS_LIKE_FORMULA = /^'*\s*[=+\-@＝＋－＠]|^'*[\t\r]/;

export function escapeFormula(text: string): string {
  return STARTS_LIKE_FORMULA.test(text) ? `'${text}` : text;
}

export function unescapeFormula(text: string): string {
  return text.startsWith("'") && STARTS_LIKE_FORMULA.test(text) ? text.slice(1) : text;
}
