import django.core.validators
import django.db.models.deletion
import portal.models.fields
from decimal import Decimal
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('accounts', '0001_initial'),
        ('instructions', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='CompensationTotal',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('value_date', models.DateField()),
                ('currency', models.CharField(max_length=3)),
                ('of_price', models.BooleanField()),
                ('count', models.IntegerField()),
                ('purchases', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('sales', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('balance', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
            ],
            options={
                'managed': False,
            },
        ),
        migrations.CreateModel(
            name='Position',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('held', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('instructed', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('uninstructed', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
            ],
            options={
                'managed': False,
            },
        ),
        migrations.CreateModel(
            name='CorporateAction',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reference', models.CharField(max_length=16, unique=True)),
                ('official_reference', models.CharField(blank=True, max_length=35)),
                ('type', models.CharField(max_length=4)),
                ('participation', models.CharField(choices=[('MAND', 'Mandatory'), ('CHOS', 'With choice'), ('VOLU', 'Voluntary')], max_length=4)),
                ('processing', models.CharField(choices=[('distribution', 'Distribution'), ('reorganisation', 'Reorganisation')], max_length=14)),
                ('confirmed', models.BooleanField(default=True)),
                ('narrative', models.TextField(blank=True)),
                ('options', models.JSONField()),
                ('last_trading_date', models.DateField(blank=True, null=True)),
                ('ex_date', models.DateField(blank=True, null=True)),
                ('record_date', models.DateField()),
                ('payment_date', models.DateField()),
                ('election_start', models.DateField(blank=True, null=True)),
                ('response_deadline', models.DateTimeField(blank=True, null=True)),
                ('market_deadline', models.DateTimeField(blank=True, null=True)),
                ('guaranteed_participation_date', models.DateField(blank=True, null=True)),
                ('buyer_protection_deadline', models.DateField(blank=True, null=True)),
                ('tax_percent', portal.models.fields.FigureField(decimal_places=6, default=Decimal('0'), max_digits=27)),
                ('redeemed_percent', portal.models.fields.FigureField(blank=True, decimal_places=15, max_digits=30, null=True)),
                ('pool_factor', portal.models.fields.FigureField(blank=True, decimal_places=15, max_digits=30, null=True)),
                ('next_pool_factor', portal.models.fields.FigureField(blank=True, decimal_places=15, max_digits=30, null=True)),
                ('day_count', models.CharField(blank=True, choices=[('30/360', '30/360'), ('30E/360', '30E/360'), ('ACT/360', 'ACT/360'), ('ACT/365', 'ACT/365'), ('ACT/ACT-ICMA', 'ACT/ACT-ICMA'), ('ACT/ACT-ISDA', 'ACT/ACT-ISDA')], max_length=12)),
                ('accrual_start', models.DateField(blank=True, null=True)),
                ('accrual_end', models.DateField(blank=True, null=True)),
                ('status', models.CharField(choices=[('announced', 'Announced'), ('entitled', 'Record date passed'), ('paid', 'Paid'), ('reversing', 'Being reversed'), ('reversed', 'Reversed'), ('cancelled', 'Cancelled'), ('withdrawn', 'Withdrawn by the issuer')], db_index=True, default='announced', max_length=10)),
                ('needs_receipt', models.BooleanField(default=True)),
                ('received_at', models.DateTimeField(null=True)),
                ('paid_on', models.DateField(null=True)),
                ('reversals', models.PositiveSmallIntegerField(default=0)),
                ('detection_until', models.DateField(null=True)),
                ('reminded_on', models.DateField(null=True)),
                ('problem', models.CharField(blank=True, max_length=350)),
                ('security', models.ForeignKey(db_column='isin', on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.security', to_field='isin')),
                ('suspension', models.OneToOneField(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='instructions.restriction')),
            ],
            options={
                'verbose_name': 'event',
            },
        ),
        migrations.CreateModel(
            name='Compensation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('claim', 'Market claim'), ('reverse_claim', 'Reverse claim'), ('transformation', 'Transformation'), ('cancellation', 'Cancelled, not replaced'), ('none', 'No claim')], max_length=14)),
                ('status', models.CharField(choices=[('waiting', 'Waiting'), ('raised', 'Raised'), ('noted', 'Nothing to raise'), ('lapsed', 'Lapsed'), ('reversed', 'Reversed')], max_length=8)),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('amount', portal.models.fields.FigureField(decimal_places=6, default=Decimal('0'), max_digits=27)),
                ('because', models.CharField(max_length=140)),
                ('awaits_payment', models.BooleanField(default=False)),
                ('awaits_settlement', models.BooleanField(default=False)),
                ('detected_on', models.DateField()),
                ('reminded', models.BooleanField(default=False)),
                ('buyer', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='accounts.account')),
                ('seller', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='accounts.account')),
                ('transaction', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='compensations', to='instructions.transaction')),
                ('event', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='compensations', to='custody.corporateaction')),
            ],
        ),
        migrations.CreateModel(
            name='Election',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reference', models.CharField(max_length=16)),
                ('option', models.PositiveSmallIntegerField()),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('status', models.CharField(choices=[('accepted', 'Accepted'), ('early', 'Waits for elections to open'), ('short', 'Waits for securities'), ('late', 'Late: waits for the operator'), ('unfunded', 'Waits for the exercise price'), ('executed', 'Executed'), ('cancelled', 'Cancelled'), ('rejected', 'Rejected')], max_length=10)),
                ('because', models.CharField(blank=True, max_length=350)),
                ('blocked', models.BooleanField(default=False)),
                ('cancelling', models.BooleanField(default=False)),
                ('received_at', models.DateTimeField()),
                ('waits_until', models.DateField(null=True)),
                ('account', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.account')),
                ('event', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='elections', to='custody.corporateaction')),
            ],
        ),
        migrations.CreateModel(
            name='Entitlement',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('account', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='accounts.account')),
                ('event', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='entitlements', to='custody.corporateaction')),
            ],
        ),
        migrations.CreateModel(
            name='IncomeTransfer',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('account', models.OneToOneField(limit_choices_to={'kind': 'participant'}, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='accounts.account')),
                ('transfer_account', models.ForeignKey(limit_choices_to={'kind': 'participant'}, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.account')),
            ],
            options={
                'verbose_name': 'income transfer account',
            },
        ),
        migrations.CreateModel(
            name='MarketRule',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('claims', models.CharField(choices=[('detection', 'At detection (most T2S markets)'), ('payment', 'Once the event is paid (Austria, Germany)'), ('settlement', 'Once the trade has settled (Slovakia)'), ('settlement_and_payment', 'Once the trade has settled and the event is paid (outside T2S)'), ('never', 'Never: they are only reported')], default='detection', max_length=22, verbose_name='claims are raised')),
                ('transformations', models.CharField(choices=[('detection', 'At detection'), ('payment', 'Once the event is paid'), ('never', 'Never: pending trades are only cancelled')], default='detection', max_length=9, verbose_name='trades are replaced')),
                ('claim_days', models.PositiveSmallIntegerField(default=20, help_text='In business days.', validators=[django.core.validators.MaxValueValidator(250)], verbose_name='detection period for claims')),
                ('transformation_days', models.PositiveSmallIntegerField(default=20, help_text='In business days.', validators=[django.core.validators.MaxValueValidator(250)], verbose_name='detection period for transformations')),
                ('lapse_days', models.PositiveSmallIntegerField(blank=True, help_text='In business days, with a reminder half-way. Empty: never.', null=True, validators=[django.core.validators.MinValueValidator(2), django.core.validators.MaxValueValidator(250)], verbose_name='pending claims lapse after')),
                ('security', models.OneToOneField(db_column='isin', on_delete=django.db.models.deletion.CASCADE, related_name='+', to='accounts.security', to_field='isin')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Part',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('role', models.CharField(choices=[('proceeds', 'Proceeds'), ('replacement', 'Replacement'), ('price', 'Transaction price'), ('return', 'Reversal'), ('reinstated', 'Reinstated trade')], max_length=11)),
                ('of_price', models.BooleanField(default=False)),
                ('undone', models.BooleanField(default=False)),
                ('first_record_date', models.DateField()),
                ('compensation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='parts', to='custody.compensation')),
                ('transaction', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='part', to='instructions.transaction')),
            ],
        ),
        migrations.CreateModel(
            name='Payment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('option', models.PositiveSmallIntegerField()),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('kind', models.CharField(choices=[('proceeds', 'Proceeds'), ('fraction', 'Cash for a fraction'), ('exercise_price', 'Exercise Price'), ('surrender', 'Securities taken out')], max_length=14)),
                ('asset', models.CharField(max_length=12)),
                ('gross', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('tax', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('paid_on', models.DateField()),
                ('reversed_on', models.DateField(null=True)),
                ('account', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='accounts.account')),
                ('booked_to', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='accounts.account')),
                ('event', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='payments', to='custody.corporateaction')),
            ],
        ),
        migrations.AddIndex(
            model_name='compensation',
            index=models.Index(condition=models.Q(('status', 'waiting')), fields=['event'], name='compensations_that_wait'),
        ),
        migrations.AddConstraint(
            model_name='compensation',
            constraint=models.UniqueConstraint(condition=models.Q(('status', 'reversed'), _negated=True), fields=('event', 'transaction'), name='compensated_once'),
        ),
        migrations.AddIndex(
            model_name='election',
            index=models.Index(condition=models.Q(('status__in', ['early', 'short', 'unfunded'])), fields=['event'], name='elections_that_wait'),
        ),
        migrations.AddConstraint(
            model_name='election',
            constraint=models.UniqueConstraint(fields=('account', 'reference'), name='one_election_a_reference'),
        ),
        migrations.AddConstraint(
            model_name='election',
            constraint=models.CheckConstraint(condition=models.Q(('quantity__gt', 0)), name='election_is_positive'),
        ),
        migrations.AddConstraint(
            model_name='election',
            constraint=models.CheckConstraint(condition=models.Q(('blocked', False), ('status__in', ['accepted', 'unfunded']), _connector='OR'), name='only_standing_elections_block'),
        ),
        migrations.AddConstraint(
            model_name='entitlement',
            constraint=models.UniqueConstraint(fields=('event', 'account'), name='one_entitlement'),
        ),
        migrations.AddIndex(
            model_name='payment',
            index=models.Index(fields=['event', 'account'], name='payment_by_holder'),
        ),
        migrations.AddConstraint(
            model_name='payment',
            constraint=models.CheckConstraint(condition=models.Q(('tax__range', (0, models.F('gross')))), name='tax_within_gross'),
        ),
    ]
