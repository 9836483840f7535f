"""Optuna's multivariate TPE for tune.ts: prints each point to try, reads its mean moves, and prints the best."""

import json
import sys
import warnings

import optuna

settings, trials, seed = map(int, sys.argv[1:])
warnings.simplefilter("ignore")
optuna.logging.set_verbosity(optuna.logging.ERROR)


def moves_of(trial):
    point = [trial.suggest_float(f"x{index}", 0, 1) for index in range(settings)]
    print(json.dumps({"point": point}), flush=True)
    return float(input())


study = optuna.create_study(sampler=optuna.samplers.TPESampler(multivariate=True, seed=seed))
study.optimize(moves_of, n_trials=trials)
print(json.dumps({"point": [study.best_params[f"x{index}"] for index in range(settings)], "isAnswer": True}))
