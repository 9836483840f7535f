// While a pair is routed, a cost is one byte, so that a vector holds 16 of them. Sums saturate at UNREACHABLE.

/** The units in one move. Six is the most for which a doubled coordinate (19 × 2 × 6) fits a byte. */
export const MOVE = 6;
/** Each step away from a gap's box is walked twice. */
export const DETOUR_STEP = 2 * MOVE;
export const UNREACHABLE = 255;
/** Ties between meetings are broken by a random cost of up to this much. */
export const MAX_NOISE = 1;
