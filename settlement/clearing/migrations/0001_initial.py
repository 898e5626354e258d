import django.core.validators
import django.db.models.deletion
import portal.models.fields
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('accounts', '0001_initial'),
        ('instructions', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='EligibilityFile',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=140)),
                ('loaded_at', models.DateTimeField()),
                ('valid_from', models.DateField()),
                ('state', models.CharField(choices=[('waiting', 'Waiting'), ('applied', 'Applied'), ('withdrawn', 'Withdrawn')], default='waiting', max_length=10)),
                ('entries', models.JSONField()),
                ('count', models.PositiveIntegerField()),
                ('added', models.PositiveIntegerField(default=0)),
                ('changed', models.PositiveIntegerField(default=0)),
                ('removed', models.PositiveIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name='Instrument',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('isin', portal.models.fields.IdentifierField(kind='isin', max_length=12, unique=True, verbose_name='ISIN')),
                ('name', models.CharField(blank=True, max_length=140)),
                ('home_csd', models.CharField(blank=True, choices=[('SIC', 'Euroclear France'), ('NEC', 'Euroclear Nederland'), ('CIK', 'Euroclear Belgium')], help_text='If it can settle there.', max_length=3, verbose_name='home CSD')),
            ],
            options={
                'verbose_name': 'eligible instrument',
                'ordering': ['isin'],
            },
        ),
        migrations.CreateModel(
            name='PowerOfAttorney',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reference', models.CharField(help_text='Of the signed document.', max_length=35, unique=True)),
                ('valid_from', models.DateField()),
                ('valid_until', models.DateField(blank=True, help_text='Its last day.', null=True)),
            ],
            options={
                'verbose_name_plural': 'powers of attorney',
            },
        ),
        migrations.CreateModel(
            name='RegisteredShare',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('isin', portal.models.fields.IdentifierField(kind='isin', max_length=12, unique=True, verbose_name='ISIN')),
            ],
            options={
                'verbose_name': 'French registered share',
            },
        ),
        migrations.CreateModel(
            name='AccountRule',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('clearing_member', models.CharField(max_length=5, validators=[django.core.validators.RegexValidator('\\A[A-Z0-9]{5}\\Z', "A member's code has five capital letters or digits.")])),
                ('trading_member', models.CharField(max_length=5, validators=[django.core.validators.RegexValidator('\\A[A-Z0-9]{5}\\Z', "A member's code has five capital letters or digits.")])),
                ('account_type', models.CharField(default='*', max_length=2, validators=[django.core.validators.RegexValidator('\\A([A-Z0-9]{2}|\\*)\\Z', 'Two capital letters or digits, or *.')])),
                ('position_account', models.CharField(default='*', max_length=35, validators=[django.core.validators.RegexValidator('\\A([A-Z0-9]+|\\*)\\Z', 'Capital letters or digits, or *.')])),
                ('isin', models.CharField(default='*', max_length=12, verbose_name='ISIN')),
                ('currency', portal.models.fields.IdentifierField(kind='currency', max_length=3)),
                ('location', models.CharField(choices=[('CBF', 'Clearstream Frankfurt'), ('SIS', 'SIX SIS'), ('SIC', 'Euroclear France'), ('NEC', 'Euroclear Nederland'), ('CIK', 'Euroclear Belgium')], max_length=3)),
                ('account', portal.models.fields.IdentifierField(help_text='At that location; at a home market, in T2S form.', kind='code', max_length=35)),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('clearing_member', 'trading_member', 'account_type', 'position_account', 'isin', 'currency', 'location'), name='one_rule_a_case')],
            },
        ),
        migrations.CreateModel(
            name='Imbalance',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('month', models.DateField()),
                ('amount', portal.models.fields.FigureField(decimal_places=2, max_digits=44)),
                ('ccp_account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.account')),
            ],
        ),
        migrations.CreateModel(
            name='Member',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.CharField(max_length=5, unique=True, validators=[django.core.validators.RegexValidator('\\A[A-Z0-9]{5}\\Z', "A member's code has five capital letters or digits.")])),
                ('account', models.ForeignKey(help_text='Its own account, which pays or receives its share of a penalty imbalance.', limit_choices_to={'kind': 'participant'}, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.account')),
                ('ccp_account', models.ForeignKey(help_text='On which the CCP faces it.', limit_choices_to={'kind': 'participant'}, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.account', verbose_name='CCP account')),
            ],
            options={
                'verbose_name': 'clearing member',
                'ordering': ['code'],
            },
        ),
        migrations.CreateModel(
            name='NetPosition',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('trading_member', models.CharField(max_length=5)),
                ('account_type', models.CharField(max_length=2)),
                ('currency', models.CharField(max_length=3)),
                ('trade_date', models.DateField()),
                ('settlement_date', models.DateField()),
                ('mic', models.CharField(blank=True, max_length=4, verbose_name='venue (MIC)')),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('cash', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('trade_count', models.PositiveIntegerField()),
                ('netted_at', models.DateTimeField()),
                ('member', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='clearing.member')),
                ('security', models.ForeignKey(db_column='isin', db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.security', to_field='isin')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Delivery',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('direction', models.CharField(choices=[('deliver', 'Deliver'), ('receive', 'Receive')], max_length=7)),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('amount', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('currency', models.CharField(blank=True, max_length=3)),
                ('waits_for', models.CharField(blank=True, max_length=140)),
                ('transaction', models.OneToOneField(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='net_delivery', to='instructions.transaction')),
                ('position', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='deliveries', to='clearing.netposition')),
                ('power', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='clearing.powerofattorney')),
            ],
            options={
                'verbose_name_plural': 'deliveries',
            },
        ),
        migrations.CreateModel(
            name='SettlementAccount',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('location', models.CharField(choices=[('CBF', 'Clearstream Frankfurt'), ('SIS', 'SIX SIS'), ('SIC', 'Euroclear France'), ('NEC', 'Euroclear Nederland'), ('CIK', 'Euroclear Belgium')], max_length=3)),
                ('number', portal.models.fields.IdentifierField(help_text='At that location; at a home market, in T2S form.', kind='code', max_length=35)),
                ('hold_deliveries', models.BooleanField(default=False, help_text='Its deliveries are instructed on hold.')),
                ('netting', models.BooleanField(default=True, help_text='Without it, each trade is delivered by itself.')),
                ('account', models.ForeignKey(help_text='The account on these books that its deliveries settle on.', limit_choices_to={'kind': 'participant'}, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.account')),
                ('member', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='settlement_accounts', to='clearing.member')),
            ],
        ),
        migrations.AddField(
            model_name='powerofattorney',
            name='settlement_account',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='powers', to='clearing.settlementaccount'),
        ),
        migrations.AddField(
            model_name='netposition',
            name='settlement_account',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='clearing.settlementaccount'),
        ),
        migrations.CreateModel(
            name='ClearedTrade',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('trading_member', models.CharField(max_length=5)),
                ('account_type', models.CharField(max_length=2)),
                ('currency', models.CharField(max_length=3)),
                ('trade_date', models.DateField()),
                ('settlement_date', models.DateField()),
                ('mic', models.CharField(blank=True, max_length=4, verbose_name='venue (MIC)')),
                ('reference', models.CharField(max_length=35)),
                ('side', models.CharField(choices=[('buy', 'Buy'), ('sell', 'Sell')], max_length=4)),
                ('position_account', models.CharField(max_length=35)),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('amount', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('routing', models.CharField(max_length=200)),
                ('security', models.ForeignKey(db_column='isin', db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.security', to_field='isin')),
                ('member', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='clearing.member')),
                ('position', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='trades', to='clearing.netposition')),
                ('settlement_account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='clearing.settlementaccount')),
            ],
        ),
        migrations.CreateModel(
            name='Share',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('paid', portal.models.fields.FigureField(decimal_places=2, help_text='Its penalties to the CCP.', max_digits=44)),
                ('received', portal.models.fields.FigureField(decimal_places=2, help_text="The CCP's penalties to it.", max_digits=44)),
                ('amount', portal.models.fields.FigureField(decimal_places=2, help_text='Negative: to pay.', max_digits=44)),
                ('imbalance', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='shares', to='clearing.imbalance')),
                ('instruction', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='instructions.instruction')),
                ('member', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='clearing.member')),
            ],
        ),
        migrations.AddConstraint(
            model_name='imbalance',
            constraint=models.UniqueConstraint(fields=('month', 'ccp_account'), name='one_imbalance_a_month'),
        ),
        migrations.AddConstraint(
            model_name='delivery',
            constraint=models.CheckConstraint(condition=models.Q(('transaction', None), ('power__isnull', False), _connector='OR'), name='instructed_only_under_a_power'),
        ),
        migrations.AddConstraint(
            model_name='settlementaccount',
            constraint=models.UniqueConstraint(fields=('member', 'location', 'number'), name='one_settlement_account'),
        ),
        migrations.AddConstraint(
            model_name='clearedtrade',
            constraint=models.UniqueConstraint(fields=('reference', 'trade_date', 'side'), name='one_side_a_trade'),
        ),
        migrations.AddConstraint(
            model_name='delivery',
            constraint=models.UniqueConstraint(fields=('position', 'direction'), name='one_delivery_a_direction'),
        ),
        migrations.AddConstraint(
            model_name='share',
            constraint=models.UniqueConstraint(fields=('imbalance', 'member'), name='one_share_a_member'),
        ),
    ]
