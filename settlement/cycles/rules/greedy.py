"""A valid answer without the solver: net everything, drop what costs least until it fits, then fill up."""

import numpy as np

from settlement.cycles.rules.programme import Floats, Indexes, Mask, Programme, firsts, running_sums

# A shortfall that is passed on usually undoes more than one further transaction.
KNOCK_ON = 2.0
# One that is relieved on the way might have gone anyway.
RELIEF = 0.25
# Rows this many times wider than the usual, such as cash, wait: the others' drops often cure them.
WIDE_ROW = 4


def _weights(p: Programme) -> Floats:
    """By grade: so far apart that value hardly ever outweighs one, yet within what a float holds."""
    grades = np.arange(p.grade.max() + 1)[::-1]
    return 10.0 ** (grades * min(12, 240 / len(grades)))


def _prices(p: Programme, chosen: Mask, weights: Floats) -> Floats:
    """For each row, what lacking one unit would cost, if its least urgent debits made way."""
    entries, size = np.flatnonzero((p.debit > 0) & chosen[p.column]), len(p.room)
    row, column = p.row[entries], p.column[entries]
    least_urgent = np.zeros(size, np.intp)
    np.maximum.at(least_urgent, row, p.grade[column])
    debited = np.bincount(row, p.debit[entries].astype(float), size)
    return weights[least_urgent] * np.bincount(row, p.value[column], size) / np.maximum(debited, 1)


def drop_until_it_fits(p: Programme, wanted: Mask) -> Mask:
    """Each round takes from each overdrawn row the debits that cost least for the shortfall that they cure.

    A row whose room is negative may stay overdrawn, with nothing left to take from it.
    """
    chosen, slack = wanted.copy(), p.slack(wanted)
    overdrawn = np.flatnonzero(slack < 0)
    if not len(overdrawn):
        return chosen
    weights = _weights(p)
    prices = _prices(p, chosen, weights)

    def cost_of_dropping(columns: Indexes, to_cure: Indexes) -> Floats:
        entries, owner = p.in_columns(columns), p.owners(columns)
        row = p.row[entries]
        before, after = np.minimum(slack[row], 0), np.minimum(slack[row] + p.debit[entries], 0)
        harm = (before - after).astype(float) * prices[row] * (row != to_cure[owner])
        own = p.value[columns] * weights[p.grade[columns]]
        knock_on = np.bincount(owner, np.maximum(harm, 0), len(columns))
        relief = np.minimum(np.bincount(owner, np.maximum(-harm, 0), len(columns)), 2 * own)
        return own + KNOCK_ON * (knock_on - RELIEF * relief)

    while len(overdrawn):
        widths = p.widths[overdrawn]
        entries = p.in_rows(overdrawn[widths <= WIDE_ROW * np.median(widths)])
        if not len(entries := entries[chosen[p.column[entries]] & (p.debit[entries] > 0)]):
            break
        column, row, debit = p.column[entries], p.row[entries], p.debit[entries]
        per_unit = cost_of_dropping(column, row) / np.minimum(debit, -slack[row]).astype(float)
        # Among near equals the largest goes first, which leaves small ones to make up the rest closely.
        dearness = np.round(np.arcsinh(per_unit / (prices[row] + 1e-30)), 2)
        order = np.lexsort((-column, -debit.astype(float), dearness, row))
        column, row, debit = column[order], row[order], debit[order]
        # Up to half of a shortfall at a time, because the costs change as it shrinks.
        dropped = np.unique(column[firsts(row) | (running_sums(row, debit) <= -slack[row] // 2)])
        chosen[dropped] = False
        entries = p.in_columns(dropped)
        np.add.at(slack, p.row[entries], p.debit[entries])
        overdrawn = np.union1d(overdrawn, p.row[entries])
        overdrawn = overdrawn[slack[overdrawn] < 0]
    return chosen


def fill(p: Programme, start: Mask) -> Mask:
    """Adds columns, the preferred ones first, until none that is left fits alone."""
    chosen, slack = start.copy(), p.slack(start)
    candidates = np.flatnonzero(~chosen)
    while len(candidates):
        candidates = p.by_preference(candidates)
        entries, owner = p.in_columns(candidates), p.owners(candidates)
        row, debit = p.row[entries], p.debit[entries]
        fits = np.ones(len(candidates), bool)
        fits[owner[debit > slack[row]]] = False
        claims = np.flatnonzero(fits[owner] & (debit > 0))
        claims = claims[np.argsort(row[claims], kind="stable")]
        goes = fits.copy()
        goes[owner[claims[running_sums(row[claims], debit[claims]) > slack[row[claims]]]]] = False
        chosen[candidates[goes]] = True
        np.subtract.at(slack, row[goes[owner]], debit[goes[owner]])
        helped = p.column[p.in_rows(np.unique(row[goes[owner] & (debit < 0)]))]
        candidates = np.union1d(candidates[fits & ~goes], helped[~chosen[helped]])
    return chosen


def mend(p: Programme, wanted: Mask) -> Mask:
    """A choice near any given one. It is valid if no room is negative."""
    return fill(p, drop_until_it_fits(p, wanted))
