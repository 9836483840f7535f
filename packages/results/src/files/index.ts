// An entry of its own, so that `score` starts without the CSV reader and the statistics.
export { describeFileError, onFile } from "./file-error.ts";
export { readMark, writeMark } from "./process-mark.ts";
export { readText } from "./read-text.ts";
export { assertWritable, makeFolder, removePath, replaceFile } from "./write-file.ts";
