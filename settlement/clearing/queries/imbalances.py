"""What a month's penalties on cleared deliveries leave each CCP with, and how its members share that."""

from collections import defaultdict
from datetime import date

from django.db.models import Sum

from formats.figures import ZERO
from settlement.clearing.models import Imbalance, Member, Share
from settlement.clearing.rules.sharing import share_out
from settlement.penalties.models import Penalty
from settlement.penalties.rules.deadlines import add_months

MEMBER = "transaction__net_delivery__position__member"


def work_out(month: date) -> list[tuple[Imbalance, list[Share]]]:
    """Unsaved, for every CCP account. A member's weight is its penalties, both paid and received."""
    members = Member.objects.select_related("account__organisation", "ccp_account").in_bulk()
    penalties = Penalty.objects.filter(
        status=Penalty.Status.ACTIVE,
        business_date__gte=month,
        business_date__lt=add_months(month, 1),
        transaction__net_delivery__isnull=False,
    )
    shares: dict[int, dict[int, Share]] = defaultdict(dict)
    for pk, payer, total in penalties.values_list(MEMBER, "payer").annotate(total=Sum("amount")).order_by(MEMBER):
        member = members[pk]
        share = shares[member.ccp_account_id].setdefault(pk, Share(member=member, paid=ZERO, received=ZERO))
        if payer == member.ccp_account_id:
            share.received += total
        else:
            share.paid += total

    found = []
    for account in dict.fromkeys(member.ccp_account for member in members.values()):
        own = shares[account.pk]
        gap = sum((share.paid - share.received for share in own.values()), ZERO)
        imbalance = Imbalance(month=month, ccp_account=account, amount=gap)
        for pk, amount in share_out(gap, {pk: share.paid + share.received for pk, share in own.items()}).items():
            own[pk].imbalance, own[pk].amount = imbalance, amount
        found.append((imbalance, list(own.values())))
    return found
