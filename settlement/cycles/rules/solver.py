"""HiGHS. It works in floats, so what it answers is only a proposal, kept if it is exactly valid and better."""

import logging
import time

import highspy
import numpy as np

from settlement.cycles.rules import greedy
from settlement.cycles.rules.book import Effort
from settlement.cycles.rules.programme import Floats, Mask, Programme

logger = logging.getLogger(__name__)

OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "mip_allow_restart": False,
    "mip_detect_symmetry": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_pscost_minreliable": 0,
}
# A programme of up to this many columns is solved to the last cent, a larger one to within the gap.
SMALL, GAP = 40, 5e-4
# Starting the solver costs about as much as this many columns do.
LEAST_CHARGE = 20
OUT_OF_TIME = "The solver ran out of time. The best valid answer found by then was used."
FAILED = "The solver failed. A valid answer found without it was used; the log has the details."


class Solver:
    """Spends one cycle's effort."""

    def __init__(self, effort: Effort) -> None:
        self.effort, self.choices_left = effort, effort.choices
        self.seconds_left = effort.seconds
        self.remarks: set[str] = set()

    @property
    def spent(self) -> bool:
        return self.choices_left <= 0 or bool(self.remarks)

    def improve(self, p: Programme, chosen: Mask) -> Mask:
        """The best choice that it finds, a grade at a time: each keeps the value of the grades before it."""
        try:
            highs = _load(p, whole=True)
            highs.setOptionValue("mip_max_nodes", self.effort.nodes)
            highs.setOptionValue("mip_rel_gap", GAP if p.size > SMALL else 0.0)
            self.choices_left -= max(p.size, LEAST_CHARGE)
            for grade in np.unique(p.grade):
                values = np.where(p.grade == grade, p.value, 0)
                if values[~chosen].any() and not self.remarks:
                    self.choices_left -= LEAST_CHARGE
                    chosen = self._improve_grade(highs, p, chosen, values)
                _keep(highs, chosen, values)
        except Exception:
            self._note_failure()
        return chosen

    def _improve_grade(self, highs: highspy.Highs, p: Programme, chosen: Mask, values: Floats) -> Mask:
        highs.changeColsCost(p.size, np.arange(p.size, dtype=np.int32), -values / _unit(values))
        start = highspy.HighsSolution()
        start.col_value = chosen.astype(float).tolist()
        highs.setSolution(start)
        if len(answer := self._run(highs)) == p.size:
            # It had no reason to keep what is of other grades, so that is offered again.
            for wanted in (answer > 0.5, (answer > 0.5) | (chosen & (values == 0))):
                if p.allows(proposal := greedy.mend(p, wanted)) and p.gains(chosen, proposal):
                    chosen = proposal
        return chosen

    def most_value(self, p: Programme) -> float | None:
        """The value that could settle if any fraction of a column could."""
        try:
            highs, unit = _load(p, whole=False), _unit(p.value)
            highs.changeColsCost(p.size, np.arange(p.size, dtype=np.int32), -p.value / unit)
            highs.setOptionValue("presolve", "off")
            highs.setOptionValue("simplex_iteration_limit", 2 * self.effort.choices)
            self._run(highs)
            if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
                return -highs.getInfo().objective_function_value * unit
        except Exception:
            self._note_failure()
        return None

    def _run(self, highs: highspy.Highs) -> Floats:
        highs.setOptionValue("time_limit", max(self.seconds_left, 0.0))
        started = time.monotonic()
        status = highs.run()
        self.seconds_left -= time.monotonic() - started
        if status == highspy.HighsStatus.kError:
            raise RuntimeError(f"HiGHS ended with {highs.getModelStatus()}.")
        if self.seconds_left <= 0:
            self.remarks.add(OUT_OF_TIME)
        return np.array(highs.getSolution().col_value)

    def _note_failure(self) -> None:
        logger.exception("The solver failed; the cycle goes on without it.")
        self.remarks.add(FAILED)


def _unit(values: Floats) -> float:
    return float(values[values > 0].mean())


def _load(p: Programme, *, whole: bool) -> highspy.Highs:
    """Each row is divided by its largest entry, since one holds cents and the next nominals of billions."""
    debit, largest = p.debit.astype(float), np.ones(len(p.room))
    np.maximum.at(largest, p.row, np.abs(debit))
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = p.size, len(p.room)
    model.col_cost_, model.col_lower_, model.col_upper_ = np.zeros(p.size), np.zeros(p.size), np.ones(p.size)
    model.row_lower_, model.row_upper_ = np.full(len(p.room), -np.inf), p.room.astype(float) / largest
    model.a_matrix_.start_, model.a_matrix_.index_ = p.column_starts.tolist(), p.row.tolist()
    model.a_matrix_.value_ = (debit / largest[p.row]).tolist()
    model.integrality_ = [highspy.HighsVarType.kInteger] * p.size if whole else []
    highs = highspy.Highs()
    for name, value in OPTIONS.items():
        highs.setOptionValue(name, value)
    highs.passModel(model)
    return highs


def _keep(highs: highspy.Highs, chosen: Mask, values: Floats) -> None:
    """Later grades may change which columns of this one settle, but not lessen their value."""
    columns = np.flatnonzero(values).astype(np.int32)
    if chosen[columns].all():
        highs.changeColsBounds(len(columns), columns, np.ones(len(columns)), np.ones(len(columns)))
    else:
        scaled = values / _unit(values)
        highs.addRow(float(scaled[chosen].sum()) * (1 - 1e-9), np.inf, len(columns), columns, scaled[columns])
