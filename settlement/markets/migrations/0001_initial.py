import django.contrib.postgres.fields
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
            name='Market',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('bic', portal.models.fields.IdentifierField(help_text='The place of settlement.', kind='bic', max_length=11, unique=True, verbose_name='BIC')),
                ('name', models.CharField(max_length=80)),
                ('agent_bic', portal.models.fields.IdentifierField(help_text='To which messages are sent.', kind='bic', max_length=11, verbose_name="agent's BIC")),
                ('agent_account', portal.models.fields.IdentifierField(help_text='Its messages name the link by it.', kind='code', max_length=35, unique=True, verbose_name='account with the agent')),
                ('currencies', django.contrib.postgres.fields.ArrayField(base_field=models.CharField(max_length=3), blank=True, default=list, help_text='For payments, with commas between. Empty: any.', size=None)),
                ('free_deadline', models.TimeField(help_text='On the settlement date.', verbose_name='deadline free of payment')),
                ('payment_deadline', models.TimeField(verbose_name='deadline against payment')),
                ('provision_days', models.PositiveSmallIntegerField(default=0, help_text='An instruction is provisioned from so many business days before its settlement date.')),
                ('lacks', django.contrib.postgres.fields.ArrayField(base_field=models.CharField(choices=[('free_of_payment', 'Free of payment'), ('hold', 'Hold and release'), ('partial', 'Partial settlement'), ('back_to_back', 'Back-to-back'), ('common_reference', 'Common reference'), ('claim_indicators', 'Opt-out and cum/ex'), ('mandatory_period', 'Mandatory period')], max_length=20), blank=True, default=list, size=None)),
                ('requires', django.contrib.postgres.fields.ArrayField(base_field=models.CharField(choices=[('counterparty_account', "Counterparty's account"), ('common_reference', 'Common reference'), ('delivering_client', 'Delivering client'), ('receiving_client', 'Receiving client'), ('place_of_trade', 'Place of trade')], max_length=20), blank=True, default=list, size=None)),
                ('stand_in', models.BooleanField(default=True, help_text='In a simulation, a stand-in answers for the agent.')),
            ],
            options={
                'verbose_name': 'link',
                'ordering': ['name'],
            },
        ),
        migrations.CreateModel(
            name='Dispatch',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('provision', portal.models.fields.FigureField(decimal_places=6, default=Decimal('0'), max_digits=27)),
                ('obstacle', models.CharField(blank=True, max_length=4)),
                ('next_attempt_at', models.DateTimeField(null=True)),
                ('cancellation_sent', models.BooleanField(default=False)),
                ('examined', models.BooleanField(default=False)),
                ('open', models.BooleanField(default=True)),
                ('funded_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='markets.dispatch')),
                ('instruction', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, to='instructions.instruction')),
                ('market', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to='markets.market')),
            ],
        ),
        migrations.CreateModel(
            name='Allegement',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reference', models.CharField(max_length=16)),
                ('direction', models.CharField(choices=[('deliver', 'Deliver'), ('receive', 'Receive')], max_length=7)),
                ('counterparty', models.CharField(max_length=11)),
                ('counterparty_account', models.CharField(blank=True, max_length=35)),
                ('isin', models.CharField(max_length=12)),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('currency', models.CharField(blank=True, max_length=3)),
                ('amount', portal.models.fields.FigureField(decimal_places=6, default=Decimal('0'), max_digits=27)),
                ('trade_date', models.DateField()),
                ('settlement_date', models.DateField()),
                ('common_reference', models.CharField(blank=True, max_length=16)),
                ('opt_out', models.BooleanField(default=False)),
                ('cum_ex', models.CharField(blank=True, choices=[('cum', 'Cum'), ('ex', 'Ex')], max_length=3)),
                ('received_at', models.DateTimeField()),
                ('open', models.BooleanField(default=True)),
                ('differs_in', models.CharField(blank=True, max_length=20)),
                ('account', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.account')),
                ('nearest', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='instructions.instruction')),
                ('market', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, to='markets.market')),
            ],
        ),
        migrations.CreateModel(
            name='ReportedPenalty',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reference', models.CharField(max_length=16)),
                ('type', models.CharField(max_length=4)),
                ('method', models.CharField(max_length=4)),
                ('date', models.DateField()),
                ('currency', models.CharField(max_length=3)),
                ('amount', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('removed', models.BooleanField(default=False)),
                ('reported_on', models.DateField()),
                ('passed_on', portal.models.fields.FigureField(decimal_places=6, default=Decimal('0'), max_digits=27)),
                ('instruction', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='instructions.instruction')),
                ('market', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, to='markets.market')),
                ('payment', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='instructions.instruction')),
            ],
            options={
                'verbose_name_plural': 'reported penalties',
            },
        ),
        migrations.CreateModel(
            name='Statement',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('date', models.DateField()),
                ('pages', models.JSONField(default=dict)),
                ('page_count', models.PositiveIntegerField(null=True)),
                ('reconciled_at', models.DateTimeField(null=True)),
                ('market', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, to='markets.market')),
            ],
        ),
        migrations.CreateModel(
            name='Break',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('isin', models.CharField(max_length=12)),
                ('ours', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('theirs', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('since', models.DateField()),
                ('status', models.CharField(choices=[('open', 'Open'), ('cleared', 'Gone by itself'), ('booked', 'Difference booked'), ('carried', 'Carried to a later day')], default='open', max_length=7)),
                ('statement', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='breaks', to='markets.statement')),
            ],
        ),
        migrations.CreateModel(
            name='Confirmation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reference', models.CharField(max_length=16)),
                ('previously', models.DecimalField(decimal_places=6, max_digits=27, null=True)),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('amount', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('settled_on', models.DateField()),
                ('dispatch', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='confirmations', to='markets.dispatch')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('dispatch', 'reference'), name='confirmed_once')],
            },
        ),
        migrations.CreateModel(
            name='MandatoryDeadline',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('time', models.TimeField()),
                ('currencies', django.contrib.postgres.fields.ArrayField(base_field=models.CharField(max_length=3), blank=True, default=list, help_text='With commas between. Empty: all that no other deadline names.', size=None)),
                ('market', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='mandatory_deadlines', to='markets.market', verbose_name='link')),
            ],
            options={
                'ordering': ['market', 'time'],
                'constraints': [models.UniqueConstraint(fields=('market', 'time'), name='one_mandatory_deadline')],
            },
        ),
        migrations.AddIndex(
            model_name='dispatch',
            index=models.Index(condition=models.Q(('open', True)), fields=['id'], name='open_dispatches'),
        ),
        migrations.AddConstraint(
            model_name='dispatch',
            constraint=models.CheckConstraint(condition=models.Q(('provision__gte', 0)), name='provision_not_negative'),
        ),
        migrations.AddConstraint(
            model_name='allegement',
            constraint=models.UniqueConstraint(fields=('market', 'reference'), name='alleged_once'),
        ),
        migrations.AddConstraint(
            model_name='reportedpenalty',
            constraint=models.UniqueConstraint(fields=('market', 'reference'), name='penalty_reported_once'),
        ),
        migrations.AddConstraint(
            model_name='statement',
            constraint=models.UniqueConstraint(fields=('market', 'date'), name='one_statement_a_day'),
        ),
        migrations.AddIndex(
            model_name='break',
            index=models.Index(fields=['statement'], name='break_by_statement'),
        ),
    ]
