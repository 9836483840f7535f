// Numbers as spreadsheets write them: 15,545 or 15.545 or 15 545 or 15545,00.

type DecimalMark = "." | ",";

export interface NumberStyle {
  mark: DecimalMark;
  /** No number in the file shows the mark, so it is the one that goes with the file's separator. */
  isGuess: boolean;
}

const WITH_POINT = /^'?([-−+]?)(\d+|\d{1,3}(?:[, '’]\d{3})+)(?:\.(\d{0,30}))?(e[-+]?\d{1,3})?$/i;
const WITH_COMMA = /^'?([-−+]?)(\d+|\d{1,3}(?:[. '’]\d{3})+)(?:,(\d{0,30}))?(e[-+]?\d{1,3})?$/i;
const OTHER_MARK = { ".": ",", ",": "." } as const;

export function detectNumberStyle(
  wholeCells: Iterable<string>,
  otherCells: Iterable<string>,
  delimiter: string,
): NumberStyle {
  for (const cell of wholeCells) {
    // A whole number has no fraction but zeros, so this mark separates thousands.
    const thousands = /^\d{1,3}([.,])(?!000)\d{3}(?!\d|e)/i.exec(cell)?.[1] as DecimalMark | undefined;
    const mark = thousands ? OTHER_MARK[thousands] : findSureMark(cell);
    if (mark) return { mark, isGuess: false };
  }
  for (const cell of otherCells) {
    const mark = findSureMark(cell);
    if (mark) return { mark, isGuess: false };
  }
  return { mark: delimiter === ";" ? "," : ".", isGuess: true };
}

function findSureMark(cell: string): DecimalMark | undefined {
  // Only a mark for thousands can come twice.
  const repeated = /^-?\d{1,3}([.,])\d{3}(?:\1\d{3})+$/.exec(cell)?.[1] as DecimalMark | undefined;
  if (repeated) return OTHER_MARK[repeated];
  // Thousands come in groups of three digits, and the first group is not 0.
  const [, afterNoGroup, beforeNoGroup] = /(?:^-?0|\d{4})([.,])\d+$|([.,])(?:\d{1,2}|\d{4,})$/.exec(cell) ?? [];
  return (afterNoGroup ?? beforeNoGroup) as DecimalMark | undefined;
}

/** Whether only a guess says that the mark in a number such as 1,234 is for thousands. */
export function isAmbiguous(text: string, { mark, isGuess }: NumberStyle): boolean {
  return isGuess && /^-?\d{1,3}([.,])\d{3}$/.exec(text)?.[1] === OTHER_MARK[mark];
}

/** The number in plain form, such as 15545.5, or undefined if the text is none. */
export function normalizeNumber(text: string, mark: DecimalMark): string | undefined {
  if (/^\d+$/.test(text)) return text;
  const pattern = mark === "." ? WITH_POINT : WITH_COMMA;
  const [, sign = "", whole, fraction = "", exponent = ""] = pattern.exec(text.normalize("NFKC")) ?? [];
  if (whole === undefined) return undefined;
  const minus = /[-−]/.test(sign) ? "-" : "";
  const decimals = fraction.replace(/0+$/, "");
  return `${minus}${whole.replace(/\D/g, "")}${decimals && `.${decimals}`}${exponent}`;
}

/** Tries the file's mark, then the other, for a file whose columns were formatted in different ways. */
export function normalizeNumberInAnyStyle(text: string, mark: DecimalMark): string | undefined {
  return normalizeNumber(text, mark) ?? normalizeNumber(text, OTHER_MARK[mark]);
}

/** 1.49E+02 is 149. A form that does not spell out every digit may have been rounded, and is left as it is. */
export function removeExponent(plain: string): string {
  const [, first, rest = "", exponent] = /^(\d)(?:\.(\d+))?e\+?(\d+)$/i.exec(plain) ?? [];
  return rest.length === Number(exponent) ? first + rest : plain;
}
