import django.db.models.deletion
import portal.models.fields
from decimal import Decimal
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('accounts', '0001_initial'),
        ('portal', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='ListedParty',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('identifier', models.CharField(help_text='A name, BIC, LEI or account number.', max_length=140, unique=True)),
                ('source', models.CharField(blank=True, help_text='The list that it comes from.', max_length=50)),
            ],
            options={
                'verbose_name_plural': 'listed parties',
                'ordering': ['identifier'],
            },
        ),
        migrations.CreateModel(
            name='Tolerance',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('above', portal.models.fields.FigureField(decimal_places=6, help_text="Applies to a seller's amount above this many euros.", max_digits=27, unique=True)),
                ('difference', portal.models.fields.FigureField(decimal_places=6, help_text='In euros.', max_digits=27)),
            ],
            options={
                'verbose_name': 'matching tolerance',
                'ordering': ['above'],
            },
        ),
        migrations.CreateModel(
            name='Pool',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reference', models.CharField(max_length=16)),
                ('count', models.PositiveIntegerField()),
                ('organisation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to='portal.organisation')),
            ],
        ),
        migrations.CreateModel(
            name='Transaction',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('isin', models.CharField(max_length=12)),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('currency', models.CharField(blank=True, max_length=3)),
                ('amount', portal.models.fields.FigureField(decimal_places=6, default=Decimal('0'), max_digits=27)),
                ('settlement_date', models.DateField()),
                ('route', models.CharField(blank=True, max_length=11)),
                ('stage', models.CharField(blank=True, choices=[('advised', 'Sent on hold, for matching'), ('sent', 'Provisioned and released to the market')], db_default='', default='', max_length=7)),
                ('narrative', models.CharField(blank=True, db_default='', default='', max_length=140)),
                ('status', models.CharField(choices=[('unmatched', 'Unmatched'), ('matched', 'Matched'), ('settled', 'Settled'), ('cancelled', 'Cancelled')], default='unmatched', max_length=10)),
                ('parked_for', models.CharField(blank=True, max_length=200)),
                ('matched_at', models.DateTimeField(null=True)),
                ('delivery_hold', models.BooleanField(default=False)),
                ('receipt_hold', models.BooleanField(default=False)),
                ('released_quantity', portal.models.fields.FigureField(decimal_places=6, default=Decimal('0'), max_digits=27)),
                ('delivery_cancelling', models.BooleanField(default=False)),
                ('receipt_cancelling', models.BooleanField(default=False)),
                ('delivery_finding', models.CharField(blank=True, max_length=4)),
                ('receipt_finding', models.CharField(blank=True, max_length=4)),
                ('settled_quantity', portal.models.fields.FigureField(decimal_places=6, default=Decimal('0'), max_digits=27)),
                ('settled_amount', portal.models.fields.FigureField(decimal_places=6, default=Decimal('0'), max_digits=27)),
                ('settled_on', models.DateField(null=True)),
                ('cancelled_on', models.DateField(null=True)),
                ('buyer', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='accounts.account')),
                ('seller', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='accounts.account')),
            ],
        ),
        migrations.CreateModel(
            name='Instruction',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reference', models.CharField(max_length=16)),
                ('direction', models.CharField(choices=[('deliver', 'Deliver'), ('receive', 'Receive')], max_length=7)),
                ('counterparty_bic', models.CharField(blank=True, default='', max_length=11)),
                ('counterparty_account', models.CharField(blank=True, default='', max_length=35)),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('currency', models.CharField(blank=True, max_length=3)),
                ('amount', portal.models.fields.FigureField(decimal_places=6, default=Decimal('0'), max_digits=27)),
                ('trade_date', models.DateField()),
                ('settlement_date', models.DateField()),
                ('common_reference', models.CharField(blank=True, max_length=16)),
                ('trade_price', models.DecimalField(decimal_places=15, max_digits=30, null=True)),
                ('delivering_client', models.CharField(blank=True, max_length=140)),
                ('receiving_client', models.CharField(blank=True, max_length=140)),
                ('opt_out', models.BooleanField(default=False)),
                ('buy_in', models.BooleanField(db_default=False, default=False)),
                ('cum_ex', models.CharField(blank=True, choices=[('cum', 'Cum'), ('ex', 'Ex')], max_length=3)),
                ('place_of_trade', models.CharField(blank=True, max_length=4)),
                ('place_of_settlement', models.CharField(blank=True, max_length=11)),
                ('priority', models.CharField(choices=[('normal', 'Normal'), ('high', 'High'), ('top', 'Top'), ('forced', 'Forced')], default='normal', max_length=6)),
                ('partial', models.CharField(blank=True, choices=[('NPAR', 'Not in parts'), ('PART', 'In parts')], max_length=4)),
                ('period', models.CharField(choices=[('optional', 'Until the end of day'), ('mandatory', 'Mandatory period only')], default='optional', max_length=9)),
                ('origin', models.CharField(choices=[('client', 'Client'), ('exchange', 'Exchange'), ('clearing', 'Clearing'), ('claim', 'Claim'), ('transformation', 'Transformation'), ('penalty', 'Penalty')], default='client', max_length=14)),
                ('entered_at', models.DateTimeField()),
                ('entered_on', models.DateField()),
                ('account', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, to='accounts.account')),
                ('counterparty', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.account')),
                ('organisation', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, to='portal.organisation')),
                ('security', models.ForeignKey(db_column='isin', db_index=False, on_delete=django.db.models.deletion.PROTECT, to='accounts.security', to_field='isin')),
                ('pool', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='members', to='instructions.pool')),
                ('transaction', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='legs', to='instructions.transaction')),
            ],
        ),
        migrations.CreateModel(
            name='Link',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('position', models.CharField(choices=[('WITH', 'Together with'), ('AFTE', 'Not before'), ('BEFO', 'Not after'), ('INFO', 'For information')], max_length=4)),
                ('reference', models.CharField(max_length=16)),
                ('instruction', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='links', to='instructions.instruction')),
                ('target', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='incoming_links', to='instructions.instruction')),
            ],
            options={
                'indexes': [models.Index(condition=models.Q(('target', None)), fields=['reference'], name='links_awaiting_target')],
                'constraints': [models.UniqueConstraint(fields=('instruction', 'position', 'reference'), name='one_link')],
            },
        ),
        migrations.CreateModel(
            name='Restriction',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reason', models.CharField(max_length=350)),
                ('imposed_at', models.DateTimeField()),
                ('lifted_at', models.DateTimeField(null=True)),
                ('account', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, to='accounts.account')),
                ('security', models.ForeignKey(db_column='isin', null=True, on_delete=django.db.models.deletion.PROTECT, to='accounts.security', to_field='isin')),
            ],
            options={
                'constraints': [models.CheckConstraint(condition=models.Q(models.Q(('account', None), ('security__isnull', False)), models.Q(('account__isnull', False), ('security', None)), _connector='OR'), name='restricts_one_thing')],
            },
        ),
        migrations.CreateModel(
            name='Template',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=60)),
                ('terms', models.JSONField()),
                ('organisation', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to='portal.organisation')),
            ],
            options={
                'ordering': ['name'],
                'constraints': [models.UniqueConstraint(fields=('organisation', 'name'), name='one_template_a_name')],
            },
        ),
        migrations.AddIndex(
            model_name='transaction',
            index=models.Index(condition=models.Q(('status', 'unmatched')), fields=['seller', 'buyer', 'isin'], name='unmatched_by_isin'),
        ),
        migrations.AddIndex(
            model_name='transaction',
            index=models.Index(condition=models.Q(('status', 'unmatched')), fields=['seller', 'buyer', 'quantity'], name='unmatched_by_quantity'),
        ),
        migrations.AddIndex(
            model_name='transaction',
            index=models.Index(condition=models.Q(('status', 'matched')), fields=['seller', 'isin'], name='delivery_queues'),
        ),
        migrations.AddIndex(
            model_name='transaction',
            index=models.Index(condition=models.Q(('receipt_finding', 'MONY'), ('status', 'matched')), fields=['buyer', 'currency'], name='waiting_for_cash'),
        ),
        migrations.AddIndex(
            model_name='transaction',
            index=models.Index(condition=models.Q(('status', 'matched'), models.Q(('delivery_finding__in', ['', 'FUTU']), ('receipt_finding__in', ['', 'FUTU']), _negated=True)), fields=['seller', 'delivery_finding', 'buyer', 'receipt_finding'], name='transaction_obstructed'),
        ),
        migrations.AddIndex(
            model_name='transaction',
            index=models.Index(condition=models.Q(('status', 'matched'), models.Q(('delivery_cancelling', True), ('receipt_cancelling', True), _connector='OR')), fields=['id'], name='transaction_cancelling'),
        ),
        migrations.AddIndex(
            model_name='transaction',
            index=models.Index(condition=models.Q(('status', 'cancelled')), fields=['id'], name='transaction_cancelled'),
        ),
        migrations.AddIndex(
            model_name='transaction',
            index=models.Index(condition=models.Q(('status__in', ['unmatched', 'matched']), models.Q(('delivery_hold', True), ('receipt_hold', True), _connector='OR')), fields=['id'], name='transaction_on_hold'),
        ),
        migrations.AddIndex(
            model_name='transaction',
            index=models.Index(condition=models.Q(('settled_on__isnull', False)), fields=['settled_on'], name='transaction_settled_on'),
        ),
        migrations.AddConstraint(
            model_name='transaction',
            constraint=models.CheckConstraint(condition=models.Q(('settled_amount__range', (0, models.F('amount'))), ('settled_quantity__range', (0, models.F('quantity')))), name='settles_no_more_than_agreed'),
        ),
        migrations.AddConstraint(
            model_name='transaction',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('status', 'settled'), _negated=True), models.Q(('settled_amount', models.F('amount')), ('settled_quantity', models.F('quantity'))), _connector='OR'), name='settled_means_whole'),
        ),
        migrations.AddIndex(
            model_name='instruction',
            index=models.Index(fields=['organisation', 'id'], name='instruction_by_organisation'),
        ),
        migrations.AddIndex(
            model_name='instruction',
            index=models.Index(fields=['organisation', 'settlement_date', 'id'], name='instruction_by_date'),
        ),
        migrations.AddIndex(
            model_name='instruction',
            index=models.Index(fields=['organisation', 'trade_date', 'id'], name='instruction_by_trade_date'),
        ),
        migrations.AddIndex(
            model_name='instruction',
            index=models.Index(fields=['account', 'id'], name='instruction_by_account'),
        ),
        migrations.AddIndex(
            model_name='instruction',
            index=models.Index(fields=['counterparty', 'id'], name='instruction_by_counterparty'),
        ),
        migrations.AddIndex(
            model_name='instruction',
            index=models.Index(fields=['security', 'id'], name='instruction_by_isin'),
        ),
        migrations.AddIndex(
            model_name='instruction',
            index=models.Index(fields=['quantity', 'id'], name='instruction_by_quantity'),
        ),
        migrations.AddIndex(
            model_name='instruction',
            index=models.Index(fields=['amount', 'id'], name='instruction_by_amount'),
        ),
        migrations.AddIndex(
            model_name='instruction',
            index=models.Index(condition=models.Q(('pool__isnull', False)), fields=['pool'], name='instruction_by_pool'),
        ),
        migrations.AddIndex(
            model_name='instruction',
            index=models.Index(condition=models.Q(('priority', 'normal'), _negated=True), fields=['priority', 'id'], name='instruction_prioritised'),
        ),
        migrations.AddIndex(
            model_name='instruction',
            index=models.Index(condition=models.Q(('period', 'mandatory')), fields=['id'], name='instruction_mandatory'),
        ),
        migrations.AddIndex(
            model_name='instruction',
            index=models.Index(condition=models.Q(('origin', 'client'), _negated=True), fields=['origin', 'id'], name='instruction_generated'),
        ),
        migrations.AddIndex(
            model_name='instruction',
            index=models.Index(condition=models.Q(('common_reference', ''), _negated=True), fields=['common_reference'], name='instruction_by_common_ref'),
        ),
        migrations.AddConstraint(
            model_name='instruction',
            constraint=models.UniqueConstraint(fields=('transaction', 'direction'), name='one_leg_a_direction'),
        ),
        migrations.AddConstraint(
            model_name='instruction',
            constraint=models.UniqueConstraint(models.F('reference'), models.F('account'), models.F('direction'), models.F('counterparty'), models.F('counterparty_bic'), models.F('security'), models.F('quantity'), models.ExpressionWrapper(models.Q(('currency', '')), models.BooleanField()), name='reference_repeats_only_with_other_terms'),
        ),
        migrations.AddConstraint(
            model_name='instruction',
            constraint=models.CheckConstraint(condition=models.Q(('amount', 0), models.Q(('currency', ''), _negated=True), _connector='OR'), name='amount_has_a_currency'),
        ),
    ]
