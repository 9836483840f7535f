import { SCORE_RULES } from "@stackbench/simulator";

export const { inferMoves } = SCORE_RULES;
