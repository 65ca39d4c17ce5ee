"""`tollens models --sample`: models drawn at random."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tollens.cli.output import can_show_unicode, print_json
from tollens.cli.progress import progress_line
from tollens.cli.scope import unknown_as_json
from tollens.kb.counting import Priors
from tollens.questions.chances import read_priors
from tollens.questions.scope import Scope
from tollens.text import counted
from tollens.views.models import model_line, true_line


def print_samples(
    scope: Scope,
    count: int,
    seed: int,
    settings: Iterable[str],
    timeout: float | None,
    *,
    only_true: bool,
    json: bool,
) -> None:
    """Draw by the priors in `settings` and the weights in the files; with neither, uniformly."""
    kb, names, weights, _ = scope
    priors: Priors = {**weights, **read_priors(settings, names, set(kb.symbols))}
    with unknown_as_json(json, symbols=names, models=None, seed=seed), progress_line() as progress:
        drawn: Sequence[dict[str, bool]] = kb.sample(
            count, seed, priors, timeout, over=names, progress=progress
        )
    if json:
        if only_true:
            drawn = [{name: True for name in model if model[name]} for model in drawn]
        print_json({"symbols": names, "models": drawn, "seed": seed})
        return
    unicode = can_show_unicode()
    for model in filter(None, drawn):
        print(true_line(model) if only_true else model_line(model, unicode=unicode))
    way = "by the priors" if priors else "uniformly"
    print(
        f"{counted(count, 'model')} drawn {way} over {counted(len(names), 'symbol')}, seed {seed}"
    )
