"""What must hold in the books. Each check is one query, which gives a sentence for each difference.

They read the tables directly and share no code with the services that write them.
"""

from typing import NamedTuple


class Check(NamedTuple):
    name: str
    promise: str
    sql: str


BALANCES = """
    WITH moved AS (
        SELECT account_id, asset, sub_balance, sum(change) AS quantity, sum(forced_out) AS forced_out
        FROM (
            SELECT debit_account_id, asset, debit_sub_balance, -sum(quantity), sum(quantity) FILTER (WHERE forced)
            FROM accounts_movement GROUP BY 1, 2, 3
            UNION ALL
            SELECT credit_account_id, asset, credit_sub_balance, sum(quantity), NULL
            FROM accounts_movement GROUP BY 1, 2, 3
        ) AS side (account_id, asset, sub_balance, change, forced_out)
        GROUP BY 1, 2, 3
    ), compared AS (
        SELECT account_id, asset, sub_balance, coalesce(b.quantity, 0) AS stored,
               coalesce(moved.quantity, 0) AS moved, coalesce(forced_out, 0) AS forced_out
        FROM accounts_balance AS b FULL JOIN moved USING (account_id, asset, sub_balance)
    )
    SELECT format('Account %s, %s %s: ', coalesce(a.number, '#' || account_id), asset, sub_balance) || CASE
        WHEN stored <> moved
            THEN format('the balance is %s, and the movements give %s.', trim_scale(stored), trim_scale(moved))
        ELSE format('the balance is %s, and no forced debit explains it.', trim_scale(stored)) END
    FROM compared LEFT JOIN accounts_account AS a ON a.id = account_id
    WHERE stored <> moved
       -- Available cash may be overdrawn under a limit that has since been withdrawn.
       OR a.kind <> 'outside' AND stored < -forced_out AND (length(asset) > 3 OR sub_balance <> 'available')
"""
ASSETS = """
    SELECT format('%s: the balances sum to %s.', asset, trim_scale(sum(quantity)))
    FROM accounts_balance GROUP BY asset HAVING sum(quantity) <> 0
"""
BLOCKED = """
    SELECT format('Account %s, %s: %s is blocked, and elections and provisions account for %s.',
                  a.number, asset, trim_scale(sum(blocked)), trim_scale(sum(explained)))
    FROM (
        SELECT account_id, asset, quantity, 0 FROM accounts_balance WHERE sub_balance = 'blocked'
        UNION ALL
        SELECT e.account_id, event.isin, 0, e.quantity
        FROM custody_election AS e JOIN custody_corporateaction AS event ON event.id = e.event_id WHERE e.blocked
        UNION ALL
        SELECT i.account_id, CASE i.direction WHEN 'deliver' THEN i.isin ELSE i.currency END, 0, d.provision
        FROM markets_dispatch AS d JOIN instructions_instruction AS i ON i.id = d.instruction_id WHERE d.provision <> 0
    ) AS part (account_id, asset, blocked, explained)
    JOIN accounts_account AS a ON a.id = account_id
    GROUP BY a.number, asset HAVING sum(blocked) <> sum(explained)
"""
SETTLEMENTS = """
    WITH moved AS (
        SELECT m.subject_id AS id,
               sum(m.quantity) FILTER (WHERE delivers) AS quantity, sum(m.quantity) FILTER (WHERE pays) AS amount,
               min(m.id) FILTER (WHERE (delivers OR pays) IS NOT TRUE) AS stray
        FROM accounts_movement AS m
        LEFT JOIN instructions_transaction AS t ON t.id = m.subject_id
        CROSS JOIN LATERAL (
            SELECT (m.asset, m.debit_account_id, m.credit_account_id) = (t.isin, t.seller_id, t.buyer_id),
                   (m.asset, m.debit_account_id, m.credit_account_id) = (t.currency, t.buyer_id, t.seller_id)
        ) AS role (delivers, pays)
        WHERE m.subject_type = 'transaction' AND m.kind = 'settlement'
        GROUP BY 1
    )
    SELECT format('Transaction %s: ', id) || CASE
        WHEN t.id IS NULL THEN format('it does not exist, yet movement %s settles it.', stray)
        WHEN stray IS NOT NULL THEN format('movement %s is in another asset or between other accounts.', stray)
        ELSE format('it has settled %s for %s, and its movements give %s for %s.',
                    trim_scale(settled_quantity), trim_scale(settled_amount),
                    trim_scale(coalesce(moved.quantity, 0)), trim_scale(coalesce(moved.amount, 0))) END
    FROM instructions_transaction AS t FULL JOIN moved USING (id)
    WHERE stray IS NOT NULL
       OR (settled_quantity, settled_amount) <> (coalesce(moved.quantity, 0), coalesce(moved.amount, 0))
"""
STATUSES = """
    SELECT format('Transaction %s: it is %s, with %s instruction(s) and %s of %s settled for %s of %s.',
                  t.id, status, coalesce(legs, 0), trim_scale(settled_quantity), trim_scale(quantity),
                  trim_scale(settled_amount), trim_scale(amount))
    FROM instructions_transaction AS t
    LEFT JOIN (SELECT transaction_id AS id, count(*) AS legs FROM instructions_instruction GROUP BY 1) AS l USING (id)
    CROSS JOIN LATERAL (
        SELECT settled_quantity = 0 AND settled_amount = 0, (settled_quantity, settled_amount) = (quantity, amount)
    ) AS settled (nothing, whole)
    WHERE CASE status
        WHEN 'unmatched' THEN legs = 1 AND nothing
        WHEN 'matched' THEN legs = 2 AND (nothing OR NOT whole)
        WHEN 'settled' THEN legs = 2 AND whole
        WHEN 'cancelled' THEN legs = 1 AND nothing OR legs = 2 AND (nothing OR NOT whole) END IS NOT TRUE
"""
INSTRUCTIONS = """
    SELECT format('Instruction %s (%s): it differs from transaction %s in %s.', i.id, reference, t.id, terms)
    FROM instructions_instruction AS i
    JOIN instructions_transaction AS t ON t.id = i.transaction_id
    CROSS JOIN LATERAL concat_ws(', ',
        CASE WHEN CASE direction WHEN 'deliver' THEN (account_id, counterparty_id) <> (seller_id, buyer_id)
                  ELSE (account_id, counterparty_id) <> (buyer_id, seller_id) END THEN 'accounts' END,
        CASE WHEN i.isin <> t.isin THEN 'security' END,
        CASE WHEN i.quantity <> t.quantity THEN 'quantity' END,
        CASE WHEN i.currency <> t.currency THEN 'currency' END,
        -- The seller's amount settles. At another depository, it is the agent who says what that was.
        CASE WHEN i.amount <> t.amount AND (direction = 'deliver' AND route = '' OR status = 'unmatched')
             THEN 'amount' END,
        CASE WHEN i.settlement_date <> t.settlement_date THEN 'settlement date' END
    ) AS terms
    WHERE terms <> ''
"""


def _booked_once(label: str, subject_type: str, expected: str) -> str:
    """Compares what each record should have done to each account with what its movements did."""
    return f"""
        SELECT format('{label} %s: it should have changed %s on account %s by %s, and its movements give %s.',
                      part.id, asset, a.number, trim_scale(sum(expected)), trim_scale(sum(moved)))
        FROM (
            SELECT *, 0 FROM ({expected}) AS expected
            UNION ALL
            SELECT subject_id, side.account_id, asset, 0, side.change
            FROM accounts_movement,
                 LATERAL (VALUES (debit_account_id, -quantity), (credit_account_id, quantity)) side (account_id, change)
            WHERE subject_type = '{subject_type}'
        ) AS part (id, account_id, asset, expected, moved)
        JOIN accounts_account AS a ON a.id = account_id AND a.kind <> 'outside'
        GROUP BY part.id, a.number, asset HAVING sum(expected) <> sum(moved)
    """


DEPOSITS = "SELECT id, account_id, asset, quantity FROM accounts_deposit WHERE reversed_on IS NULL"
CASH = """
    SELECT id, account_id, currency, CASE WHEN kind IN ('withdrawal', 'transfer') THEN -amount ELSE amount END
    FROM cash_cashinstruction WHERE status = 'settled'
    UNION ALL
    SELECT id, to_account_id, currency, amount FROM cash_cashinstruction WHERE status = 'settled' AND kind = 'transfer'
"""
JOURNAL = """
    SELECT format('Transaction %s: it is %s, and the journal has it settling %s time(s).',
                  id, coalesce(status, 'missing'), coalesce(times, 0))
    FROM instructions_transaction
    FULL JOIN (
        SELECT subject_id AS id, count(*) AS times FROM portal_event WHERE kind = 'transaction.settled' GROUP BY 1
    ) AS journalled USING (id)
    WHERE coalesce(times, 0) <> (status IS NOT DISTINCT FROM 'settled')::int
"""
GUARDS = """
    SELECT format('Table %s: the trigger %s is switched off.', tgrelid::regclass, tgname)
    FROM pg_trigger WHERE tgname LIKE 'pgtrigger%' AND tgenabled NOT IN ('O', 'A')
    UNION ALL
    SELECT 'The journal is from another server, and new events would go unread. `settledesk prepare` mends that.'
    FROM portal_event
    HAVING max(commit_id) >= pg_snapshot_xmax(pg_current_snapshot())::text::bigint
       AND max(commit_id) IS DISTINCT FROM pg_current_xact_id_if_assigned()::text::bigint
"""

CHECKS = (
    Check("balances", "Each balance is the sum of its movements, and no holding is overdrawn", BALANCES),
    Check("assets", "Each asset sums to zero", ASSETS),
    Check("blocked", "What is blocked is what elections and provisions hold", BLOCKED),
    Check("settlements", "Each transaction has settled what its movements moved", SETTLEMENTS),
    Check("statuses", "Each transaction's status fits its instructions and what has settled", STATUSES),
    Check("instructions", "Each instruction has the terms of its transaction", INSTRUCTIONS),
    Check("deposits", "Each deposit is booked once", _booked_once("Deposit", "deposit", DEPOSITS)),
    Check(
        "cash",
        "Each settled cash instruction is booked once",
        _booked_once("Cash instruction", "cash_instruction", CASH),
    ),
    Check("journal", "Each settlement is in the journal once", JOURNAL),
    Check("guards", "The triggers that protect the books are on, and the journal can be followed", GUARDS),
)
