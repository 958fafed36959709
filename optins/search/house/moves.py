"""Finding the cheapest package by a model's costs, within a total budget."""

import itertools
from collections.abc import Callable

import numpy as np

from optins.core.timeline import Array
from optins.economics.allocation import share_budget, undominated
from optins.search.house.catalogue import Catalogue, Choice

Cost = Callable[[Catalogue, np.ndarray], Array]  # of each of its choices [package, table]

_MOST_MOVES = 40
_COARSE_PICKS = 24


class Moves:
    """Changes the row of one table, of two or of all, for as long as that lowers the cost."""

    def __init__(self, catalogue: Catalogue, budget: float) -> None:
        self._catalogue, self._tables, self._budget = catalogue, catalogue.tables, budget
        sizes = [len(table.investment) for table in self._tables]
        self._ends = [0, *itertools.accumulate(sizes)]
        # Every row of every table in turn: its table, and its place there.
        self._rows = np.repeat(range(len(sizes)), sizes), np.concatenate([*map(np.arange, sizes)])
        self._known: dict[tuple[Choice, Cost], tuple[float, float, Choice]] = {}

    def descend(self, start: Choice, cost: Cost) -> tuple[float, Choice]:
        """The cost and the choice at which no move helps any more. `start` must be affordable."""
        best = self._weigh(start, cost)[0], start
        for _ in range(_MOST_MOVES):
            moved = self.best_move(best[1], cost)
            if moved[0] >= best[0] - 1e-9 * abs(best[0]):
                break
            best = moved
        return best

    def best_move(self, start: Choice, cost: Cost) -> tuple[float, Choice]:
        """The cost and the choice of the best affordable move from `start`, or of staying."""
        return self._weigh(start, cost)[1:]

    def _weigh(self, start: Choice, cost: Cost) -> tuple[float, float, Choice]:
        """The cost of `start`, and its best move. Descents from several starts soon meet."""
        if (start, cost) in self._known:
            return self._known[start, cost]
        singles = np.full((self._ends[-1], len(start)), start)
        singles[np.arange(len(singles)), self._rows[0]] = self._rows[1]
        single_costs = cost(self._catalogue, singles)
        slices = [single_costs[first:end] for first, end in itertools.pairwise(self._ends)]
        wished = *(each.argmin() for each in slices), *start[len(slices) :]
        others = np.array([wished, *self._switched_on(start, slices)])
        if not self._affords(np.array([wished, singles[single_costs.argmin()]])).all():
            others = np.concatenate([others, *self._trades(start, slices)])
        choices = np.concatenate([singles, others])
        costs = np.concatenate([single_costs, cost(self._catalogue, others)])
        best = int(np.where(self._affords(choices), costs, np.inf).argmin())
        move = float(costs[best]), tuple(choices[best].tolist())
        self._known[start, cost] = float(costs[start[0]]), *move
        return self._known[start, cost]

    def _switched_on(self, start: Choice, slices: list[Array]) -> list[list[int]]:
        """Moves that insulate two bare parts, or all: together they may pay where neither does."""
        best = {
            part: int(np.where(adds, each, np.inf).argmin())
            for part, (table, each) in enumerate(zip(self._tables, slices, strict=True))
            if not (adds := table.adds)[start[part]]
        }
        groups = sorted({*itertools.combinations(best, 2), tuple(best)} - {()})
        return [[best[n] if n in group else row for n, row in enumerate(start)] for group in groups]

    def _trades(self, start: Choice, slices: list[Array]) -> list[np.ndarray]:
        """Moves that take money from some parts for others. `slices` cost each part's own moves."""
        tables, trades = self._tables, []
        spare = self._budget - self._spending(np.array([start]))[0]
        for first, second in itertools.permutations(range(len(tables)), 2):
            # For each pick of the first part, the second takes the best that is left affordable.
            pooled = (
                spare
                + tables[first].investment[start[first]]
                + tables[second].investment[start[second]]
            )
            order = np.argsort(tables[second].investment, kind="stable")
            ordered = slices[second][order]
            leader = np.where(ordered == np.minimum.accumulate(ordered), np.arange(len(order)), 0)
            left = pooled - tables[first].investment
            reach = np.searchsorted(tables[second].investment[order], left, side="right") - 1
            own = np.flatnonzero(reach >= 0)
            other = order[np.maximum.accumulate(leader)[reach[own]]]
            promising = np.argsort(slices[first][own] + slices[second][other])[:_COARSE_PICKS]
            trades.append(_varied(start, {first: own[promising], second: other[promising]}))
        if len(tables) > 2:  # fitting costs can make it best to drop one part for several others
            rows = [
                _coarse(table.investment, slices[n], start[n]) for n, table in enumerate(tables)
            ]
            investments = [table.investment[kept] for table, kept in zip(tables, rows, strict=True)]
            costs = [each[kept] for each, kept in zip(slices, rows, strict=True)]
            picks = share_budget(investments, costs, self._budget)
            trades.append(_varied(start, {n: rows[n][[pick]] for n, pick in enumerate(picks)}))
        return trades

    def _affords(self, choices: np.ndarray) -> np.ndarray:
        if self._budget == np.inf:  # as it mostly is, and adding up takes time
            return np.ones(len(choices), dtype=bool)
        return self._spending(choices) <= self._budget

    def _spending(self, choices: np.ndarray) -> Array:
        pairs = zip(self._tables, choices.T, strict=False)
        return np.sum([table.investment[rows] for table, rows in pairs], axis=0)


def _varied(start: Choice, rows: dict[int, np.ndarray]) -> np.ndarray:
    """[move, part]: copies of `start` in which some parts take these rows."""
    choices = np.full((len(next(iter(rows.values()))), len(start)), start)
    for part, values in rows.items():
        choices[:, part] = values
    return choices


def _coarse(investment: Array, costs: Array, present: int) -> np.ndarray:
    """A few rows, from the cheapest to buy up to the cheapest in all, and the present one."""
    useful = undominated(investment, costs)
    spread = np.linspace(0, len(useful) - 1, _COARSE_PICKS).round().astype(int)
    return np.union1d(useful[spread], [present])
