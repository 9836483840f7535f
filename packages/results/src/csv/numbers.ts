// Numbers as spreadsheets write them: 15,545 or 15.545 or 15 545 or 15545,00.

export type DecimalMark = "." | ",";

/** What the file's own numbers show or, where none tells, what goes with its separator. */
export function detectDecimalMark(
  wholeCells: Iterable<string>,
  otherCells: Iterable<string>,
  delimiter: string,
): DecimalMark {
  for (const cell of wholeCells) {
    // A whole number has no fraction but zeros, so this mark separates thousands.
    const thousands = /^\d{1,3}([.,])(?!000)\d{3}(?!\d|e)/i.exec(cell)?.[1];
    if (thousands) return thousands === "," ? "." : ",";
    const mark = unmistakableMark(cell);
    if (mark) return mark;
  }
  for (const cell of otherCells) {
    const mark = unmistakableMark(cell);
    if (mark) return mark;
  }
  return delimiter === ";" ? "," : ".";
}

function unmistakableMark(cell: string): DecimalMark | undefined {
  const [, early, late] = /(?:^0|\d{4})([.,])\d+$|([.,])(?:\d{1,2}|\d{4,})$/.exec(cell) ?? [];
  return (early ?? late) as DecimalMark | undefined;
}

/** The number in plain form, such as 15545.5, or undefined if the text is none. */
function plainNumber(text: string, mark: DecimalMark): string | undefined {
  if (/^\d+$/.test(text)) return text;
  const pattern = mark === "." ? WITH_POINT : WITH_COMMA;
  const [, sign = "", whole, fraction = "", exponent = ""] = pattern.exec(text.normalize("NFKC")) ?? [];
  if (whole === undefined) return undefined;
  const decimals = fraction.replace(/0+$/, "");
  return `${/[-−]/.test(sign) ? "-" : ""}${whole.replace(/\D/g, "")}${decimals && `.${decimals}`}${exponent}`;
}

const WITH_POINT = /^'?([-−+]?)(\d+|\d{1,3}(?:[, '’]\d{3})+)(?:\.(\d{0,30}))?(e[-+]?\d{1,3})?$/i;
const WITH_COMMA = /^'?([-−+]?)(\d+|\d{1,3}(?:[. '’]\d{3})+)(?:,(\d{0,30}))?(e[-+]?\d{1,3})?$/i;

/** Tries the file's mark, then the other, for a file whose columns were formatted in different ways. */
export function plainNumberInAnyStyle(text: string, mark: DecimalMark): string | undefined {
  return plainNumber(text, mark) ?? plainNumber(text, mark === "." ? "," : ".");
}

/** 1.49E+02 is 149. A form that does not spell out every digit may have been rounded, and is left as it is. */
export function withoutExponent(plain: string): string {
  const [, first, rest = "", exponent] = /^(\d)(?:\.(\d+))?e\+?(\d+)$/i.exec(plain) ?? [];
  return rest.length === Number(exponent) ? first + rest : plain;
}
