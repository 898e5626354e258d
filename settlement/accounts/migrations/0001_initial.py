import django.contrib.postgres.indexes
import django.core.validators
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
import portal.models.fields
import portal.models.storage
from decimal import Decimal
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('portal', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Security',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('isin', portal.models.fields.IdentifierField(kind='isin', max_length=12, unique=True, verbose_name='ISIN')),
                ('name', models.CharField(max_length=140)),
                ('cfi', portal.models.fields.IdentifierField(kind='cfi', max_length=6, verbose_name='CFI')),
                ('currency', portal.models.fields.IdentifierField(kind='currency', max_length=3)),
                ('quantity_type', models.CharField(choices=[('UNIT', 'Units'), ('FAMT', 'Nominal')], max_length=4)),
                ('minimum', portal.models.fields.FigureField(decimal_places=6, default=Decimal('1'), help_text='The least that can settle.', max_digits=27, validators=[portal.models.fields.above_zero])),
                ('multiple', portal.models.fields.FigureField(decimal_places=6, default=Decimal('1'), max_digits=27, validators=[portal.models.fields.above_zero])),
                ('liquid', models.BooleanField(default=False, help_text='A share with a liquid market under MiFIR.')),
                ('penalties_apply', models.BooleanField(default=True)),
                ('wkn', models.CharField(blank=True, max_length=6, validators=[django.core.validators.RegexValidator('\\A[A-Z0-9]{6}\\Z', 'A WKN has six capital letters or digits.')], verbose_name='WKN')),
            ],
            options={
                'verbose_name_plural': 'securities',
                'ordering': ['isin'],
            },
        ),
        migrations.CreateModel(
            name='Venue',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('mic', portal.models.fields.IdentifierField(kind='mic', max_length=4, unique=True, verbose_name='MIC')),
                ('name', models.CharField(max_length=140)),
                ('sme_growth', models.BooleanField(default=False, verbose_name='SME growth market')),
                ('letter', models.CharField(blank=True, help_text='Stands for the venue in the references of its trades.', max_length=1, validators=[django.core.validators.RegexValidator('\\A[A-Z]\\Z', 'One capital letter.')])),
            ],
            options={
                'ordering': ['mic'],
            },
        ),
        migrations.CreateModel(
            name='WakeUp',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('account_id', models.BigIntegerField()),
                ('asset', models.CharField(max_length=12)),
            ],
        ),
        migrations.CreateModel(
            name='Account',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', portal.models.fields.IdentifierField(kind='code', max_length=35, unique=True)),
                ('name', models.CharField(blank=True, max_length=140)),
                ('kind', models.CharField(choices=[('participant', 'Participant'), ('house', "The depository's own"), ('outside', 'The world outside the books')], default='participant', editable=False, max_length=12)),
                ('nature', models.CharField(choices=[('proprietary', 'Proprietary'), ('omnibus', "Clients' assets, omnibus"), ('segregated', "One client's assets, segregated")], default='proprietary', max_length=12)),
                ('published', models.BooleanField(default=True, help_text='Other participants find it when they search.')),
                ('partial', models.CharField(choices=[('NPAR', 'Not in parts'), ('PART', 'In parts')], default='NPAR', help_text='For instructions that do not say.', max_length=4, verbose_name='partial settlement')),
                ('sequence', models.CharField(choices=[('reference', 'Reference, with those two days late first'), ('date', 'Oldest settlement date first'), ('date_strict', 'Oldest settlement date first, reserving'), ('nominal', 'Largest quantity first')], default='reference', help_text='The order of deliveries that have the same priority.', max_length=12)),
                ('hold_exchange_deliveries', models.BooleanField(default=False, help_text='The deliveries of its exchange trades start on hold.')),
                ('organisation', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, to='portal.organisation')),
                ('settlement_agent', models.ForeignKey(blank=True, help_text='For a branch: the account on which its exchange trades settle.', limit_choices_to={'kind': 'participant'}, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='branches', to='accounts.account')),
            ],
            options={
                'ordering': ['number'],
            },
        ),
        migrations.CreateModel(
            name='CashLimit',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('currency', portal.models.fields.IdentifierField(kind='currency', max_length=3)),
                ('amount', portal.models.fields.FigureField(decimal_places=6, max_digits=27, validators=[portal.models.fields.above_zero])),
                ('account', models.ForeignKey(limit_choices_to={'kind': 'participant'}, on_delete=django.db.models.deletion.PROTECT, to='accounts.account')),
            ],
        ),
        migrations.CreateModel(
            name='Deposit',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('asset', models.CharField(max_length=12)),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('narrative', models.CharField(blank=True, max_length=140)),
                ('business_date', models.DateField()),
                ('reversed_on', models.DateField(null=True)),
                ('form_key', models.UUIDField(editable=False, null=True, unique=True)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to='accounts.account')),
            ],
        ),
        migrations.CreateModel(
            name='ExchangeRate',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('currency', portal.models.fields.IdentifierField(kind='currency', max_length=3)),
                ('date', models.DateField()),
                ('rate', portal.models.fields.FigureField(decimal_places=6, help_text='Units for one euro.', max_digits=27, validators=[portal.models.fields.above_zero])),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('currency', 'date'), name='one_rate_a_day')],
            },
        ),
        migrations.CreateModel(
            name='Movement',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('asset', models.CharField(max_length=12)),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('debit_sub_balance', models.CharField(choices=[('available', 'Available'), ('blocked', 'Blocked')], max_length=10)),
                ('credit_sub_balance', models.CharField(choices=[('available', 'Available'), ('blocked', 'Blocked')], max_length=10)),
                ('kind', models.CharField(max_length=20)),
                ('subject_type', models.CharField(max_length=40)),
                ('subject_id', models.BigIntegerField()),
                ('narrative', models.CharField(max_length=140)),
                ('forced', models.BooleanField()),
                ('booked_at', models.DateTimeField()),
                ('business_date', models.DateField()),
                ('value_date', models.DateField()),
                ('credit_account', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='accounts.account')),
                ('debit_account', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='accounts.account')),
            ],
        ),
        migrations.CreateModel(
            name='Price',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('date', models.DateField()),
                ('price', portal.models.fields.FigureField(decimal_places=6, help_text="In the security's currency; in percent for a nominal.", max_digits=27)),
                ('security', models.ForeignKey(db_column='isin', db_index=False, on_delete=django.db.models.deletion.PROTECT, to='accounts.security', to_field='isin')),
            ],
        ),
        migrations.CreateModel(
            name='Balance',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('asset', models.CharField(max_length=12)),
                ('sub_balance', models.CharField(choices=[('available', 'Available'), ('blocked', 'Blocked')], max_length=10)),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('account', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, to='accounts.account')),
                ('security', models.ForeignKey(db_column='isin', db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, to='accounts.security', to_field='isin')),
            ],
        ),
        migrations.AddConstraint(
            model_name='account',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('kind', 'participant'), ('organisation__isnull', False)), models.Q(models.Q(('kind', 'participant'), _negated=True), ('organisation', None)), _connector='OR'), name='participants_own_their_accounts'),
        ),
        migrations.AddConstraint(
            model_name='cashlimit',
            constraint=models.UniqueConstraint(fields=('account', 'currency'), name='one_limit_a_currency'),
        ),
        migrations.AddIndex(
            model_name='movement',
            index=models.Index(fields=['debit_account', 'asset', 'business_date'], name='movement_debits'),
        ),
        migrations.AddIndex(
            model_name='movement',
            index=models.Index(fields=['credit_account', 'asset', 'business_date'], name='movement_credits'),
        ),
        migrations.AddIndex(
            model_name='movement',
            index=models.Index(fields=['subject_id'], name='movement_by_subject'),
        ),
        migrations.AddIndex(
            model_name='movement',
            index=django.contrib.postgres.indexes.BrinIndex(fields=['business_date'], name='movement_by_date'),
        ),
        migrations.AddConstraint(
            model_name='movement',
            constraint=models.CheckConstraint(condition=models.Q(('quantity__gt', 0), ('quantity__lt', 1000000000000000000000)), name='movement_is_positive'),
        ),
        migrations.AddConstraint(
            model_name='movement',
            constraint=models.CheckConstraint(condition=models.Q(('debit_account', models.F('credit_account')), ('debit_sub_balance', models.F('credit_sub_balance')), _negated=True), name='movement_moves'),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='movement',
            trigger=pgtrigger.compiler.Trigger(name='append_only', sql=pgtrigger.compiler.UpsertTriggerSql(func="RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' is append-only';", hash='fbdd76fbdef23d456fdf463c460797ff7345d59c', level='STATEMENT', operation='UPDATE OR DELETE', pgid='pgtrigger_append_only_af1f6', table='accounts_movement', when='BEFORE')),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='movement',
            trigger=pgtrigger.compiler.Trigger(name='emptied_only_in_simulation', sql=pgtrigger.compiler.UpsertTriggerSql(func="\n            IF EXISTS (SELECT FROM portal_depository WHERE simulated_now IS NULL) THEN\n                RAISE integrity_constraint_violation USING MESSAGE = 'live books cannot be emptied';\n            END IF;\n            RETURN NULL;\n        ", hash='a693aabac5a408f4a9b73e6d9b7ea92c51f19d6f', level='STATEMENT', operation='TRUNCATE', pgid='pgtrigger_emptied_only_in_simulation_640af', table='accounts_movement', when='BEFORE')),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='movement',
            trigger=pgtrigger.compiler.Trigger(name='apply_to_balances', sql=pgtrigger.compiler.UpsertTriggerSql(declare='DECLARE below_floor bigint; overdrawn text;', func="\n    WITH net AS MATERIALIZED (\n        SELECT account_id, asset, sub_balance, sum(change) AS change FROM (\n    SELECT debit_account_id, asset, debit_sub_balance, -quantity, forced FROM booked\n    UNION ALL\n    SELECT credit_account_id, asset, credit_sub_balance, quantity, forced FROM booked\n) AS side (account_id, asset, sub_balance, change, forced) GROUP BY 1, 2, 3\n    ), written AS (\n        INSERT INTO accounts_balance AS b (account_id, asset, sub_balance, isin, quantity)\n        SELECT account_id, asset, sub_balance, CASE WHEN length(asset) > 3 THEN asset END, change\n        FROM net ORDER BY 1, 2, 3\n        ON CONFLICT (account_id, asset, sub_balance) DO UPDATE SET quantity = b.quantity + excluded.quantity\n        RETURNING account_id, asset, sub_balance, quantity\n    )\n    SELECT count(*) INTO below_floor FROM written AS b WHERE quantity < 0 AND quantity < (\n    SELECT -coalesce(granted.amount, 0) FROM accounts_account AS account\n    LEFT JOIN accounts_cashlimit AS granted\n        ON (granted.account_id, granted.currency, 'available') = (b.account_id, b.asset, b.sub_balance)\n    WHERE account.id = b.account_id AND account.kind <> 'outside'\n);\n    IF below_floor = 0 THEN\n        RETURN NULL;\n    END IF;\n\n    SELECT (SELECT number FROM accounts_account WHERE id = b.account_id) || ' in ' || b.asset INTO overdrawn\n    FROM (\n        SELECT account_id, asset, sub_balance, coalesce(sum(change) FILTER (WHERE forced), 0) AS forced\n        FROM (\n    SELECT debit_account_id, asset, debit_sub_balance, -quantity, forced FROM booked\n    UNION ALL\n    SELECT credit_account_id, asset, credit_sub_balance, quantity, forced FROM booked\n) AS side (account_id, asset, sub_balance, change, forced) GROUP BY 1, 2, 3 HAVING sum(change) FILTER (WHERE NOT forced) < 0\n    ) AS debited\n    JOIN accounts_balance AS b USING (account_id, asset, sub_balance)\n    WHERE b.quantity < 0 AND b.quantity - least(debited.forced, 0) < (\n    SELECT -coalesce(granted.amount, 0) FROM accounts_account AS account\n    LEFT JOIN accounts_cashlimit AS granted\n        ON (granted.account_id, granted.currency, 'available') = (b.account_id, b.asset, b.sub_balance)\n    WHERE account.id = b.account_id AND account.kind <> 'outside'\n)\n    LIMIT 1;\n    IF FOUND THEN\n        RAISE check_violation USING MESSAGE = 'overdraft on account ' || overdrawn, CONSTRAINT = 'floor';\n    END IF;\n    RETURN NULL;\n", hash='c376b3fefdd87232219c193f6f0ad287436ab799', level='STATEMENT', operation='INSERT', pgid='pgtrigger_apply_to_balances_a2171', referencing='REFERENCING NEW TABLE AS booked ', table='accounts_movement', when='AFTER')),
        ),
        migrations.AddConstraint(
            model_name='price',
            constraint=models.UniqueConstraint(fields=('security', 'date'), name='one_price_a_day'),
        ),
        migrations.AddIndex(
            model_name='balance',
            index=models.Index(fields=['security'], name='balance_by_security'),
        ),
        migrations.AddConstraint(
            model_name='balance',
            constraint=models.UniqueConstraint(fields=('account', 'asset', 'sub_balance'), name='one_balance'),
        ),
        migrations.AddConstraint(
            model_name='balance',
            constraint=portal.models.storage.FillFactor(name='balance_has_room', percent=50),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='balance',
            trigger=pgtrigger.compiler.Trigger(name='changed_only_by_movements', sql=pgtrigger.compiler.UpsertTriggerSql(func="\n                    IF pg_trigger_depth() < 2 THEN\n                        RAISE integrity_constraint_violation USING MESSAGE = 'only a movement changes a balance';\n                    END IF;\n                    RETURN NULL;\n                ", hash='50df7191d108ec8111b3444e0b7a8a7fa1e50e89', level='STATEMENT', operation='INSERT OR UPDATE OR DELETE', pgid='pgtrigger_changed_only_by_movements_63737', table='accounts_balance', when='BEFORE')),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='balance',
            trigger=pgtrigger.compiler.Trigger(name='emptied_only_in_simulation', sql=pgtrigger.compiler.UpsertTriggerSql(func="\n            IF EXISTS (SELECT FROM portal_depository WHERE simulated_now IS NULL) THEN\n                RAISE integrity_constraint_violation USING MESSAGE = 'live books cannot be emptied';\n            END IF;\n            RETURN NULL;\n        ", hash='135f40629f3b510d4f1b76582230e18fecc8bdf0', level='STATEMENT', operation='TRUNCATE', pgid='pgtrigger_emptied_only_in_simulation_1bb38', table='accounts_balance', when='BEFORE')),
        ),
        migrations.AddConstraint(
            model_name='cashlimit',
            constraint=models.CheckConstraint(condition=models.Q(('amount__gt', 0)), name='limit_is_positive'),
        ),
        migrations.AddConstraint(
            model_name='deposit',
            constraint=models.CheckConstraint(condition=models.Q(('quantity__gt', 0)), name='deposit_is_positive'),
        ),
        migrations.AddConstraint(
            model_name='exchangerate',
            constraint=models.CheckConstraint(condition=models.Q(('rate__gt', 0)), name='rate_is_positive'),
        ),
        migrations.AddConstraint(
            model_name='price',
            constraint=models.CheckConstraint(condition=models.Q(('price__gte', 0)), name='price_not_negative'),
        ),
        migrations.AddConstraint(
            model_name='security',
            constraint=models.CheckConstraint(condition=models.Q(('minimum__gt', 0), ('multiple__gt', 0)), name='lot_is_positive'),
        ),
    ]
