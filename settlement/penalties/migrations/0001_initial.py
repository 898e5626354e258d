import django.contrib.postgres.fields
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
import portal.models.fields
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('accounts', '0001_initial'),
        ('instructions', '0001_initial'),
        ('portal', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Batch',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('business_date', models.DateField(unique=True)),
                ('ran_at', models.DateTimeField()),
                ('penalty_count', models.PositiveIntegerField()),
                ('tally_stale', models.BooleanField(default=False)),
            ],
            options={
                'verbose_name_plural': 'batches',
            },
        ),
        migrations.CreateModel(
            name='Correction',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('about', models.CharField(choices=[('security', 'Security'), ('scope', 'Scope'), ('currency', 'Currency'), ('venue', 'Venue'), ('rates', 'Rates')], max_length=8)),
                ('key', models.CharField(max_length=16)),
                ('since', models.DateField()),
            ],
        ),
        migrations.CreateModel(
            name='Month',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('first_day', models.DateField(unique=True)),
                ('reported_at', models.DateTimeField()),
                ('payment_date', models.DateField()),
                ('instructed_at', models.DateTimeField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name='BuyIn',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('result', models.CharField(choices=[('BSSY', 'Successful'), ('BSSP', 'Partly successful'), ('BSSN', 'Not successful')], max_length=4)),
                ('deferred', models.BooleanField(default=False)),
                ('quantity', models.DecimalField(decimal_places=6, help_text='What was bought in.', max_digits=21, null=True)),
                ('price', models.DecimalField(decimal_places=6, help_text='In percent for a nominal.', max_digits=21, null=True)),
                ('compensation', models.DecimalField(decimal_places=6, help_text='Cash paid for what could not be bought in.', max_digits=21, null=True)),
                ('currency', models.CharField(blank=True, max_length=3)),
                ('settlement_date', models.DateField(help_text='Of the buy-in.', null=True)),
                ('recorded_by', models.CharField(max_length=100)),
                ('recorded_at', models.DateTimeField()),
                ('instruction', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='instructions.instruction')),
            ],
            options={
                'verbose_name': 'buy-in',
            },
        ),
        migrations.CreateModel(
            name='CashRate',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('valid_from', models.DateField(help_text='The first day of fail to which it applies.')),
                ('currency', portal.models.fields.IdentifierField(kind='currency', max_length=3)),
                ('percent', portal.models.fields.FigureField(decimal_places=6, help_text="The central bank's yearly rate for overnight credit. Below zero counts as zero.", max_digits=27)),
            ],
            options={
                'verbose_name': 'cash penalty rate',
                'constraints': [models.UniqueConstraint(fields=('currency', 'valid_from'), name='one_cash_rate_a_day')],
            },
        ),
        migrations.CreateModel(
            name='Penalty',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('type', models.CharField(choices=[('SEFP', 'Settlement fail'), ('LMFP', 'Late matching')], max_length=4)),
                ('method', models.CharField(choices=[('SECU', "Security rate on the securities' value"), ('MIXE', "Cash rate on the securities' value"), ('CASH', 'Cash rate on the amount')], max_length=4)),
                ('reason', models.CharField(choices=[('LACK', 'Lack of securities'), ('MONY', 'Lack of cash'), ('PREA', 'On hold'), ('BOTH', 'Both on hold'), ('LINK', 'Waiting for link'), ('LATE', 'Instructed late')], max_length=4)),
                ('business_date', models.DateField()),
                ('days', django.contrib.postgres.fields.ArrayField(base_field=models.DateField(), size=None)),
                ('isin', models.CharField(max_length=12, verbose_name='ISIN')),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('cash_amount', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('cash_currency', models.CharField(blank=True, max_length=3)),
                ('venue', models.CharField(blank=True, max_length=4)),
                ('amount', portal.models.fields.FigureField(decimal_places=2, max_digits=44)),
                ('lines', models.JSONField()),
                ('missing', models.CharField(blank=True, choices=[('price', 'Price'), ('exchange_rate', 'Exchange rate'), ('cash_rate', 'Cash rate'), ('security_rate', 'Security rate')], max_length=14)),
                ('status', models.CharField(choices=[('active', 'Active'), ('removed', 'Removed')], db_default='active', max_length=8)),
                ('ground', models.CharField(blank=True, choices=[('insolvency', 'Insolvency of the failing participant'), ('suspension', 'Security suspended from settlement'), ('technical', 'Technical impossibility at the depository'), ('other', 'Another reason'), ('scope', 'Security out of scope')], db_default='', max_length=10)),
                ('amendment', models.JSONField(db_default={})),
                ('version', models.PositiveIntegerField(db_default=1)),
                ('payee', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='accounts.account')),
                ('payee_instruction', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='instructions.instruction')),
                ('payee_organisation', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='portal.organisation')),
                ('payer', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='accounts.account')),
                ('payer_instruction', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='instructions.instruction')),
                ('payer_organisation', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='portal.organisation')),
                ('transaction', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='instructions.transaction')),
            ],
            options={
                'verbose_name_plural': 'penalties',
            },
        ),
        migrations.CreateModel(
            name='Appeal',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('removal', 'Removal'), ('reinclusion', 'Re-inclusion'), ('amendment', 'Amendment'), ('other', 'Other')], max_length=12)),
                ('ground', models.CharField(blank=True, choices=[('insolvency', 'Insolvency of the failing participant'), ('suspension', 'Security suspended from settlement'), ('technical', 'Technical impossibility at the depository'), ('other', 'Another reason'), ('scope', 'Security out of scope')], max_length=10)),
                ('reason', models.CharField(max_length=350)),
                ('amendment', models.JSONField(default=dict)),
                ('raised_by', models.CharField(max_length=100)),
                ('raised_at', models.DateTimeField()),
                ('status', models.CharField(choices=[('open', 'Open'), ('accepted', 'Accepted'), ('rejected', 'Rejected'), ('withdrawn', 'Withdrawn'), ('lapsed', 'Lapsed')], default='open', max_length=10)),
                ('answer', models.CharField(blank=True, max_length=350)),
                ('decided_by', models.CharField(blank=True, max_length=100)),
                ('decided_at', models.DateTimeField(null=True)),
                ('organisation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='portal.organisation')),
                ('penalty', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='appeals', to='penalties.penalty')),
            ],
        ),
        migrations.CreateModel(
            name='Scope',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('valid_from', models.DateField(help_text='The first day of fail to which it applies.')),
                ('penalties_apply', models.BooleanField(help_text='Not if it has left FIRDS, is exempt, or has terminated.')),
                ('security', models.ForeignKey(db_column='isin', db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.security', to_field='isin')),
            ],
            options={
                'verbose_name': 'penalty scope',
            },
        ),
        migrations.CreateModel(
            name='SecurityRate',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('valid_from', models.DateField(help_text='The first day of fail to which it applies.')),
                ('rate_type', models.CharField(choices=[('liquid_shares', 'Liquid shares'), ('illiquid_shares', 'Illiquid shares'), ('sovereign_debt', 'Sovereign debt'), ('other_debt', 'Other debt'), ('sme_debt', 'Debt on an SME growth market'), ('sme_other', 'Other instruments on an SME growth market'), ('other', 'Other instruments')], max_length=16)),
                ('basis_points', portal.models.fields.FigureField(decimal_places=6, help_text='For each day.', max_digits=27)),
            ],
            options={
                'verbose_name': 'security penalty rate',
                'constraints': [models.UniqueConstraint(fields=('rate_type', 'valid_from'), name='one_security_rate_a_day')],
            },
        ),
        migrations.CreateModel(
            name='SmeListing',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('valid_from', models.DateField(help_text='The first day of fail to which it applies.')),
                ('sme_growth', models.BooleanField(verbose_name='SME growth market')),
                ('venue', models.ForeignKey(db_column='mic', db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.venue', to_field='mic')),
            ],
            options={
                'verbose_name': 'SME listing',
            },
        ),
        migrations.CreateModel(
            name='Tally',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('business_date', models.DateField()),
                ('eligible_count', models.PositiveIntegerField()),
                ('eligible_value', portal.models.fields.FigureField(decimal_places=2, max_digits=48)),
                ('failed_count', models.PositiveIntegerField()),
                ('failed_value', portal.models.fields.FigureField(decimal_places=2, max_digits=48)),
                ('organisation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='portal.organisation')),
            ],
            options={
                'verbose_name_plural': 'tallies',
            },
        ),
        migrations.CreateModel(
            name='Version',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('version', models.PositiveIntegerField()),
                ('amount', portal.models.fields.FigureField(decimal_places=2, max_digits=44)),
                ('lines', models.JSONField()),
                ('missing', models.CharField(blank=True, choices=[('price', 'Price'), ('exchange_rate', 'Exchange rate'), ('cash_rate', 'Cash rate'), ('security_rate', 'Security rate')], max_length=14)),
                ('status', models.CharField(choices=[('active', 'Active'), ('removed', 'Removed')], max_length=8)),
                ('ground', models.CharField(blank=True, choices=[('insolvency', 'Insolvency of the failing participant'), ('suspension', 'Security suspended from settlement'), ('technical', 'Technical impossibility at the depository'), ('other', 'Another reason'), ('scope', 'Security out of scope')], max_length=10)),
                ('amendment', models.JSONField()),
                ('replaced_at', models.DateTimeField()),
                ('penalty', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='earlier_versions', to='penalties.penalty')),
            ],
        ),
        migrations.CreateModel(
            name='Liquidity',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('valid_from', models.DateField(help_text='The first day of fail to which it applies.')),
                ('liquid', models.BooleanField()),
                ('security', models.ForeignKey(db_column='isin', db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.security', to_field='isin')),
            ],
            options={
                'verbose_name': 'liquidity indicator',
                'constraints': [models.UniqueConstraint(fields=('security', 'valid_from'), name='one_liquidity_a_day')],
            },
        ),
        migrations.CreateModel(
            name='BilateralNet',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('amount', portal.models.fields.FigureField(decimal_places=2, help_text='Negative: to pay.', max_digits=44)),
                ('penalty_count', models.PositiveIntegerField()),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.account')),
                ('counterparty', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.account')),
                ('month', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='penalties.month')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('month', 'account', 'counterparty'), name='one_bilateral_net')],
            },
        ),
        migrations.CreateModel(
            name='Net',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('amount', portal.models.fields.FigureField(decimal_places=2, help_text='Negative: to pay.', max_digits=44)),
                ('penalty_count', models.PositiveIntegerField()),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.account')),
                ('instruction', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='instructions.instruction')),
                ('month', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='penalties.month')),
            ],
            options={
                'verbose_name': 'global net',
                'constraints': [models.UniqueConstraint(fields=('month', 'account'), name='one_global_net')],
            },
        ),
        migrations.AddIndex(
            model_name='penalty',
            index=models.Index(fields=['business_date'], name='penalty_by_date'),
        ),
        migrations.AddIndex(
            model_name='penalty',
            index=models.Index(fields=['payer_organisation'], name='penalty_by_payer'),
        ),
        migrations.AddIndex(
            model_name='penalty',
            index=models.Index(fields=['payee_organisation'], name='penalty_by_payee'),
        ),
        migrations.AddIndex(
            model_name='penalty',
            index=models.Index(condition=models.Q(('missing', ''), _negated=True), fields=['business_date'], name='penalty_waiting'),
        ),
        migrations.AddConstraint(
            model_name='penalty',
            constraint=models.UniqueConstraint(fields=('payer_instruction', 'business_date', 'type'), name='one_penalty_a_day'),
        ),
        migrations.AddConstraint(
            model_name='penalty',
            constraint=models.CheckConstraint(condition=models.Q(('amount__gte', 0)), name='penalty_not_negative'),
        ),
        migrations.AddConstraint(
            model_name='appeal',
            constraint=models.UniqueConstraint(condition=models.Q(('status', 'open')), fields=('organisation', 'penalty'), name='one_open_appeal'),
        ),
        migrations.AddConstraint(
            model_name='scope',
            constraint=models.UniqueConstraint(fields=('security', 'valid_from'), name='one_scope_a_day'),
        ),
        migrations.AddConstraint(
            model_name='smelisting',
            constraint=models.UniqueConstraint(fields=('venue', 'valid_from'), name='one_listing_a_day'),
        ),
        migrations.AddConstraint(
            model_name='tally',
            constraint=models.UniqueConstraint(fields=('business_date', 'organisation'), name='one_tally_a_day'),
        ),
        migrations.AddConstraint(
            model_name='version',
            constraint=models.UniqueConstraint(fields=('penalty', 'version'), name='one_version'),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='version',
            trigger=pgtrigger.compiler.Trigger(name='append_only', sql=pgtrigger.compiler.UpsertTriggerSql(func="RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' is append-only';", hash='527d2d9f4cfb146f81d4b40b2fdb679700d8a759', level='STATEMENT', operation='UPDATE OR DELETE', pgid='pgtrigger_append_only_65c7a', table='penalties_version', when='BEFORE')),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='version',
            trigger=pgtrigger.compiler.Trigger(name='emptied_only_in_simulation', sql=pgtrigger.compiler.UpsertTriggerSql(func="\n            IF EXISTS (SELECT FROM portal_depository WHERE simulated_now IS NULL) THEN\n                RAISE integrity_constraint_violation USING MESSAGE = 'live books cannot be emptied';\n            END IF;\n            RETURN NULL;\n        ", hash='c9a78e67cdad43dc9141cbcd3919b2df374d355f', level='STATEMENT', operation='TRUNCATE', pgid='pgtrigger_emptied_only_in_simulation_9b50d', table='penalties_version', when='BEFORE')),
        ),
    ]
